/**
 * Building blocks for the other packages. They may change in any release.
 *
 * @module
 */
export {
  checkArguments,
  checkOptions,
  checkPortLists,
  checkType,
  describeValue,
  expectDesign,
  expectKind,
} from "./arguments.ts";
export { basicLibrary } from "./basic_library.ts";
export { Budget } from "./budget.ts";
export { counted } from "./counted.ts";
export { reachesX } from "./diagram_network.ts";
export { type DiagramSize, diagramSize } from "./diagram_size.ts";
export { describeAt } from "./errors.ts";
export { matchesGlob } from "./glob.ts";
export { instanceOutputs } from "./instances.ts";
export * from "./logic.ts";
export * from "./portfolio.ts";
export * from "./ports.ts";
export { type Driver, RegisterLogic, simplifyRegisters } from "./register_logic.ts";
export { Random } from "./random.ts";
export { checkChoice, DEFAULT_MAX_NODES, Run } from "./run.ts";
export { searching } from "./stage.ts";
export { expectCircuit } from "./to_network.ts";
export { Manager } from "./kernel/manager.ts";
export { flipped, isTerminal, type ManagerLimits, phaseOf } from "./kernel/node_store.ts";
export { PairMap } from "./kernel/pair_map.ts";
export * from "./bits.ts";
