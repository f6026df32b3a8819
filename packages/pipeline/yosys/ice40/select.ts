import { bitAt, sopToTable, tableToSop, tabulate } from "@logos-stream/aig/unstable";
import type { LogicNode } from "@logos-stream/mbd-core";

/** A function of one or two signals that, where it is 1, keeps LUTs from looking at one of their inputs. */
export interface Select {
  signals: number[];
  /** Per combination of the signals' values. */
  hides: boolean[];
}

/** A LUT's truth table over its other fanins, for each combination of `signals`; nothing unless it reads each once. */
function cofactorsOf(lut: LogicNode, signals: number[]): number[][] | undefined {
  const { fanins } = lut;
  const pins = signals.map((signal) => fanins.indexOf(signal));
  if (pins.includes(-1) || new Set(fanins).size < fanins.length) return undefined;
  const table = sopToTable(lut, fanins.length);
  const cofactors = Array.from({ length: 1 << pins.length }, (): number[] => []);
  for (let minterm = 0; minterm < 1 << fanins.length; minterm++) {
    cofactors[pins.reduce((bits, pin, k) => bits | (minterm >> pin & 1) << k, 0)].push(bitAt(table, minterm));
  }
  return cofactors;
}

/** Per combination of `signals`, whether a LUT then ignores `input`, which is not one of them. */
function ignores(lut: LogicNode, input: number, signals: number[]): boolean[] | undefined {
  const bit = 1 << lut.fanins.filter((fanin) => !signals.includes(fanin)).indexOf(input);
  return cofactorsOf(lut, signals)?.map((values) =>
    values.every((value, minterm) => value === values[minterm ^ bit])
  );
}

/** The selects over one or two of a LUT's fanins that hide its fanin `input`. */
export function selectsOf(lut: LogicNode, input: number): Select[] {
  const others = lut.fanins.filter((fanin) => fanin !== input);
  const choices = others.flatMap((
    first,
    k,
  ) => [[first], ...others.slice(k + 1).map((second) => [first, second])]);
  return choices.map((signals) => ({ signals, hides: ignores(lut, input, signals) ?? [] }))
    .filter(({ hides }) => hides.includes(true) && hides.includes(false));
}

/** Whether a LUT ignores its fanin `input` wherever the select hides. */
export function isHiddenBy({ signals, hides }: Select, lut: LogicNode, input: number): boolean {
  const ignored = signals.includes(input) ? undefined : ignores(lut, input, signals);
  return hides.every((hidden, k) => !hidden || ignored?.[k]);
}

/** The select as a node that is `shown` where it hides nothing. */
export function selectNode({ signals, hides }: Select, shown: boolean): LogicNode {
  const table = tabulate(signals.length, (minterm) => hides[minterm] !== shown);
  return { fanins: signals, ...tableToSop(table, signals.length) };
}

/** A LUT over `signal`, the {@linkcode selectNode}, in place of the select's own signals, if that tells it enough. */
export function overSelect(
  { signals, hides }: Select,
  shown: boolean,
  lut: LogicNode,
  signal: number,
): LogicNode | undefined {
  const cofactors = cofactorsOf(lut, signals);
  if (!cofactors?.every((values, k) => values.join() === cofactors[hides.indexOf(hides[k])].join())) {
    return undefined;
  }
  const fanins = [signal, ...lut.fanins.filter((fanin) => !signals.includes(fanin))];
  const valueAt = (minterm: number): boolean =>
    cofactors[hides.indexOf((minterm & 1) !== Number(shown))][minterm >> 1] === 1;
  return { fanins, ...tableToSop(tabulate(fanins.length, valueAt), fanins.length) };
}
