import { drawLive } from "@logos-stream/draw/unstable";
import { parseDesigns } from "@logos-stream/formats";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CircuitSimulation, MachineSimulation } from "./simulation.ts";

/** The state after each action: the name of an input to toggle, or `^` for a cycle of the clock. */
async function trace(design, actions) {
  const simulation = new CircuitSimulation((await drawLive(design, { view: "gates" })).schematic, new Map());
  return actions.split(" ").map((action) => {
    if (action === "^") simulation.step();
    else simulation.toggle(action);
    return simulation.stateText.replace(/\S+=| /g, "");
  }).join(" ");
}

/** One register, whose data is `x0`. */
const register = (latch) => ({
  kind: "network",
  ...anonymousPorts(2, 2),
  latches: [{ init: 0, ...latch }],
  nodes: [],
  drivers: [1, 0],
});
const blif = (text) => parseDesigns(text, { format: "blif" })[0];

describe("a simulated circuit", () => {
  it("shifts by one place per edge", async () => {
    const shift = blif(".inputs d\n.outputs c\n.latch d a 0\n.latch a b 0\n.latch b c 1\n");
    assertEquals(await trace(shift, "d ^ d ^ ^"), "001 100 100 010 001");
  });

  it("lets a ripple counter's registers clock each other", async () => {
    const ripple = blif(
      ".inputs k\n.outputs b\n.latch na a fe k 0\n.latch nb b fe a 0\n.names a na\n0 1\n.names b nb\n0 1\n",
    );
    assertEquals(await trace(ripple, "^ ^ ^ ^ k k"), "10 01 11 00 00 10");
  });

  it("obeys gates, enables and both kinds of reset", async () => {
    assertEquals(await trace(register({ type: "ah", clock: "g" }), "x0 g x0 x0 g x0"), "0 1 0 1 1 1");
    const enable = { action: "enable", signal: "e" };
    const reset = { action: "reset", signal: "r" };
    assertEquals(await trace(register({ controls: [enable, reset] }), "x0 ^ r e ^ e ^"), "0 1 1 1 1 1 0");
    assertEquals(await trace(register({ controls: [reset, enable] }), "x0 ^ r e ^"), "0 1 1 1 0");
    const clear = { ...reset, asynchronous: true, activeLow: true };
    assertEquals(await trace(register({ controls: [clear] }), "x0 ^ r ^ r ^"), "0 1 0 0 0 1");
    const load = { action: "load", signal: "l", data: "v", asynchronous: true };
    assertEquals(await trace(register({ controls: [load], inverting: true }), "^ l v"), "1 0 1");
  });

  it("comes to an end if it oscillates", async () => {
    const ring = blif(".inputs g\n.outputs q\n.latch n q ah g 0\n.names q n\n0 1\n");
    assertEquals((await trace(ring, "g")).length, 1);
  });
});

describe("a simulated state table", () => {
  it("takes rows for every state, and stays where the next state is open", () => {
    const [machine] = parseDesigns(".i 1\n.o 1\n.r a\n0 a b -\n1 * a 1\n");
    const simulation = new MachineSimulation(machine, new Map());
    assertEquals(simulation.stateText, "state a, next b, y0=X");
    simulation.step();
    simulation.step();
    assertEquals(simulation.stateText, "state b, next unspecified, y0=X");
    simulation.toggle("x0");
    assertEquals(simulation.stateText, "state b, next a, y0=1");
  });
});
