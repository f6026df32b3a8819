import { constantTable, TRUE } from "@logos-stream/aig/unstable";
import type { CoverState } from "../covering/cover_state.ts";
import type { Matcher } from "../matching/matcher.ts";
import { type Gate, Netlist } from "./netlist.ts";

/** The cells that a cover uses. A node with a cell in each phase becomes two signals. */
export function netlistOfCover(state: CoverState, matcher: Matcher): Netlist {
  const { aig, cuts, references, inverted } = state, gates: Gate[] = [];
  // Per literal of the graph, the signal whose same phase stands for it.
  const signals = new Int32Array(2 * aig.size).map((_, literal) => (literal >> 1) - 1);
  for (let literal = 2 * aig.firstAnd; literal < 2 * aig.size; literal++) {
    if (references[literal] === 0 || inverted[literal]) continue;
    const cut = state.cut[literal], match = state.match[literal]!;
    const leaves = cuts.leaves(cut).map((leaf, k) => signals[2 * leaf + (match.phases >> k & 1)]);
    signals[literal] = aig.inputCount + gates.push({ leaves, table: cuts.table(cut), match }) - 1;
    if (inverted[literal ^ 1]) signals[literal ^ 1] = signals[literal];
  }
  for (const literal of new Set(aig.outputs.filter((output) => output <= TRUE))) {
    const table = constantTable(false, 0),
      match = matcher.matches(table, 0).find(({ flip }) => flip === literal)!;
    signals[literal] = aig.inputCount + gates.push({ leaves: [], table, match }) - 1;
  }
  return new Netlist(
    aig.inputCount,
    gates,
    aig.outputs.map((output) => 2 * signals[output] + (output & 1)),
    matcher,
  );
}
