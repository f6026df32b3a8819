import type { Point } from "../geometry.ts";
import { NOTE_SIZE, textWidth } from "../text.ts";
import { netDrivers, type Part } from "./parts.ts";
import { CAPTION_HEIGHT, captionOf, footprintOf, PIN_PITCH } from "./symbols.ts";
import type { Placement, SchematicLayout } from "./placement.ts";
import type { TwoLevels } from "./two_levels.ts";

/** The distance between two rails or tracks, and between a part and what is next to it. */
const TRACK_PITCH = 12;
const GAP = 16;
/** From an input's wire down to its inverter, and to the next input. */
const INVERTER_DROP = 21;
const INPUT_PITCH = 26;

/** One net on its way from the first level to the second. */
interface Row {
  /** The net's driver: a part of the first level, or a literal that passes it by. */
  source: number;
  /** The positions among the sums of those that read it. */
  readers: number[];
  y: number;
}

/**
 * The layout of a textbook: each input and its complement runs down a rail, a column of gates taps the rails,
 * and a second column gathers their outputs.
 */
class RailLayout {
  readonly #parts: readonly Part[];
  readonly #drivers: Map<number, number>;
  readonly #places: Placement[];
  readonly #wires: Point[][][];
  /** Per literal's part, the wire from it to the top of its rail. */
  readonly #feeds = new Map<number, Point[]>();
  #right = 0;
  #bottom = 0;

  constructor(parts: readonly Part[], { literals, sums }: TwoLevels) {
    this.#parts = parts;
    this.#drivers = netDrivers(parts);
    this.#places = parts.map((part) => ({ ...footprintOf(part), x: 0, y: 0 }));
    this.#wires = parts.map(() => []);
    const readers = sums.map(({ output, gate }) => gate ?? output);
    this.#placeLiterals(literals);
    const rows = this.#rowsFor(readers);
    this.#placeRows(rows);
    const isShared = rows.some(({ readers }) => readers.length > 1);
    this.#placeSums(readers, rows, isShared);
    this.#routeChannel(readers, rows, isShared);
    this.#placeOutputs(sums);
  }

  get layout(): SchematicLayout {
    return { width: this.#right, height: this.#bottom, parts: this.#places, wires: this.#wires };
  }

  #sourcesOf(k: number): number[] {
    return this.#parts[k].inputs.map(({ net }) => this.#drivers.get(net)!);
  }

  #widest(positions: number[]): number {
    return positions.reduce((widest, k) => Math.max(widest, this.#places[k].width), 0);
  }

  /** How far a part and its caption reach above its middle. */
  #reach(k: number): number {
    return this.#places[k].height / 2 + (captionOf(this.#parts[k]) ? CAPTION_HEIGHT : 0);
  }

  #put(k: number, x: number, middle: number): void {
    const place = Object.assign(this.#places[k], { x, y: middle - this.#places[k].height / 2 });
    this.#bottom = Math.max(this.#bottom, place.y + place.height);
  }

