/**
 * The lines that state what a design carries besides its function. They are directives in MBD, and comments
 * in PLA and BLIF, where other tools pass over them.
 *
 * @module
 */
import type { Control, Latch, Port, Ports } from "@logos-stream/mbd-core";
import { fittingDeclarations, renameControls } from "@logos-stream/mbd-core/unstable";
import { tellingDeclarations } from "../netlist/declarations.ts";
import { findPortFault, propertiesFit } from "../netlist/port_faults.ts";
import type { Source } from "./source.ts";
import { splitWords } from "./words.ts";

/** The fields that annotations give. */
export type Annotations = Omit<Ports, "name" | "inputs" | "outputs" | "anonymous"> & { name?: string };

const COUNT = /^\d{1,9}$/;

/** Any name as one word, by percent-encoding. The empty name is a lone `%`. */
export function escapeName(name: string): string {
  if (name === "" || name === "%") return name ? "%25" : "%";
  return name.replace(/[\s\p{Cc}\u200b\ufffd#]|\\$|%(?=[\dA-F]{2})/gu, encodeURIComponent);
}

/** The inverse of {@linkcode escapeName}. An escape that is no UTF-8 stands for itself. */
export function unescapeName(word: string): string {
  if (word === "%") return "";
  return word.replace(/(%[\dA-F]{2})+/g, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Whether a word is one of BLIF's latch types. */
export function isLatchType(word: unknown): word is NonNullable<Latch["type"]> {
  return typeof word === "string" && /^(fe|re|ah|al|as)$/.test(word);
}

/** One `.code` line per state. */
export function codeLines({ stateCodes = [] }: Annotations): string[] {
  return stateCodes.map(({ state, code }) => `.code ${escapeName(state)} ${code}`.trimEnd());
}

function line(keyword: string, ...values: (string | number | false | undefined)[]): string {
  const given = values.filter((value) => value !== undefined && value !== false);
  return [keyword, ...given.map((value) => escapeName(`${value}`))].join(" ");
}

function portWords({ direction, name, range, signed }: Port): (string | number)[] {
  return [direction, name, ...range ?? [], ...signed ? ["signed"] : []];
}

export function portLine(port: Port): string {
  return line(".port", ...portWords(port));
}

/** One `.port` line per declared port, unless the names of the bits say as much. */
export function portLines(ports: Ports): string[] {
  return tellingDeclarations(ports)?.map(portLine) ?? [];
}

/** The line that marks the last outputs as properties. */
export function propertyLines({ properties }: Annotations): string[] {
  if (!properties) return [];
  const { bad, constraints, fairness, justice } = properties;
  return [[".properties", bad, constraints, fairness, ...justice].join(" ")];
}

/** The lines of each latch, and the number of computed clocks. */
export function latchLines({ latches, computedClocks }: Annotations): string[] {
  const lines = latches.flatMap((
    { init, clock, type = clock && "re", controls = [], inverting, instance },
  ) => [
    line(".latch", init, type, clock),
    ...controls.map(({ action, activeLow, asynchronous, signal, data }) =>
      line(".control", action, activeLow ? "low" : "high", asynchronous ? "async" : "sync", signal, data)
    ),
    ...inverting ? [".inverting"] : [],
    ...(instance ? [instance] : []).map(({ type, name = "", area, data, output, controlPins }) =>
      line(".cell", type, name, area, data, output, ...controlPins)
    ),
  ]);
  return computedClocks ? [...lines, `.clocks ${computedClocks}`] : lines;
}

/** The lines of each box. */
export function boxLines({ boxes = [] }: Annotations): string[] {
  return boxes.flatMap(({ type, name, inLibrary, pins, parameters = [], defaults = [] }) => [
    line(".box", type, name, inLibrary && "library"),
    ...pins.flatMap((pin) => [
      line(".pin", pin.width, ...portWords(pin)),
      ...pin.nets ? [[".nets", ...pin.nets.map(escapeName)].join(" ")] : [],
    ]),
    ...parameters.map(({ name, value }) => line(".parameter", name, value)),
    ...defaults.map(({ name, value }) => line(".default", name, value)),
  ]);
}

function readPort([direction, name, ...rest]: string[]): Port | undefined {
  if (direction !== "input" && direction !== "output" && direction !== "inout" || name === undefined) {
    return undefined;
  }
  const port: Port = { name, direction };
  if (rest.at(-1) === "signed") port.signed = Boolean(rest.pop());
  if (rest.length === 0) return port;
  const isRange = rest.length === 2 && rest.every((index) => /^-?\d{1,9}$/.test(index));
  return isRange ? { ...port, range: [Number(rest[0]), Number(rest[1])] } : undefined;
}

function readControl([action, level, timing, signal, data, extra]: string[]): Control | undefined {
  if (!/^(enable|reset|set|load) (high|low) a?sync$/.test(`${action} ${level} ${timing}`)) return undefined;
  if (signal === undefined || extra !== undefined) return undefined;
  return {
    action: action as Control["action"],
    signal,
    ...(level === "low" ? { activeLow: true } : {}),
    ...(timing === "async" ? { asynchronous: true } : {}),
    ...(data === undefined ? {} : { data }),
  };
}

/** Each reader records a line's values, and returns something falsy if they are malformed. */
const READERS: Record<string, (values: string[], found: Annotations) => unknown> = {
  ".model": (values, found) => values.length === 1 && Object.assign(found, { name: values[0] }),
  ".clocks": (values, found) =>
    COUNT.test(values.join(" ")) && Object.assign(found, { computedClocks: Number(values[0]) }),
  ".code": ([state, code = "", extra], found) =>
    state !== undefined && !extra && /^[01-]*$/.test(code) && (found.stateCodes ??= []).push({ state, code }),
  ".latch"([init, written, clock, extra], { latches }) {
    const type = written?.toLowerCase();
    if (!/^[0-3]$/.test(init) || extra || type !== undefined && !isLatchType(type)) return false;
    const clocking = { ...(type ? { type } : {}), ...(clock === undefined ? {} : { clock }) };
    return latches.push({ init: Number(init), ...clocking } as Latch);
  },
  ".control"(values, { latches }) {
    const control = readControl(values);
    return control && latches.length > 0 && (latches.at(-1)!.controls ??= []).push(control);
  },
  ".inverting": (values, { latches }) =>
    values.length === 0 && latches.length > 0 && (latches.at(-1)!.inverting = true),
  ".cell"([type, name, area, data, output, ...controlPins], { latches }) {
    if (output === undefined || !Number.isFinite(Number(area)) || latches.length === 0) return false;
    return latches.at(-1)!.instance = {
      type,
      ...(name ? { name } : {}),
      area: Number(area),
      data,
      output,
      controlPins,
    };
  },
  ".port"(values, found) {
    const port = readPort(values);
    return port && (found.declarations ??= []).push(port);
  },
  ".properties"(values, found) {
    if (values.length < 3 || !values.every((value) => COUNT.test(value))) return false;
    const [bad, constraints, fairness, ...justice] = values.map(Number);
    return found.properties = { bad, constraints, justice, fairness };
  },
  ".box": ([type, name, ...rest], found) =>
    name !== undefined && /^(library)?$/.test(rest.join(" ")) &&
    (found.boxes ??= []).push({ type, name, pins: [], ...(rest.length > 0 ? { inLibrary: true } : {}) }),
  ".pin"([width, ...values], { boxes }) {
    const port = readPort(values);
    return port && COUNT.test(width) && boxes?.at(-1)?.pins.push({ ...port, width: Number(width) });
  },
  ".nets"(nets, { boxes }) {
    const pin = boxes?.at(-1)?.pins.at(-1);
    return pin && (pin.nets = nets);
  },
  ".parameter": ([name, value, extra], { boxes }) =>
    value && !extra && boxes && (boxes.at(-1)!.parameters ??= []).push({ name, value }),
  ".default": ([name, value, extra], { boxes }) =>
    value && !extra && boxes && (boxes.at(-1)!.defaults ??= []).push({ name, value }),
};

/** Records a line in `found`, and returns false if it is not a well-formed annotation. */
export function readAnnotation([first = "", ...values]: string[], found: Annotations): boolean {
  const keyword = first.toLowerCase();
  return Object.hasOwn(READERS, keyword) && Boolean(READERS[keyword](values.map(unescapeName), found));
}

/** What follows the `#` of a line that is all comment and starts with a dot, such as `#.phase 01`. */
export function commentedDirective(text: string): string | undefined {
  return /^\s*#\s*(\..*)/.exec(text)?.[1];
}

/** Records a comment line in `found` if it is an annotation. Any other comment means nothing. */
export function readCommented(text: string, found: Annotations): void {
  readAnnotation(splitWords(commentedDirective(text) ?? ""), found);
}

/**
 * The annotations of a format that has neither names for designs nor latches. `spelled` gives the written
 * names of clocks and controls.
 */
export function annotationLines(ports: Ports, spelled: Map<string, string>): string[] {
  const latches = ports.latches.map((latch) => renameControls(latch, (name) => spelled.get(name) ?? name));
  const name = ports.name === "top" ? [] : [`.model ${escapeName(ports.name)}`];
  return [
    ...name,
    ...portLines(ports),
    ...latchLines({ ...ports, latches }),
    ...propertyLines(ports),
    ...codeLines(ports),
  ];
}

/** The design without the declarations and properties that an edit of its file has left behind. */
export function withFitting<Design extends Ports>(design: Design): Design {
  const fitting = { ...design };
  if (!fittingDeclarations(design)) delete fitting.declarations;
  if (!propertiesFit(design)) delete fitting.properties;
  return fitting;
}

/** The design with what its annotations say. */
export function annotate<Design extends Ports>(source: Source, design: Design, found: Annotations): Design {
  const annotated = withFitting({ ...design, ...found, name: found.name ?? design.name });
  const fault = findPortFault(annotated);
  if (fault) throw source.error(`the comments do not fit the design: ${fault}`);
  return annotated;
}
