import type { ArrayLogic } from "./logic.ts";

/** A chip, by its pins in the dual in-line package. Ground and supply end its two rows. */
interface Device {
  name: string;
  pins: number;
  inputs: number[];
  /** The pin of each macrocell, and how many terms it has. */
  cells: [pin: number, terms: number][];
  /** The macrocells whose pin cannot be an input. */
  outputsOnly: number[];
  hasRegisters: boolean;
}

const CLOCK_PIN = 1;

/** The smaller first. The GAL16V8 is used in its simple mode alone, which has the most terms and inputs. */
const DEVICES: Device[] = [
  {
    name: "16V8",
    pins: 20,
    inputs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 11],
    cells: [15, 16, 17, 18, 19, 14, 13, 12].map((pin) => [pin, 8]),
    outputsOnly: [15, 16],
    hasRegisters: false,
  },
  {
    name: "22V10",
    pins: 24,
    inputs: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13],
    cells: [8, 10, 12, 14, 16, 16, 14, 12, 10, 8].map((terms, k) => [14 + k, terms]),
    outputsOnly: [],
    hasRegisters: true,
  },
];

/** A design in a chip. */
export interface Fit {
  device: Pick<Device, "name" | "pins">;
  /** Per signal. */
  pins: number[];
}

function pinsIn(device: Device, { inputs, clock, cells }: ArrayLogic): number[] | undefined {
  if (clock !== undefined && !device.hasRegisters) return undefined;
  const pins: number[] = [];
  const free = device.cells.toSorted((a, b) => a[1] - b[1]);
  for (const { signal, terms } of cells) {
    const smallest = free.findIndex(([, size]) => size >= terms.length);
    if (smallest < 0) return undefined;
    [[pins[signal]]] = free.splice(smallest, 1);
  }
  const spare = free.map(([pin]) => pin).filter((pin) => !device.outputsOnly.includes(pin));
  const places = [...device.inputs, ...spare].filter((pin) => clock === undefined || pin !== CLOCK_PIN);
  if (inputs.length > places.length) return undefined;
  inputs.forEach((signal, k) => pins[signal] = places[k]);
  if (clock !== undefined) pins[clock] = CLOCK_PIN;
  return pins;
}

/** The smallest chip that holds the logic, with a pin for each signal. */
export function fit(logic: ArrayLogic): Fit | undefined {
  for (const device of DEVICES) {
    const pins = pinsIn(device, logic);
    if (pins) return { device, pins };
  }
}

/** Why some logic fits no chip. */
export function misfit({ inputs, clock, cells }: ArrayLogic): string {
  const terms = cells.reduce((most, cell) => Math.max(most, cell.terms.length), 0);
  const pins = inputs.length + cells.length + Number(clock !== undefined);
  return `needs ${pins} pins, ${cells.length} of them outputs of up to ${terms} terms, ` +
    "and a GAL22V10 has 22, ten of them outputs of 8 to 16 terms";
}