  #exit(k: number): Point {
    const { x, y, width, height } = this.#places[k];
    return { x: x + width, y: y + height / 2 };
  }

  /** Hands a part's pins out from the top, in the order of `rank`. */
  #sortPins(k: number, rank: (source: number) => number): void {
    const place = this.#places[k];
    const sources = this.#sourcesOf(k);
    const order = [...sources.keys()].sort((a, b) => rank(sources[a]) - rank(sources[b]));
    const slots = [...place.inputs];
    if (place.isFree) order.forEach((pin, slot) => place.inputs[pin] = slots[slot]);
  }

  /** The topmost literal has the rightmost rail, so that no feed crosses a rail. */
  #placeLiterals(literals: TwoLevels["literals"]): void {
    const left = this.#widest(literals.map(({ input }) => input));
    const inverters = literals.flatMap(({ inverter }) => inverter ?? []);
    const branch = left + TRACK_PITCH / 2;
    const firstRail = branch + this.#widest(inverters) + TRACK_PITCH;
    let rail = firstRail + (literals.length + inverters.length) * TRACK_PITCH;
    this.#right = rail + TRACK_PITCH / 2;
    let y = INPUT_PITCH / 2;
    const feed = (k: number): void => void this.#feeds.set(k, [this.#exit(k), { x: rail -= TRACK_PITCH, y }]);
    for (const { input, inverter } of literals) {
      this.#put(input, left - this.#places[input].width, y);
      feed(input);
      if (inverter !== undefined) {
        this.#wires[inverter] = [[this.#exit(input), { x: branch, y }, { x: branch, y: y += INVERTER_DROP }]];
        this.#put(inverter, branch + TRACK_PITCH / 2, y);
        feed(inverter);
      }
      y += INPUT_PITCH;
    }
  }

  /** The wire from a literal, down its rail, to a point. */
  #tap(literal: number, to: Point): Point[] {
    const feed = this.#feeds.get(literal)!;
    return [...feed, { x: feed[1].x, y: to.y }, to];
  }

  /** The rows from the top, each near the sums that read it. */
  #rowsFor(readers: number[]): Row[] {
    const rows = new Map<number, Row>();
    readers.forEach((reader, position) => {
      for (const source of this.#sourcesOf(reader)) {
        if (!rows.has(source)) rows.set(source, { source, readers: [], y: 0 });
        rows.get(source)!.readers.push(position);
      }
    });
    const centre = ({ readers }: Row): number => readers.reduce((a, b) => a + b) / readers.length;
    return [...rows.values()].sort((a, b) => centre(a) - centre(b));
  }

  /** Rows lie at whole multiples of the pins' pitch. */
  #placeRows(rows: Row[]): void {
    const left = this.#right;
    let floor = this.#bottom;
    for (const row of rows) {
      const { source } = row;
      const isWire = this.#feeds.has(source);
      row.y = Math.ceil((floor + GAP / 2 + (isWire ? 0 : this.#reach(source))) / PIN_PITCH) * PIN_PITCH;
      if (!isWire) this.#placeFirstLevel(source, left, row.y);
      floor = this.#bottom = Math.max(this.#bottom, row.y);
    }
  }

  #placeFirstLevel(k: number, x: number, middle: number): void {
    const place = this.#places[k];
    const { product = "" } = this.#parts[k];
    this.#put(k, x, middle);
    this.#sortPins(k, (source) => this.#feeds.get(source)![0].y);
    this.#wires[k] = this.#sourcesOf(k).map((source, pin) =>
      this.#tap(source, { x, y: place.y + place.inputs[pin].y })
    );
    place.showsProduct = true;
    this.#right = Math.max(this.#right, x + place.width + textWidth([product], NOTE_SIZE));
  }

  /**
   * A sum that shares no row lies opposite its own. Where rows are shared, the sums spread over the whole height
   * and their pins lie between the rows, so that no wire that leaves a row can run into one that enters a sum.
   */
  #placeSums(readers: number[], rows: Row[], isShared: boolean): void {
    const heights = new Map(rows.map(({ source, y }) => [source, y]));
    const height = this.#bottom;
    let floor = -GAP;
    readers.forEach((k, position) => {
      const place = this.#places[k];
      const own = this.#sourcesOf(k).map((source) => heights.get(source)!).sort((a, b) => a - b);
      const wanted = isShared
        ? height * (position + 0.5) / readers.length
        : (own[own.length - 1 >> 1] + own[own.length >> 1]) / 2;
      let middle = Math.max(wanted, floor + GAP / 2 + this.#reach(k), this.#reach(k));
      if (isShared) {
        const offset = own.length % 2 * PIN_PITCH / 2;
        middle = Math.ceil((middle - offset) / PIN_PITCH) * PIN_PITCH + offset;
      }
      this.#put(k, 0, middle);
      this.#sortPins(k, (source) => heights.get(source)!);
      floor = place.y + place.height;
    });
  }

  /** Gives each row an upright track between the levels. Wires that bend the same way nest, and do not cross. */
  #routeChannel(readers: number[], rows: Row[], isShared: boolean): void {
    const sinks = new Map(
      rows.map(({ source }) => [source, [] as { part: number; pin: number; y: number }[]]),
    );
    for (const part of readers) {
      const { y, inputs } = this.#places[part];
      this.#sourcesOf(part).forEach((source, pin) =>
        sinks.get(source)!.push({ part, pin, y: y + inputs[pin].y })
      );
    }
    const spanOf = ({ source, y }: Row): number[] =>
      [y, ...sinks.get(source)!.map(({ y }) => y)].sort((a, b) => a - b);
    const falls = (row: Row): boolean => spanOf(row)[0] === row.y;
    const routed: { top: number; bottom: number; track: number }[] = [];
    const left = this.#right + TRACK_PITCH / 2;
    for (const row of [...rows.filter(falls).reverse(), ...rows.filter((row) => !falls(row))]) {
      const span = spanOf(row);
      const [top, bottom] = [span[0], span.at(-1)!];
      const near = routed.filter((other) => other.top < bottom + PIN_PITCH && top < other.bottom + PIN_PITCH);
      const track = near.reduce((next, { track }) => Math.max(next, track + 1), 0);
      if (isShared || top < bottom) routed.push({ top, bottom, track });
      const corner = { x: top < bottom ? left + track * TRACK_PITCH : left, y: row.y };
      const start = this.#feeds.has(row.source)
        ? this.#tap(row.source, corner)
        : [this.#exit(row.source), corner];
      for (const { part, pin, y } of sinks.get(row.source)!) {
        this.#wires[part][pin] = [...start, { x: corner.x, y }];
      }
      this.#right = Math.max(this.#right, corner.x + TRACK_PITCH / 2);
    }
  }

  #placeOutputs(sums: TwoLevels["sums"]): void {
    const gates = sums.flatMap(({ gate }) => gate ?? []);
    const left = this.#right + this.#widest(gates);
    for (const { output, gate } of sums) {
      this.#places[output].x = left;
      if (gate === undefined) continue;
      this.#places[gate].x = this.#right;
      this.#put(output, left, this.#exit(gate).y);
      this.#wires[output] = [[this.#exit(gate)]];
    }
    this.#right = left + this.#widest(sums.map(({ output }) => output));
  }
}

/** Lays two-level logic out on rails. */
export function layOutOnRails(parts: readonly Part[], levels: TwoLevels): SchematicLayout {
  return new RailLayout(parts, levels).layout;
}
