import { type InputLayout, netlistToLogic } from "@logos-stream/mapping/unstable";
import type { Cell, Library, Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode, evaluateSop } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import { type Form, TIED_HIGH } from "./matching/forms.ts";

export function instanceOf(cell: Cell, fanins: number[]): LogicNode {
  return { fanins, cubes: cell.cubes, onSet: cell.onSet, cell };
}

/** A constant: from the library's smallest tie cell, if it has one. */
export function constantOf({ cells, macros = [] }: Library, value: boolean): LogicNode {
  const [tie] = [...cells, ...macros.flatMap(({ gates = [], dontUse }) => dontUse ? [] : gates)]
    .filter((cell) => cell.pins.length === 0 && (evaluateSop(cell, [], []) !== 0) === value)
    .sort((a, b) => a.area - b.area);
  return tie ? instanceOf(tie, []) : constantNode(value);
}

/** A netlist whose kinds are places in `forms`, as cell instances. A constant is a cell if the library has one. */
export function cellsToLogic(
  netlist: Netlist,
  forms: readonly Form[],
  library: Library,
  layout?: InputLayout,
): Logic {
  return netlistToLogic(netlist, layout, {
    constant: (value) => constantOf(library, value),
    gate(node, fanins, constant) {
      const { cell, wiring } = forms[netlist.kinds[node]];
      return instanceOf(cell, wiring.map((variable) => fanins[variable] ?? constant(variable === TIED_HIGH)));
    },
  });
}
