// A worker whose tasks tell where, and with what, they ran.
import { InputError } from "@logos-stream/mbd-core";
import { serve } from "../pool/serve.ts";

const worker = crypto.randomUUID();
const uses = new WeakMap();

function attempt({ value, table, gate, waitsFor, fails }) {
  if (fails) throw new InputError(fails);
  if (gate) {
    Atomics.add(gate, 0, 1);
    Atomics.notify(gate, 0);
    for (let seen; (seen = Atomics.load(gate, 0)) < (waitsFor ?? 0);) Atomics.wait(gate, 0, seen);
  }
  if (table) uses.set(table, (uses.get(table) ?? 0) + 1);
  return { worker, value, entry: table?.entry, uses: table && uses.get(table) };
}

serve(() => Promise.resolve({ attempt, rounds: undefined }));
