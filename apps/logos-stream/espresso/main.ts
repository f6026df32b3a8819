// An entry of its own, because scripts call Espresso on many small files, where loading is most of the time.
import { serveStatusLine, STATUS_WORKER } from "../io/status_line.ts";
import { runEspresso } from "./run.ts";

if (globalThis.name === STATUS_WORKER) serveStatusLine();
// Deno stores compiled code only after this module has run, so `Deno.exit` here would lose it on every run.
else Deno.exitCode = runEspresso(Deno.args);
