import type { LiteralPla } from "@logos-stream/formats/pla";
import { type Cover, InputError } from "@logos-stream/mbd-core";
import { RowSets } from "@logos-stream/minimize/unstable";
import { Planes, type SetName } from "./planes.ts";

/** `-Dcheck`: whether the three sets divide the space. A set that the type implies does so by its making. */
export function checkPartition(pla: LiteralPla): string[] {
  const planes = new Planes(pla);
  const sets = new RowSets(pla.cover);
  const names = { f: "ON-SET", d: "DC-SET", r: "OFF-SET" };
  const meet = (left: SetName, right: SetName): boolean =>
    sets.meet(planes.listed(left), planes.listed(right));
  const verdict = (left: SetName, right: SetName, both = `${names[left]} and ${names[right]}`): string =>
    meet(left, right)
      ? `Some minterm(s) belong to both the ${both} !`
      : `${names[left]} and ${names[right]} are disjoint`;
  const everything = {
    inputs: "-".repeat(pla.cover.inputs.length),
    outputs: "1".repeat(pla.cover.outputs.length),
  };
  const isWhole = planes.implied !== undefined ||
    sets.holds((["f", "d", "r"] as const).flatMap((set) => planes.listed(set)), [everything]);
  return [
    verdict("f", "d"),
    verdict("f", "r"),
    verdict("d", "r", "OFF-SET and DC-SET"),
    isWhole ? "Union of ON-SET, OFF-SET and DC-SET is the universe" : "There are minterms left unspecified !",
  ];
}

function shapeOf({ inputs, outputs, multipleValued = [] }: Cover): string {
  return [inputs.length, outputs.length, ...multipleValued.map(({ size }) => size)].join();
}

/** `-Dverify`: the ways in which the ON-set of `result` fails to be that of `spec`, up to the latter's don't cares. */
export function differences(spec: LiteralPla, result: LiteralPla): string[] {
  if (shapeOf(spec.cover) !== shapeOf(result.cover)) throw new InputError("PLA's are not the same size");
  const sets = new RowSets(spec.cover);
  const wanted = new Planes(spec, result.cover.inverted);
  const found = new Planes(result, result.cover.inverted).rows("f");
  const on = wanted.rows("f");
  // Where the OFF-set is listed, the don't cares need not be.
  const free = wanted.implied === "d" ? [] : wanted.rows("d");
  const isTooLarge = spec.cover.rest === "dont-care"
    ? sets.meet(found, wanted.rows("r")) && !sets.holds(on.concat(free), found)
    : !sets.holds(on.concat(free), found);
  return [
    ...isTooLarge ? ["some minterm in F is not covered by Fold u Dold"] : [],
    ...sets.holds(found.concat(free), on) ? [] : ["some minterm in Fold is not covered by F u Dold"],
  ];
}

/** `-DPLAverify`: a PLA with its columns in the order of another's, by their names. */
export function inOrderOf(model: LiteralPla, pla: LiteralPla): LiteralPla {
  if (model.isLabelled.includes(false) || pla.isLabelled.includes(false)) {
    throw new InputError("cannot permute columns without names");
  }
  const { cover } = pla;
  const [inputs, outputs] = (["inputs", "outputs"] as const).map((side) => {
    const places = new Map(cover[side].map((name, k) => [name, k]));
    const missing = model.cover[side].find((name) => !places.has(name));
    if (missing !== undefined) throw new InputError(`only one of the PLA's has the column ${missing}`);
    return model.cover[side].map((name) => places.get(name)!);
  });
  if (inputs.length !== cover.inputs.length) throw new InputError("PLA's are not the same size");
  const cubes = cover.cubes.map((cube) => ({
    inputs: inputs.map((k) => cube.inputs[k]).join(""),
    outputs: outputs.map((k) => cube.outputs[k]).join(""),
  }));
  const inverted = cover.inverted && outputs.map((k) => cover.inverted![k]);
  return { ...pla, cover: { ...model.cover, cubes, inverted, rest: cover.rest } };
}
