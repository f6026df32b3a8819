/**
 * Random Verilog modules with ports, registers and boxes of every kind, written without the product's help.
 *
 * @module
 */
import fc from "fast-check";

/** The cell `SFF` is a scan flip-flop with both outputs. */
export const LIBERTY = `library (one) { cell (SFF) { area : 8;
  ff (IQ, IQN) { clocked_on : "CK"; next_state : "(D !SE) + (SI SE)"; clear : "!RN"; }
  pin (CK, D, SE, SI, RN) { direction : input; }
  pin (Q) { direction : output; function : "IQ"; } pin (QN) { direction : output; function : "IQN"; } } }`;

/** What the cell and the boxes do, for a simulator. */
export const MODELS = `
module SFF (input CK, D, SE, SI, RN, output reg Q = 0, output QN);
  always @(posedge CK or negedge RN) if (!RN) Q <= 0; else Q <= SE ? SI : D;
  assign QN = ~Q;
endmodule
module table2 (o, i); parameter INIT = 0; parameter NOTE = ""; output [0:1] o; input [1:0] i;
  assign o = {INIT[i], i[0]};
endmodule`;

/** Inputs that rest at 0, and then those that rest at 1. A test bench pulses one at a time. */
export const RESTING_LOW = ["clk", "clk2", "set", "load"];
export const RESTING_HIGH = ["clkn", "rstn"];

/** Each kind's statement, from its state, clock edge, data, enable, reset and reset value. */
const KINDS = {
  plain: ({ q, edge, d }) => `always @(${edge}) ${q} <= ${d};`,
  enabled: ({ q, edge, d, e }) => `always @(${edge}) if (${e}) ${q} <= ${d};`,
  reset: ({ q, edge, d, r, v }) => `always @(${edge}) if (${r}) ${q} <= ${v}; else ${q} <= ${d};`,
  resetFirst: ({ q, edge, d, e, r, v }) =>
    `always @(${edge}) begin if (${e}) ${q} <= ${d}; if (${r}) ${q} <= ${v}; end`,
  enableFirst: ({ q, edge, d, e, r, v }) =>
    `always @(${edge}) if (${e}) begin if (${r}) ${q} <= ${v}; else ${q} <= ${d}; end`,
  asynchronous: ({ q, edge, d, e, v }) =>
    `always @(${edge} or negedge rstn) if (rstn == 0) ${q} <= ${v}; else if (${e}) ${q} <= ${d};`,
  bothResets: ({ q, edge, d, r, v }) =>
    `always @(posedge set, ${edge}) if (set) ${q} <= ${v}; else if (${r}) ${q} <= 0; else ${q} <= ${d};`,
  setAndReset: ({ q, edge, d, v }) =>
    `always @(${edge}, negedge rstn, posedge set) if (!rstn) ${q} <= ${v}; else if (set) ${q} <= !${v}; else ${q} <= ${d};`,
  loaded: ({ q, edge, d, e, input }) =>
    `always @(${edge}, posedge load) if (load) ${q} <= ${input}; else if (${e}) ${q} <= ${d};`,
  latch: ({ q, gate, input }) => `always @* if (${gate}) ${q} <= ${input};`,
  resetLatch: ({ q, gate, input, v }) =>
    `always @* if (!rstn) ${q} <= ${v}; else if (${gate}) ${q} <= ${input};`,
  cell: ({ q, clock, d, e, input }) =>
    `SFF ${q}_cell (.CK(${clock}), .D(${d}), .SE(${e}), .SI(${input}), .RN(rstn), .QN(${q}));`,
};

/** The kinds whose statement holds a reset value. */
export const WITH_VALUE = Object.keys(KINDS).filter((kind) => KINDS[kind].toString().includes("${v}"));

export const CLOCKS = ["clk", "clk2", "gated", "clkn"];

const range = fc.record({
  low: fc.integer({ min: -1, max: 3 }),
  width: fc.integer({ min: 1, max: 3 }),
  up: fc.boolean(),
});
const formula = fc.array(fc.nat(99), { minLength: 5, maxLength: 5 });

