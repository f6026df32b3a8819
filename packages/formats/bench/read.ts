import type { Network } from "@logos-stream/mbd-core";
import { controlSignals, counted } from "@logos-stream/mbd-core/unstable";
import { constantTerm, gateTerm, signalTerm, TermBuilder } from "../expression/terms.ts";
import { patternScanner, Tokens } from "../expression/tokens.ts";
import { buildNetwork } from "../netlist/build.ts";
import { MAX_LUT_INPUTS } from "../netlist/constants.ts";
import { Netlist } from "../netlist/netlist.ts";
import { annotate, type Annotations, readCommented } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";

/** Reads one ISCAS gate list, up to the end of the input or the `# .model` comment of another. */
export function* readBench(source: Source): Reading<Network> {
  const tokens = new Tokens(source, patternScanner(/[^\s(),=#]+/y)), parser = new BenchParser(tokens);
  const notes: Annotations = { latches: [] };
  let nextDesign: number | undefined, isEmpty = true;
  tokens.onComment = (text) => {
    if (!isEmpty && /^#\s*\.model\s/i.test(text)) nextDesign ??= source.line;
    if (nextDesign === undefined) readCommented(text, notes);
  };
  let previous = "";
  const isLast = (token: string): boolean => {
    const isConstant = previous === "=" && /^(vdd|gnd)$/i.test(token);
    previous = token;
    return token === ")" || isConstant;
  };
  for (; (yield* tokens.fetch(isLast)) && nextDesign === undefined; isEmpty = false) parser.readStatement();
  if (nextDesign !== undefined) source.rewind(nextDesign);
  return parser.finish(notes);
}

class BenchParser {
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;
  readonly #terms: TermBuilder;
  #hasMux = false;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    this.#netlist = new Netlist(tokens.source);
    this.#terms = new TermBuilder(this.#netlist);
  }

  readStatement(): void {
    const tokens = this.#tokens, { line } = tokens, keyword = tokens.peek().toLowerCase();
    if (tokens.peek(1) === "(" && (keyword === "input" || keyword === "output")) {
      tokens.take();
      for (const signal of this.#signals()) {
        this.#netlist[keyword === "input" ? "addInput" : "addOutput"](signal, line);
      }
      return;
    }
    const signal = this.#signal();
    tokens.expect("=");
    this.#terms.line = line;
    this.#readGate(signal, line);
  }

  /** `vdd` and `gnd` are constants, as in ABC, unless the file gives them drivers. */
  finish({ latches, computedClocks: _, ...notes }: Annotations): Network {
    const netlist = this.#netlist;
    for (const rail of ["gnd", "vdd"]) {
      const signal = netlist.find(rail);
      if (signal !== undefined && !netlist.drivers[signal]) {
        this.#terms.drive(signal, constantTerm(rail === "vdd"));
      }
    }
    if (latches.length === netlist.registers.length) {
      latches.forEach((latch, k) => {
        const register = netlist.registers[k];
        register.latch = latch;
        register.wires = controlSignals(latch).map((name) => netlist.signal(name, register.line));
        if (latch.clock !== undefined) netlist.clocks.add(latch.clock);
      });
    }
    const network = buildNetwork(netlist);
    return annotate(netlist.source, network, { ...notes, latches: network.latches });
  }

  #readGate(signal: number, line: number): void {
    const tokens = this.#tokens, terms = this.#terms, written = tokens.peek(), gate = written.toLowerCase();
    if (!/^(n?and|x?n?or|nxor|not|buff?|dff([01]|rse)?|mux|lut|vdd|gnd)$/.test(gate)) {
      throw tokens.unexpected("AND, NAND, OR, NOR, XOR, XNOR, NOT, BUF, MUX or DFF");
    }
    tokens.take();
    if (gate === "vdd" || gate === "gnd") return terms.drive(signal, constantTerm(gate === "vdd"));
    if (gate === "lut") return this.#readLut(signal, line);
    if (gate === "mux") return this.#readMux(signal, line);
    const fanins = this.#signals(), ground = this.#netlist.find("gnd");
    // ABC gives a flip-flop four controls, and grounds them.
    while (gate === "dffrse" && fanins.length > 1 && fanins.at(-1) === ground) fanins.pop();
    if (/^(not|buf|dff)/.test(gate) && fanins.length > 1) {
      throw tokens.source.error(`${written} takes one input, found ${fanins.length}`, line, written);
    }
    if (gate.startsWith("dff")) {
      const init = gate === "dff0" ? 0 : gate === "dff1" ? 1 : 3;
      return this.#netlist.addLatch({ init }, fanins[0], signal, undefined, line);
    }
    terms.drive(signal, gateTerm(terms, gate === "nxor" ? "xnor" : gate, fanins.map(signalTerm)));
  }

  /** Tools differ on the order of the pins. This is ABC's. */
  #readMux(signal: number, line: number): void {
    const { source } = this.#tokens;
    const fanins = this.#signals();
    if (fanins.length !== 3) throw source.error(`MUX takes three inputs, found ${fanins.length}`, line);
    if (!this.#hasMux) source.warn("MUX(s, a, b) is taken to give a if s is 1, and b if s is 0", line);
    this.#hasMux = true;
    this.#netlist.addGate(signal, fanins, { cubes: ["11-", "0-1"], onSet: true }, line);
  }

  #readLut(signal: number, line: number): void {
    const tokens = this.#tokens, table = tokens.peek();
    if (!/^0x[\da-f]+$/i.test(table)) throw tokens.unexpected("a truth table such as 0x8");
    tokens.take();
    const fanins = this.#signals(), bits = [...BigInt(table).toString(2)].reverse();
    if (fanins.length > MAX_LUT_INPUTS || bits.length > 2 ** fanins.length) {
      throw tokens.source.error(
        `${quote(table)} is no table for ${counted(fanins.length, "input")}`,
        line,
        table,
      );
    }
    const cubes = bits.flatMap((bit, point) =>
      bit === "1" ? [fanins.map((_, k) => point >> k & 1).join("")] : []
    );
    this.#netlist.addGate(signal, fanins, { cubes, onSet: true }, line);
  }

  #signals(): number[] {
    const tokens = this.#tokens, signals: number[] = [];
    tokens.expect("(");
    do signals.push(this.#signal()); while (tokens.accept(","));
    tokens.expect(")", '"," or ")"');
    return signals;
  }

  #signal(): number {
    const tokens = this.#tokens, { line } = tokens;
    if (/^[(),=]?$/.test(tokens.peek())) throw tokens.unexpected("a signal");
    return this.#netlist.signal(tokens.take(), line);
  }
}
