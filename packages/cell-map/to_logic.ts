import { type InputLayout, netlistToLogic } from "@logos-stream/mapping/unstable";
import type { Cell, Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import { type Form, TIED_HIGH } from "./matching/forms.ts";

function instanceOf(cell: Cell, fanins: number[]): LogicNode {
  return { fanins, cubes: cell.cubes, onSet: cell.onSet, cell };
}

/** A netlist whose kinds are places in `forms`, as cell instances. A constant is a cell if the library has one. */
export function cellsToLogic(netlist: Netlist, forms: readonly Form[], layout?: InputLayout): Logic {
  return netlistToLogic(netlist, layout, {
    constant(value) {
      const tie = forms.find(({ variables, table }) => variables === 0 && (table[0] !== 0) === value);
      return tie ? instanceOf(tie.cell, []) : constantNode(value);
    },
    gate(node, fanins, constant) {
      const { cell, wiring } = forms[netlist.kinds[node]];
      return instanceOf(cell, wiring.map((variable) => fanins[variable] ?? constant(variable === TIED_HIGH)));
    },
  });
}
