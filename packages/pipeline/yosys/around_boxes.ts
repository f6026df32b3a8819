import { type Aig, aigToNetwork, networkToAig } from "@logos-stream/aig/unstable";
import type { Network } from "@logos-stream/mbd-core";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { keepBoxes, usedNodes } from "./boxes.ts";
import { boxesToKeep, carryChains, isCarry } from "./ice40/carries.ts";
import { shareSelects } from "./ice40/counters.ts";
import { asRouted, isIce40 } from "./ice40/routing.ts";
import type { BoxType, LutSize } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";
import { timingOf } from "./timing.ts";
import { toLuts } from "./to_luts.ts";
import { type Frame, type Handover, placeBoxes } from "./xaiger.ts";

/** LUTs, and the boxes that they lie between. */
export interface FramedMapping extends Mapping {
  frame: Frame;
  /** What was mapped and what came of it, as two networks that must be equivalent. */
  pair(): [Network, Network];
}

function asNetwork(aig: Aig): Network {
  return aigToNetwork(aig, anonymousPorts(aig.inputCount, aig.outputs.length));
}

/** Maps the logic that the `abc9` pass hands over, timed through its boxes. */
export async function mapAroundBoxes(
  given: Handover,
  types: Map<number, BoxType>,
  options: MappingOptions & { luts: LutSize[]; wireDelay?: number },
): Promise<FramedMapping> {
  const { luts, wireDelay, maxDelay } = options;
  const handover = keepBoxes(given, boxesToKeep(given, types, usedNodes(given)));
  const stated = { ...timingOf(handover, types), luts, wireDelay };
  // A target is in Yosys' own figures.
  const timing = isIce40(types) && maxDelay === undefined ? asRouted(stated, handover, types) : stated;
  const mapping = await toLuts(asNetwork(handover.aig), { ...options, ...timing });

  if (timing !== stated) mapping.summary += " with routed wires";

  const boxes = placeBoxes(handover);
  const chains = handover.boxLogic ? carryChains(handover, boxes, types) : [];
  const design = {
    ...mapping.design,
    ...(chains.length > 0 ? shareSelects(mapping.design, chains, boxes, timing, maxDelay) : {}),
  };
  // The operands of a carry may have changed, so the proof looks through the carries.
  const others = chains.length > 0 ? boxes.filter(({ type }) => !isCarry(types.get(type)!)) : boxes;
  const throughCarries = (aig: Aig): Network => asNetwork(keepBoxes({ ...handover, aig }, others).aig);
  return {
    ...mapping,
    design,
    frame: handover,
    pair: () => [throughCarries(handover.aig), throughCarries(networkToAig(design))],
  };
}
