import { expectDesign } from "./arguments.ts";
import { coverToNetwork } from "./cover_network.ts";
import type { Circuit, Design, Network } from "./design.ts";
import { diagramToNetwork } from "./diagram_network.ts";
import { InputError } from "./errors.ts";

/** Returns the design if it is a Boolean function, and refuses a state machine with advice. */
export function expectCircuit(design: Design): Circuit {
  if (expectDesign(design).kind !== "machine") return design as Circuit;
  throw new InputError(`${design.name} is a state machine; run "encode" first to turn it into logic`);
}

/** The plain view of a design as a network, with the same function and the same don't cares. */
export function toNetwork(design: Design): Network {
  const circuit = expectCircuit(design);
  if (circuit.kind === "network") return circuit;
  return circuit.kind === "cover" ? coverToNetwork(circuit) : diagramToNetwork(circuit);
}