/** Plain data from which {@linkcode verilogOf} writes a module. With `initialized`, no register starts unknown. */
export function arbitraryModule({ boxes = 2, initialized = false } = {}) {
  const register = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    clock: fc.constantFrom(...CLOCKS),
    init: fc.constantFrom(0, 1, ...initialized ? [] : [undefined]),
    value: fc.nat(1),
    activeLow: fc.boolean(),
    data: formula,
  });
  return fc.record({
    vectors: fc.tuple(range, range, range),
    order: fc.array(fc.nat(99), { minLength: 14, maxLength: 14 }),
    registers: fc.array(register, { minLength: 1, maxLength: 5, size: "max" }),
    boxes: fc.array(fc.record({ init: fc.nat(15), data: formula }), { maxLength: boxes }),
    outputs: fc.array(formula, { minLength: 3, maxLength: 3 }),
  });
}

function vector(direction, name, { low, width, up }) {
  const ends = [low + width - 1, low];
  const bits = Array.from({ length: width }, (_, k) => `${name}[${low + k}]`);
  return { direction, name, bits, range: `[${(up ? ends.reverse() : ends).join(":")}] ` };
}

/** The module's ports, inputs and outputs mixed. */
export function portsOfModule({ vectors: [a, b, y], order }) {
  const single = (direction) => (name) => ({ direction, name, bits: [name], range: "" });
  const ports = [
    vector("input", "a", a),
    vector("input", "b", b),
    vector("output", "y", y),
    ...[...RESTING_LOW, ...RESTING_HIGH, "en", "sync", `\\a[${a.low}] `].map(single("input")),
    ...["q0", "any"].map(single("output")),
  ];
  return ports.map((port, k) => [port, order[k]]).sort(([, x], [, y]) => x - y).map(([port]) => port);
}

/** The module `top`. A register's `falls` and a box's `type` and `note` are there to be changed by hand. */
export function verilogOf(module) {
  const { registers, boxes, outputs } = module;
  const ports = portsOfModule(module);
  const inputs = ports.filter(({ name }) => /^(\\?a\b|b$)/.test(name)).flatMap(({ bits }) => bits);
  const states = registers.map((_, k) => `q${k}`);
  const results = boxes.flatMap((_, k) => [`o${k}[0]`, `o${k}[1]`]);
  const spell = (picks, signals) => {
    const [p, q, r, s] = picks.map((pick) => signals[pick % signals.length]);
    return [`${p} & ~${q} | ${r}`, `${p} ^ ${q} ^ ${r} & ${s}`, `${p} ? ${q} : ~${r}`][picks[4] % 3];
  };
  const all = [...inputs, ...states, ...results];
  const lines = [
    `module top (${ports.map(({ name }) => name).join(", ")});`,
    ...ports.map(({ direction, range, name }) => `${direction} ${range}${name};`),
    `wire gated = clk & ${inputs[0]}, never = 0, enabled = en & ${inputs[1]};`,
    ...boxes.map((_, k) => `wire [1:0] o${k};`),
    ...registers.map(({ kind, init }, k) =>
      kind === "cell" ? `wire q${k};` : `reg q${k}${init === undefined ? "" : ` = ${init}`};`
    ),
    ...registers.map(({ kind, clock, falls = clock === "clkn", value, activeLow, data }, k) =>
      KINDS[kind]({
        q: `q${k}`,
        clock: kind === "cell" && falls ? `~${clock}` : clock,
        edge: `${falls ? "negedge" : "posedge"} ${clock}`,
        gate: falls ? `!${clock}` : clock,
        d: spell(data, all),
        input: spell(data, inputs),
        e: activeLow ? "!en" : "enabled",
        r: activeLow ? "~sync" : "sync",
        v: `1'b${value}`,
      })
    ),
    ...boxes.map(({ init, data, type = "table2", note = "a # b" }, k) =>
      `${type} #(.INIT(4'd${init}), .NOTE("${note}")) box${k} (o${k}, {${
        spell(data, [...inputs, ...states])
      }, ${inputs[0]}});`
    ),
    ...ports.find(({ name }) => name === "y").bits.map((bit, k) =>
      `assign ${bit} = ${spell(outputs[k], all)};`
    ),
    `assign any = ^{${[...states, ...results].join(", ")}};`,
    "endmodule",
  ];
  for (const type of new Set(boxes.map(({ type = "table2" }) => type))) {
    lines.push(
      `(* blackbox *) module ${type} #(parameter INIT = 0, NOTE = "") (output [0:1] o, input [1:0] i); endmodule`,
    );
  }
  return `${lines.join("\n")}\n`;
}
