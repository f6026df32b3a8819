/**
 * Which of a file's models make up a design, and which is its top.
 *
 * @module
 */
import { InputError } from "@logos-stream/mbd-core";
import { quote, type Reading, type Source } from "../text/source.ts";
import { listSome } from "../text/words.ts";
import { Catalog } from "./catalog.ts";
import { flatten } from "./flatten.ts";
import type { Netlist } from "./netlist.ts";

/** How far a named file is read ahead for a model that uses an earlier one. This bounds a long batch's memory. */
const MAX_MODELS_AHEAD = 4096;
const MAX_SIGNALS_AHEAD = 1_000_000;

/** A format's way to read its models. */
export interface ModelReader<Model extends Netlist> {
  /** The format's word for a model. */
  noun: string;
  /** Returns nothing at the end of the input. */
  read(): Reading<Model | undefined>;
  /** The name of the model that {@linkcode read} would give, if one comes next. */
  nextName(): Reading<string | undefined>;
  /** Adds the models of the files that this one names. */
  search?(models: Map<string, Model>): void;
  /** Hears that a design ends with this model. */
  endWith?(model: Model): void;
}

/** The names of the models that a model needs, its own included. */
function hierarchyOf(top: Netlist, models: Map<string, Netlist>): Set<string> {
  const names = new Set([top.name]);
  for (const name of names) {
    for (const { model, isCell } of models.get(name)?.instances ?? []) if (!isCell) names.add(model);
  }
  return names;
}

function addModel<Model extends Netlist>(models: Map<string, Model>, model: Model, noun: string): void {
  if (models.has(model.name)) {
    throw model.source.error(`${noun} ${quote(model.name)} is defined twice`, model.line);
  }
  models.set(model.name, model);
}

/** Reads models until the first that has a body has all that it needs, and returns that one. */
function* readFirstDesign<Model extends Netlist>(
  source: Source,
  reader: ModelReader<Model>,
  models: Map<string, Model>,
): Reading<Model | undefined> {
  const catalog = Catalog.of(source.options.library);
  const needed = new Set<string>();
  const missing = new Set<string>();
  /** Cells that the file may go on to define itself. */
  const cells = new Set<string>();
  const need = (name: string): void => {
    for (const stack = [name]; stack.length > 0;) {
      const next = stack.pop()!;
      const model = models.get(next);
      if (!model && !catalog.has(next)) missing.add(next);
      else if (!model && !next.startsWith("$")) cells.add(next);
      else if (model && needed.size < needed.add(next).size) {
        for (const instance of model.instances) if (!instance.isCell) stack.push(instance.model);
      }
    }
  };
  let top: Model | undefined;
  for (let model; (model = yield* reader.read());) {
    addModel(models, model, reader.noun);
    model.lastLine = source.line;
    if (!top) {
      if (model.blackBox) continue;
      if (model.hasNoBody && model.outputs.length > 0 && (yield* reader.nextName()) !== undefined) continue;
      need((top = model).name);
    } else if (missing.delete(model.name) || cells.delete(model.name)) need(model.name);
    if (source.options.top !== undefined || missing.size > 0) continue;
    if (cells.size === 0 || !cells.has((yield* reader.nextName())!)) break;
  }
  return top;
}

/** All the models of a named file, unless it turns out to be a batch of designs. */
function* readWholeFile<Model extends Netlist>(
  source: Source,
  reader: ModelReader<Model>,
  first: Map<string, Model>,
): Reading<Map<string, Model> | undefined> {
  const models = new Map(first);
  const warnings: [string, number][] = source.heldWarnings = [];
  let hasPartsFirst = false;
  let signals = 0;
  try {
    for (let name; (name = yield* reader.nextName()) !== undefined;) {
      const isFar = models.size > MAX_MODELS_AHEAD || signals > MAX_SIGNALS_AHEAD;
      if (models.has(name) || isFar && !hasPartsFirst) return undefined;
      const model = (yield* reader.read())!;
      model.lastLine = source.line;
      hasPartsFirst ||= model.instances.some((instance) => models.has(instance.model));
      signals += model.names.length;
      addModel(models, model, reader.noun);
    }
  } catch (error) {
    // In a batch, the error is raised again when its design's turn comes.
    if (error instanceof InputError && !hasPartsFirst) return undefined;
    throw error;
  } finally {
    source.heldWarnings = undefined;
  }
  for (const [cause, line] of warnings) source.warn(cause, line);
  return models;
}

