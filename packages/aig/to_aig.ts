import { type Design, type Network, toNetwork } from "@logos-stream/mbd-core";
import { aigToNetwork, networkToAig } from "./network.ts";

/**
 * A circuit as two-input AND nodes with optional complements on their fanins, no two alike. An output that
 * needs one gets an inverter or a constant. Don't cares are passed on as they are.
 */
export function toAig(design: Design): Network {
  const network = toNetwork(design), { dontCares } = network;
  return { ...aigToNetwork(networkToAig(network), network), ...dontCares && { dontCares } };
}
