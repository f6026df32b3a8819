import type { Format } from "../mod.ts";

/** The sum and the carry of a full adder. */
export const ADDER_TABLES = ["01101001", "00010111"];

const TABLE = `a,b,c,,s,k
0,0,0,,0,0
0,0,1,,1,0
0,1,0,,1,0
0,1,1,,0,1
1,0,0,,1,0
1,0,1,,0,1
1,1,0,,0,1
1,1,1,,1,1
`;

/** A full adder from `a`, `b` and `c` to `s` and `k`, in each text format that holds a function. */
export const ADDERS: Partial<Record<Format, string>> = {
  pla: `.i 3
.o 2
.ilb a b c
.ob s k
.p 7
100 10
010 10
001 10
111 10
11- 01
1-1 01
-11 01
.e
`,
  blif: `.model adder
.inputs a b \\
  c
.outputs s k
.subckt half p=a q=b y=t
.subckt half p=t q=c y=s
.names a b c k # the majority
00- 0
0-0 0
-00 0
.end
.model half
.inputs p q
.outputs y
.names p q y
01 1
10 1
.end
`,
  mbd: `.mbd 1
.model adder
.inputs a b c
.outputs s k
.order 0 1 2
.nodes 6
2 1 0
1 5 4
0 7 6
1 1 4
1 4 0
0 10 12
.roots 8 14
.end
`,
  csv: TABLE,
  tsv: TABLE.replaceAll(",", "\t"),
  eqn: `INORDER = a b c;
OUTORDER = s k;
s = t ^ c;
t = a*!b + a'*b; # used above
k = a & b |
  c & (a + b);
`,
  textbook: `s = a'b'c + a'bc' + ab'c' + abc
k(a, b, c) = sum m(3, 5, 6, 7)
`,
  markdown: TABLE.replace(/^.+$/gm, "| $& |").replaceAll(",", " | ").replace(
    "\n",
    `\n${"|---".repeat(6)}|\n`,
  ),
  mll: `:NAME-CIRCUIT adder
:INPUT-VARIABLES ( a b c )
:INTERMEDIATE-VARIABLES ( t )
:OUTPUT-VARIABLES ( s k )
:EQUATIONS ( " t = a~b + ~a*b " ON
  " s = tc + ~t~c " OFF
  " k = ab + c[a + b] " ON )
`,
  aag: `aag 10 3 0 2 7
2
4
6
18
21
8 2 4
10 3 5
12 9 11
14 12 6
16 13 7
18 15 17
20 9 15
i0 a
i1 b
i2 c
o0 s
o1 k
c
a full adder
`,
  bench: `INPUT(a)
INPUT(b)
INPUT(c)
OUTPUT(s)
OUTPUT(k)
s = XOR(a, b, c)
t = OR(a, b)
u = NAND(t, c)
v = NAND(a, b)
k = NAND(u, v)
`,
  verilog: `// a full adder
module adder(a, b, c, s, k);
  input a, b, c;
  output s, k;
  wire [1:0] t;
  xor g1(t[0], a, b);
  assign {t[1], s} = {a & b, t[0] ^ c}; /* two at once */
  assign k = t[0] ? c : t[1];
endmodule
`,
  json: `{
  "kind": "network", "name": "adder", "inputs": ["a", "b", "c"], "outputs": ["s", "k"], "latches": [],
  "nodes": [
    { "fanins": [0, 1, 2], "cubes": ["100", "010", "001", "111"], "onSet": true },
    { "fanins": [0, 1, 2], "cubes": ["11-", "1-1", "-11"], "onSet": true }
  ],
  "drivers": [3, 4]
}
`,
};

/** A machine with a row for every state, and an unspecified next state. */
export const MACHINE = `.i 2
.o 1
.p 4
.s 2
.r run
1- * run 0
00 idle idle 1
01 idle - -
0- run idle 0
.e
`;