/** The tops among all the models of a file: those that no other uses, less the spare parts of a hierarchy. */
export function findTops<Model extends Netlist>(own: Model[], models: Map<string, Model>): Model[] {
  const used = new Set<string>();
  for (const { instances } of models.values()) {
    for (const { model, isCell } of instances) if (!isCell) used.add(model);
  }
  const unused = own.filter(({ name, blackBox }) => !used.has(name) && !blackBox);
  const roots = unused.filter((model) => !model.hasNoBody || model.outputs.length === 0);
  if (roots.some(({ isTop }) => isTop)) return roots.filter(({ isTop }) => isTop);
  if (roots.length === 0) return [unused[0] ?? own.find(({ blackBox }) => !blackBox) ?? own[0]];

  const places = new Map(own.map(({ name }, place) => [name, place]));
  const spans = roots.map((root) => {
    const members = [...hierarchyOf(root, models)].flatMap((name) => places.get(name) ?? []).sort((a, b) =>
      a - b
    );
    return { root, place: places.get(root.name)!, from: members[0], to: members.at(-1)! };
  });
  const hierarchies = spans.filter(({ from, to }) => from < to);
  if (hierarchies.length === 1 && hierarchies[0].from < hierarchies[0].place) return [hierarchies[0].root];
  const isInside = new Uint8Array(own.length);
  for (const { place, from, to } of hierarchies) {
    isInside.fill(1, from, place).fill(1, place + 1, to);
  }
  const tops = spans.filter(({ place }) => !isInside[place]).map(({ root }) => root);
  return tops.length > 0 ? tops : [roots[0]];
}

/** The model that the option `top` names. */
export function namedTop<Model extends Netlist>(
  source: Source,
  models: Map<string, Model>,
  noun: string,
): Model {
  const name = source.options.top!;
  if (models.has(name)) return models.get(name)!;
  const known = listSome([...models.keys()].map(quote));
  throw source.error(`there is no ${noun} ${quote(name)}, only ${known}`, [...models.values()][0].line);
}

/** Warns of each model with a body that none of the tops uses. */
export function warnOfSkipped(
  tops: Netlist[],
  own: Netlist[],
  models: Map<string, Netlist>,
  noun: string,
): void {
  const needed = new Set(tops.flatMap((top) => [...hierarchyOf(top, models)]));
  for (const { source, name, line, blackBox, hasNoBody } of own) {
    if (needed.has(name) || blackBox || hasNoBody) continue;
    source.warn(`${noun} ${quote(name)} is skipped: ${quote(tops[0].name)} does not use it`, line);
  }
}

/**
 * Reads the next design's models or, from a named file, perhaps those of several. Returns for each design a
 * function that gives its top model, flattened.
 */
export function* readHierarchy<Model extends Netlist>(
  source: Source,
  reader: ModelReader<Model>,
): Reading<(() => Model)[]> {
  const { noun } = reader;
  const isNamedTop = source.options.top !== undefined;
  let models = new Map<string, Model>();
  const first = yield* readFirstDesign(source, reader, models);
  // Directives and unused black boxes may trail a design.
  if (!first && source.hadDesign) return [];
  if (models.size === 0) throw source.error(`expected a ${noun}, found the end of the input`);

  const mayBeOneDesign = source.isNamed && !source.isBatch && !isNamedTop;
  const whole = mayBeOneDesign ? yield* readWholeFile(source, reader, models) : undefined;
  source.isBatch = !whole;
  models = whole ?? models;
  const own = [...models.values()];
  source.rewind(own.at(-1)!.lastLine + 1);
  reader.endWith?.(own.at(-1)!);
  reader.search?.(models);

  const tops = isNamedTop
    ? [namedTop(source, models, noun)]
    : whole
    ? findTops(own, models)
    : [first ?? own[0]];
  if (!isNamedTop) warnOfSkipped(tops, own, models, noun);
  return tops.map((top) => () => flatten(top, models, noun));
}
