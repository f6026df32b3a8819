/**
 * The cells of one bit that Yosys's `synth` leaves in a netlist.
 *
 * @module
 */
import type { Cell, Control, Latch, Macro, RegisterInstance } from "@logos-stream/mbd-core";
import { controlSignals } from "@logos-stream/mbd-core/unstable";

/** Name, pins, and the cubes on which the output `Y` is 1 or, after `!`, 0. */
const GATES = `BUF A 1; NOT A 0; AND AB 11; NAND AB ! 11; OR AB ! 00; NOR AB 00; XOR AB 01 10; XNOR AB 00 11;
ANDNOT AB 10; ORNOT AB ! 01; MUX ABS 1-0 -11; NMUX ABS ! 1-0 -11; AOI3 ABC ! 11- --1; OAI3 ABC 00- --0;
AOI4 ABCD ! 11-- --11; OAI4 ABCD 00-- --00`;

/**
 * Family, the pins whose polarities its name spells, and its controls, the strongest first. `V` is the value
 * that `R` gives, and a control in lower case is asynchronous.
 */
const REGISTERS =
  `DFF C; DFF CRV r; DFFE CE E; DFFE CRVE rE; SDFF CRV R; SDFFE CRVE RE; SDFFCE CRVE ER; ALDFF CL l;
ALDFFE CLE lE; DFFSR CSR rs; DFFSRE CSRE rsE; DLATCH E; DLATCH ERV r; DLATCHSR ESR rs`;

/** A register's behaviour, with pins for signals. Its data is at `D` and its state at `Q`. */
type Behaviour = Pick<Latch, "type" | "clock" | "controls">;

/** The one cell that has a third value, and so is a box. */
export const YOSYS_TRISTATE: Macro = {
  name: "$_TBUF_",
  area: 0,
  pins: [{ name: "A", direction: "input" }, { name: "E", direction: "input" }, {
    name: "Y",
    direction: "output",
  }],
};

function rowsOf(table: string): string[][] {
  return table.split(";").map((row) => row.trim().split(" "));
}

/** Yosys's gates, by name. */
export function yosysGates(): Map<string, Cell> {
  const multiplexers = [2, 3, 4].map((selects) => {
    const width = 2 ** selects;
    const cubes = Array.from({ length: width }, (_, k) => {
      const choice = Array.from({ length: selects }, (_, bit) => k >> bit & 1).join("");
      return "1".padStart(k + 1, "-").padEnd(width, "-") + choice;
    });
    return [`MUX${width}`, "ABCDEFGHIJKLMNOP".slice(0, width) + "STUV".slice(0, selects), ...cubes];
  });
  return new Map([...rowsOf(GATES), ...multiplexers].map(([kind, pins, ...cubes]) => {
    const name = `$_${kind}_`;
    const sop = { cubes: cubes.filter((cube) => cube !== "!"), onSet: cubes[0] !== "!" };
    return [name, { name, area: 0, pins: [...pins], output: "Y", delays: [], ...sop }];
  }));
}

function behaviourOf(pins: string, order: string, letters: string): Behaviour {
  const isLow = (pin: string): boolean => letters[pins.indexOf(pin)] === "N";
  const controls = [...order].map((letter): Control => {
    const signal = letter.toUpperCase();
    const sets = signal === "S" || letters[pins.indexOf("V")] === "1";
    return {
      action: signal === "E" ? "enable" : signal === "L" ? "load" : sets ? "set" : "reset",
      signal,
      ...(isLow(signal) ? { activeLow: true } : {}),
      ...(letter === signal ? {} : { asynchronous: true }),
      ...(signal === "L" ? { data: "AD" } : {}),
    };
  });
  const [clock] = pins;
  const type = clock === "C" ? (isLow(clock) ? "fe" : "re") : (isLow(clock) ? "al" : "ah");
  return { type, clock, ...(controls.length > 0 ? { controls } : {}) };
}

let registers: Map<string, Behaviour> | undefined;

/** Yosys's flip-flops and latches, by name. */
export function yosysRegisters(): Map<string, Behaviour> {
  if (registers) return registers;
  registers = new Map([["$_FF_", {}]]);
  for (const [family, pins, order = ""] of rowsOf(REGISTERS)) {
    for (let choice = 0; choice < 2 ** pins.length; choice++) {
      const letters = [...pins].map((pin, k) => (pin === "V" ? "01" : "NP")[choice >> k & 1]).join("");
      registers.set(`$_${family}_${letters}_`, behaviourOf(pins, order, letters));
    }
  }
  return registers;
}

/** What a register does, apart from its signals. */
function shapeOf({ type = "re", clock, controls = [] }: Behaviour): string {
  const parts = controls.map(({ action, activeLow, asynchronous }) =>
    `${action} ${!activeLow} ${!asynchronous}`
  );
  return [type, clock === undefined, ...parts].join();
}

let byShape: Map<string, RegisterInstance> | undefined;

/** The cell as which a register is written: its library's, or else one of Yosys's if any does the same. */
export function registerCell(latch: Latch): RegisterInstance | undefined {
  if (latch.instance || latch.inverting) return latch.instance;
  byShape ??= new Map([...yosysRegisters()].map(([type, behaviour]) => [
    shapeOf(behaviour),
    { type, area: 0, data: "D", output: "Q", controlPins: controlSignals(behaviour) },
  ]));
  return byShape.get(shapeOf(latch));
}
