import type { Design, Network } from "@logos-stream/mbd-core";
import { reorder } from "@logos-stream/ordering";
import { locate, verify } from "@logos-stream/verify";
import { adder, multiplier } from "./circuits.ts";

/** The same function from other gates: each exclusive or becomes the complement of an equivalence. */
function restructured(network: Network): Network {
  const nodes = network.nodes.map((node) =>
    node.cubes.join() === "01,10" ? { ...node, cubes: ["00", "11"], onSet: false } : node
  );
  return { ...network, nodes };
}

function benchProof(name: string, spec: Design, impl: Design): void {
  Deno.bench(`verify: ${name}`, () => {
    if (verify(spec, impl).verdict !== "equal") throw new Error("no proof");
  });
}

benchProof("32-bit multiplier against other gates", multiplier(32), restructured(multiplier(32)));
benchProof("64-bit adder against its diagram", adder(64), reorder(adder(64), { method: "sift" }).design);

const right = multiplier(8), broken = restructured(right), middle = broken.nodes.length >> 1;
broken.nodes[middle] = { ...broken.nodes[middle], onSet: !broken.nodes[middle].onSet };

Deno.bench("locate: an inverted gate in an 8-bit multiplier", () => {
  if (!locate(right, broken).repaired) throw new Error("no repair");
});
