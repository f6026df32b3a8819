import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Costs, firstGate, type Netlist, nodeCount, PIN_BITS, pinDelay } from "./netlist.ts";
import { arrivalTimes, type Constraints, requiredTimes, TIME_EPSILON } from "./timing.ts";

/** The times that the parts of a netlist agree on, per node. */
export interface SharedSlack {
  /** 1 if an output or a gate of another part reads the node. */
  isExported: Uint8Array;
  /** When other parts may count on an input or an exported node to have settled. */
  promised: Float64Array;
  /** When its own part should settle an exported node. That is before the promise only on a path that is late. */
  required: Float64Array;
}

/** A signal that nothing constrains may get this much later, in gate delays, which still keeps the parts in order. */
const FREE_SLACK = 64;

/**
 * Shares each path's slack among the parts that it crosses, by the gates that each has on it. `owners` gives each
 * node's part, or -1 if it is in none.
 */
export function shareSlack(
  netlist: Netlist,
  costs: Costs,
  constraints: Constraints,
  owners: Int32Array,
  random: Random,
): SharedSlack {
  const { fanins, faninCounts } = netlist;
  const count = nodeCount(netlist);
  const whole = requiredTimes(netlist, costs, constraints.required);
  const isExported = new Uint8Array(count);
  const required = new Float64Array(count).fill(Infinity);
  // The most gates of any part on a path after a node, and on such a path that leaves its own part at once.
  const after = new Int32Array(count);
  const afterOutside = new Int32Array(count);
  netlist.outputs.forEach((node, output) => {
    isExported[node] = 1;
    required[node] = Math.min(required[node], constraints.required[output]);
  });
  for (let node = count - 1; node >= firstGate(netlist); node--) {
    const gates = after[node] + (owners[node] >= 0 ? 1 : 0);
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      const fanin = fanins[pin];
      after[fanin] = Math.max(after[fanin], gates);
      if (owners[fanin] === owners[node]) continue;
      isExported[fanin] = 1;
      afterOutside[fanin] = Math.max(afterOutside[fanin], gates);
      required[fanin] = Math.min(required[fanin], whole[node] - pinDelay(netlist, costs, pin));
    }
  }

  const promised = arrivalTimes(netlist, costs, constraints.arrivals);
  // A node's arrival as its own part sees it, and the most gates of that part on a path to it.
  const inside = promised.slice();
  const before = new Int32Array(count);
  for (let node = firstGate(netlist); node < count; node++) {
    let arrival = -Infinity;
    let step = 0;
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      const fanin = fanins[pin];
      const isOwn = owners[fanin] === owners[node];
      step = Math.max(step, pinDelay(netlist, costs, pin));
      arrival = Math.max(arrival, (isOwn ? inside : promised)[fanin] + pinDelay(netlist, costs, pin));
      before[node] = Math.max(before[node], isOwn ? before[fanin] : 0);
    }
    before[node]++;
    inside[node] = promised[node] = arrival;
    const slack = Math.min(required[node] - arrival, FREE_SLACK * step);
    if (owners[node] < 0 || !isExported[node] || slack < TIME_EPSILON) continue;
    // Slack is of use in whole gate delays, so chance rounds the share to those.
    const steps = slack / step * before[node] / (before[node] + afterOutside[node]);
    const share = afterOutside[node] === 0
      ? slack
      : Math.min(slack, step * Math.floor(steps + random.fraction()));
    required[node] = promised[node] = arrival + share;
  }
  return { isExported, promised, required };
}
