import type { Table } from "@logos-stream/mbd-core";
import { quote } from "../text/source.ts";
import { type Group, valueOf } from "./liberty_groups.ts";

/** The variables that index the rows of a {@linkcode Table}, and those that index its columns. */
const ROW_VARIABLES = ["input_net_transition", "input_transition_time", "constrained_pin_transition"];
const COLUMN_VARIABLES = ["total_output_net_capacitance", "related_pin_transition"];

/** The numbers of an attribute, or none if it is missing. */
export function numbersOf(group: Group, attribute: string): number[] {
  const found = group.attributes.get(attribute);
  if (!found) return [];
  return (found.value.match(/[^\s,]+/g) ?? []).map((word) => {
    const value = Number(word);
    if (Number.isFinite(value)) return value;
    throw group.source.error(`expected a number in ${attribute}, found ${quote(word)}`, found.line);
  });
}

/** A table group over transition and load. Any other variable stays at its first entry. */
export function tableOf(group: Group, templates: Map<string, Group>): Table {
  const { source, line, names: [name = "scalar"] } = group;
  const template = templates.get(name);
  const values = numbersOf(group, "values");
  if (!template && values.length > 1) {
    source.warn(`there is no lu_table_template ${quote(name)}, so only the table's first value counts`, line);
    values.length = 1;
  }
  const axes = [1, 2, 3].filter((k) => template?.attributes.has(`variable_${k}`)).map((k) => {
    const index = numbersOf(group.attributes.has(`index_${k}`) ? group : template!, `index_${k}`);
    if (index.some((value, at) => at > 0 && value <= index[at - 1])) {
      throw source.error(`the entries of index_${k} must rise`, line);
    }
    return { variable: valueOf(template!, `variable_${k}`), index, step: 1 };
  });
  let size = 1;
  for (const axis of axes.toReversed()) {
    axis.step = size;
    size *= axis.index.length;
  }
  if (values.length === 1) return { rows: [0], columns: [0], values };
  if (values.length !== size || size === 0) {
    throw source.error(`this table has ${values.length} values, but its indices call for ${size}`, line);
  }
  const [row, column] = [ROW_VARIABLES, COLUMN_VARIABLES].map((variables) =>
    axes.find(({ variable }) => variables.includes(variable)) ?? { index: [0], step: 0 }
  );
  const ordered: number[] = [];
  for (let r = 0; r < row.index.length; r++) {
    for (let c = 0; c < column.index.length; c++) ordered.push(values[r * row.step + c * column.step]);
  }
  return { rows: row.index, columns: column.index, values: ordered };
}
