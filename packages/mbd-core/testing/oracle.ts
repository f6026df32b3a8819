import { assert, assertEquals } from "@std/assert";
import type { Circuit, Cover, Diagram, Logic } from "../design.ts";

function holds(cube: string, bit: (position: number) => boolean): boolean {
  for (let k = 0; k < cube.length; k++) if (cube[k] !== "-" && (cube[k] === "1") !== bit(k)) return false;
  return true;
}

function logicAt(logic: Logic, point: boolean[]): boolean[] {
  const values = [...point];
  for (const node of logic.nodes) {
    assert(node.fanins.every((fanin) => fanin >= 0 && fanin < values.length), "fanins precede their node");
    values.push(node.cubes.some((cube) => holds(cube, (k) => values[node.fanins[k]])) === node.onSet);
  }
  return logic.drivers.map((driver) => values[driver]);
}

function coverAt(cover: Cover, point: boolean[]): string[] {
  let end = point.length;
  for (const { size } of (cover.multipleValued ?? []).toReversed()) {
    if (point.slice(end - size, end).filter(Boolean).length !== 1) return cover.outputs.map(() => "-");
    end -= size;
  }
  const rows = cover.cubes.filter((cube) => holds(cube.inputs, (k) => point[k]));
  return cover.outputs.map((_, output) => {
    const value = [..."-10"].find((mark) => rows.some((row) => row.outputs[output] === mark)) ??
      { "off": "0", "on": "1", "dont-care": "-" }[cover.rest];
    return value !== "-" && cover.inverted?.[output] ? String(1 - Number(value)) : value;
  });
}

function diagramAt({ nodes, roots }: Diagram, point: boolean[]): string[] {
  return roots.map((edge) => {
    let flip = edge & 1;
    while (edge >= 4) {
      const at = ((edge >> 1) - 2) * 3;
      edge = nodes[at + (point[nodes[at]] ? 2 : 1)];
      flip ^= edge & 1;
    }
    return edge >= 2 ? "-" : "10"[flip];
  });
}

/** Each output's value at one point: `0`, `1` or `-`. */
export function valuesAt(design: Circuit, point: boolean[]): string[] {
  if (design.kind === "cover") return coverAt(design, point);
  if (design.kind === "diagram") return diagramAt(design, point);
  const free = design.dontCares ? logicAt(design.dontCares, point) : [];
  return logicAt(design, point).map((value, output) => free[output] ? "-" : value ? "1" : "0");
}

/** One string per output, with a `0`, `1` or `-` per point. Input `k` is bit `k` of the point's number. */
export function truthTables(design: Circuit): string[] {
  const tables = design.outputs.map(() => "");
  for (let point = 0; point < 2 ** design.inputs.length; point++) {
    const values = valuesAt(design, design.inputs.map((_, k) => (point >> k & 1) === 1));
    assertEquals(values.length, tables.length, "one value per output");
    values.forEach((value, output) => tables[output] += value);
  }
  return tables;
}

/** Asserts that `result` has the ports of `spec`, and is defined and equal to it wherever `spec` cares. */
export function assertImplements(spec: Circuit, result: Circuit): void {
  assertEquals([result.inputs, result.outputs, result.latches], [spec.inputs, spec.outputs, spec.latches]);
  const wanted = truthTables(spec);
  const masked = truthTables(result).map((table, output) =>
    [...table].map((value, point) => wanted[output][point] === "-" ? "-" : value).join("")
  );
  assertEquals(masked, wanted);
}

/** Asserts that two designs have the same ports, the same function and the same don't cares. */
export function assertSameFunction(spec: Circuit, result: Circuit): void {
  assertImplements(spec, result);
  assertEquals(truthTables(result), truthTables(spec));
}
