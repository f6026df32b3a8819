import type { Session, Stage } from "./session.ts";

/** A session to start from. */
export interface Example {
  title: string;
  help: string;
  session(): Session;
}

function example(
  title: string,
  help: string,
  name: string,
  text: () => string,
  stages: Stage[],
  selected = 1,
): Example {
  return {
    title,
    help,
    session: () => ({ source: { name, text: text() }, reading: {}, stages, selected }),
  };
}

function stage(command: string, options: Stage["options"] = {}): Stage {
  return { command, options };
}

function bits(value: number, width: number): string {
  return value.toString(2).padStart(width, "0");
}

/** A PLA with a row for every point. */
function table(
  comment: string,
  inputs: string,
  outputs: string,
  valuesAt: (point: number) => string,
): string {
  const [width, outputCount] = [inputs, outputs].map((names) => names.split(" ").length);
  const rows = Array.from({ length: 2 ** width }, (_, point) => `${bits(point, width)} ${valuesAt(point)}\n`);
  return `# ${comment}\n.i ${width}\n.o ${outputCount}\n.ilb ${inputs}\n.ob ${outputs}\n${rows.join("")}.e\n`;
}

const SEGMENTS = [0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70, 0x7f, 0x7b];

function sevenSegment(): string {
  const comment = "Codes 10 to 15 never occur.";
  return table(
    comment,
    "d3 d2 d1 d0",
    "a b c d e f g",
    (digit) => digit < 10 ? bits(SEGMENTS[digit], 7) : "-------",
  );
}

function pairs(): string {
  return "# Bring each a next to its b.\nINORDER = a1 a2 a3 b1 b2 b3;\nOUTORDER = f;\nf = a1*b1 + a2*b2 + a3*b3;\n";
}

function header(inputs: string[], width: number, outputs: string[]): string {
  const buses = ["a", "b"].flatMap((bus) => Array.from({ length: width }, (_, k) => bus + k));
  return `INORDER = ${[...buses, ...inputs].join(" ")};\nOUTORDER = ${outputs.join(" ")};\n`;
}

/** A full adder, or a half adder if there are only two bits to add. */
function addBits([x, y, z]: string[], sum: string, carry: string): string {
  if (!z) return `${sum} = ${x} ^ ${y};\n${carry} = ${x}*${y};\n`;
  return `${sum} = ${x} ^ ${y} ^ ${z};\n${carry} = ${x}*${y} + ${z}*(${x} + ${y});\n`;
}

function adder(width: number): string {
  const places = Array.from({ length: width }, (_, k) => k);
  return header(["c0"], width, [...places.map((k) => `s${k}`), `c${width}`]) +
    places.map((k) => addBits([`a${k}`, `b${k}`, `c${k}`], `s${k}`, `c${k + 1}`)).join("");
}

/** Adds up each column of partial products, and passes the carries to the next. */
function multiplier(width: number): string {
  const columns = Array.from({ length: 2 * width + 1 }, (): string[] => []), lines: string[] = [];
  for (let i = 0; i < width; i++) for (let j = 0; j < width; j++) columns[i + j].push(`(a${i}*b${j})`);
  const outputs = columns.slice(0, -1).map((column, place) => {
    while (column.length > 1) {
      const [sum, carry] = [`s${lines.length}`, `c${lines.length}`];
      lines.push(addBits(column.splice(0, 3), sum, carry));
      column.push(sum);
      columns[place + 1].push(carry);
    }
    lines.push(`p${place} = ${column[0]};\n`);
    return `p${place}`;
  });
  return header([], width, outputs) + lines.join("");
}

function fullAdder(): string {
  return "# .inputs a b cin\np = a xor b\nsum = p xor cin\ncout = a b + p cin\n";
}

function counter(): string {
  return `module counter(
  input clk,
  output reg q0 = 0, q1 = 0, q2 = 0
);
  always @(posedge clk) begin
    q0 <= ~q0;
    q1 <= q1 ^ q0;
    q2 <= q2 ^ (q1 & q0);
  end
endmodule
`;
}

function detector(): string {
  const rows = ["idle zero one", "zero zero one", "one ten one", "ten zero found", "found ten one"].flatMap(
    (line) => {
      const [state, ...next] = line.split(" ");
      return next.map((to, bit) => `${bit} ${state.padEnd(5)} ${to.padEnd(5)} ${Number(to === "found")}\n`);
    },
  );
  return `# Gives 1 after reading 101.\n.i 1\n.o 1\n.r idle\n${rows.join("")}.e\n`;
}

/** The first is what a new visitor sees. */
export const EXAMPLES: Example[] = [
  example(
    "Karnaugh map",
    "Click the cells of a map and watch its loops and gates change",
    "primes.pla",
    () => table("The primes below 16.", "a b c d", "y", (n) => `${Number([2, 3, 5, 7, 11, 13].includes(n))}`),
    [stage("minimize")],
  ),
  example(
    "Seven-segment decoder",
    "A truth table with don't cares, to gates and to LUTs",
    "seven-segment.pla",
    sevenSegment,
    [
      stage("minimize"),
      stage("map"),
    ],
  ),
  example("Full adder", "Equations: click an input and follow the values", "full-adder.bool", fullAdder, [
    stage("minimize"),
  ], 0),
  example("Counter", "Three flip-flops: step the clock", "counter.v", counter, [], 0),
  example("A bad order", "Swap levels by hand and shrink the diagram", "pairs.eqn", pairs, [
    stage("reorder", { method: "none" }),
  ]),
  example("Two-bit adder", "Equations, to library cells", "adder.eqn", () => adder(2), [
    stage("optimize"),
    stage("map", { library: "basic" }),
  ]),
  example(
    "Sequence detector",
    "A state machine: merge its states, encode them and map it",
    "detector.kiss2",
    detector,
    [
      stage("reduce"),
      stage("encode"),
      stage("map"),
    ],
  ),
  example(
    "A critical path",
    "A ten-bit multiplier in LUTs, with its slowest path marked",
    "product.eqn",
    () => multiplier(10),
    [stage("map", { effort: "fast" })],
  ),
  example(
    "Eight-bit multiplier",
    "Large under every order, so the search takes a while",
    "multiplier.eqn",
    () => multiplier(8),
    [
      stage("reorder", { effort: "high" }),
    ],
  ),
];
