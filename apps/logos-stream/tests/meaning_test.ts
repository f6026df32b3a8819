import { assert, assertEquals, assertNotEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { parseDesigns, parseLibrary, stringifyDesign } from "@logos-stream/formats";
import { mapLuts } from "@logos-stream/fpga-map";
import { InputError } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { toCover } from "@logos-stream/minimize/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { verify } from "@logos-stream/verify";
import { inScratch, itWithTools, shell, succeed } from "./harness.ts";
import {
  arbitraryModule,
  CLOCKS,
  LIBERTY,
  MODELS,
  portsOfModule,
  RESTING_HIGH,
  RESTING_LOW,
  verilogOf,
  WITH_VALUE,
} from "./modules.ts";

const library = parseLibrary(LIBERTY);

const HOLD_ALL = ["verilog", "blif", "yosys-json", "json", "mbd"];
const HOLD_NO_BOXES = ["pla", "eqn", "aag", "aig", "bench"];

function read(input) {
  const designs = parseDesigns(input, { library, strict: true });
  assertEquals(designs.length, 1);
  return designs[0];
}

function through(design, format) {
  const held = format === "mbd" ? buildDiagram(design) : format === "pla" ? toCover(design) : design;
  return read(stringifyDesign(held, { format }));
}

const text = (design, format) => new TextDecoder().decode(stringifyDesign(design, { format }));
const mapped = (design) => mapLuts(design, { effort: "fast" }).design;

describe("a netlist's meaning", () => {
  it("survives each format that can hold it, and map", () => {
    forAll(arbitraryModule(), (module) => {
      const source = read(verilogOf(module));
      assertEquals(source.latches.length, module.registers.length);
      const results = [mapped(source), ...HOLD_ALL.map((format) => through(source, format))];
      for (const format of HOLD_NO_BOXES) {
        if (source.boxes) assertThrows(() => through(source, format), InputError, '"box0" of type "table2"');
        // Equations cannot spell every name.
        else if (format === "eqn") {
          assertEquals(verify(source, through(source, format), { byPosition: true }).verdict, "equal");
        } else results.push(through(source, format));
      }
      for (const result of results) {
        assertEquals(verify(source, result, { relation: "identical" }).verdict, "equal");
        assertEquals(result.declarations, source.declarations);
      }
    }, 25);
  });

  it("is never called equivalent after a change that is not logic", () => {
    const register = (change, applies = () => true) => (module, pick) => {
      const fitting = module.registers.filter(applies);
      const chosen = fitting[pick % fitting.length];
      return chosen && Object.assign(chosen, change(chosen));
    };
    const box = (change) => ({ boxes }, pick) =>
      boxes.length > 0 && Object.assign(boxes[pick % boxes.length], change(boxes[pick % boxes.length]));
    const isVariable = ({ kind }) => kind !== "cell";
    const changes = [
      register(({ clock }) => ({
        clock: CLOCKS[(CLOCKS.indexOf(clock) + 1) % CLOCKS.length],
        falls: clock === "clkn",
      })),
      register(({ clock }) => ({ clock: "never", falls: clock === "clkn" })),
      register(({ clock }) => ({ falls: clock !== "clkn" })),
      register(({ value }) => ({ value: 1 - value }), ({ kind }) => WITH_VALUE.includes(kind)),
      register(({ init }) => ({ init: init === 0 ? 1 : 0 }), isVariable),
      register(({ init }) => ({ init: init === undefined ? 1 : undefined }), isVariable),
      register(({ kind }) => ({ kind: /latch/i.test(kind) ? "plain" : "latch" }), isVariable),
      register(({ kind }) => ({ kind: kind === "asynchronous" ? "resetFirst" : "asynchronous" }), isVariable),
      box(({ init }) => ({ init: init ^ 4 })),
      box(() => ({ note: "a # c" })),
      box(() => ({ type: "table3" })),
      ({ vectors: [a] }) => a.width > 1 && Object.assign(a, { up: !a.up }),
    ];
    const applied = new Set();
    forAll(
      fc.tuple(arbitraryModule(), fc.nat(99), fc.constantFrom(...HOLD_ALL)),
      ([module, pick, format]) => {
        const source = read(verilogOf(module));
        for (const change of changes) {
          const changed = structuredClone(module);
          if (!change(changed, pick)) continue;
          applied.add(change);
          const other = through(read(verilogOf(changed)), format);
          assertEquals([verify(source, other).verdict, verify(other, source).verdict], [
            "different",
            "different",
          ]);
        }
      },
      25,
    );
    assertEquals(applied.size, changes.length);
  });

  itWithTools(
    ["iverilog", "vvp"],
    "is what Icarus Verilog sees, with ports connected by position",
    async (cwd) => {
      const modules = fc.sample(arbitraryModule({ initialized: true }), { seed: 1993, numRuns: 15 });
      const renamed = (verilog, name) =>
        verilog.split("(* blackbox *)")[0].replace("module top", `module ${name}`);
      const files = modules.map((module, k) => {
        const source = verilogOf(module);
        const result = text(mapped(through(read(source), HOLD_ALL[k % HOLD_ALL.length])), "verilog");
        return renamed(source, `source${k}`) + renamed(result, `result${k}`) + benchOf(module, k);
      });
      await Deno.writeTextFile(`${cwd}/all.v`, files.join("") + MODELS);
      const report = await succeed("iverilog -o all all.v && vvp -n all", { cwd });
      assertEquals(report.trim().split("\n"), modules.map(() => "400 steps agree"));
    },
  );

  itWithTools(["yosys"], "is what Yosys reads from each format, and writes again", async (cwd) => {
    const everyKind = fc.sample(arbitraryModule({ boxes: 0 }), { seed: 7, numRuns: 6 }).flatMap((
      { registers },
    ) => registers);
    const [module] = fc.sample(arbitraryModule({ boxes: 0 }), { seed: 1993, numRuns: 1 });
    // Yosys keeps no vector of one bit and no negative index in BLIF, and no initial value of a cell.
    module.vectors = [true, false, true].map((up) => ({ low: 1, width: 3, up }));
    module.registers = everyKind.filter(({ kind }) => kind !== "cell").map((each) => ({
      ...each,
      init: undefined,
    }));
    const source = read(verilogOf(module).replaceAll("\\a[", "\\c["));
    for (
      const [format, reader] of [["blif", "read_blif"], ["yosys-json", "read_json"], [
        "verilog",
        "read_verilog",
      ]]
    ) {
      await Deno.writeTextFile(`${cwd}/ours`, text(source, format));
      const writers =
        "write_json back.json; write_verilog back.v; write_verilog -noexpr cells.v; write_blif back.blif";
      await succeed(
        `yosys -q -p '${reader} ours; proc -noopt; techmap; check -assert; opt_clean; ${writers}'`,
        { cwd },
      );
      for (const file of ["back.json", "back.v", "cells.v", "back.blif"]) {
        const [back] = parseDesigns(await Deno.readTextFile(`${cwd}/${file}`));
        assertEquals(
          verify(source, { ...back, declarations: undefined }).verdict,
          "equal",
          `${format} ${file}`,
        );
      }
    }
  });

  itWithTools(
    ["yosys", "iverilog"],
    "reaches Yosys with an outside clock and a wide node, and Icarus with basic cells",
    async (cwd) => {
      const inputs = [..."abcdefghijklmn"].join(" ");
      const blif = `.inputs ${inputs}\n.outputs q\n.clock clk\n.latch w q re clk 0\n.names ${inputs} w\n` +
        "1111111------- 1\n-------1111111 1\n0-0-0-0-0-0-0- 1\n";
      await Deno.writeTextFile(`${cwd}/wide.blif`, blif);
      await succeed(
        `logos-stream convert wide.blif -o ours.blif
      yosys -q -p 'read_blif ours.blif; techmap; check -assert; write_json back.json'
      logos-stream verify wide.blif back.json
      logos-stream map fixtures/adder.pla --library basic --effort fast -o cells.v
      iverilog -o cells cells.v
      logos-stream stats cells.v | grep -q area`,
        { cwd },
      );
    },
  );

  it("is read from gzipped files and from those that .search names", () =>
    inScratch(async (cwd) => {
      await Deno.mkdir(`${cwd}/parts`);
      await Deno.writeTextFile(
        `${cwd}/parts/top.blif`,
        ".model top\n.inputs a\n.outputs y\n.search not.blif\n.subckt not i=a o=y\n",
      );
      await Deno.writeTextFile(
        `${cwd}/parts/not.blif`,
        ".search top.blif\n.model not\n.inputs i\n.outputs o\n.names i o\n0 1\n",
      );
      const script = `gzip parts/top.blif fixtures/small.lib
        logos-stream map parts/top.blif.gz --library fixtures/small.lib.gz --effort fast`;
      assertStringIncludes(await succeed(script, { cwd }), ".gate INV A=a Y=y");
      const cut = await shell("head -c 40 parts/top.blif.gz | logos-stream convert", { cwd });
      assertEquals(cut.code, 2);
      assertStringIncludes(cut.stderr, "gzipped data is damaged");
      const { stderr } = await shell("logos-stream convert fixtures/adder.pla -o adder.edif", { cwd });
      assert(/\.edif.*pla/.test(stderr), stderr);
      assertNotEquals(await Deno.readTextFile(`${cwd}/adder.edif`), "");
    }));
});

/** Drives a source and its result alike: new data, and then a pulse on one clock or control. */
function benchOf(module, k) {
  const ports = portsOfModule(module);
  const pulsed = [...RESTING_LOW, ...RESTING_HIGH];
  const declared = ports.flatMap(({ direction, name, bits: { length } }, at) =>
    direction === "output"
      ? [`wire [${length - 1}:0] source${at}, result${at};`]
      : [`reg [${length - 1}:0] in${at} = ${RESTING_HIGH.includes(name) ? 1 : 0};`]
  );
  const connect = (side) => ports.map(({ direction }, at) => `${direction === "output" ? side : "in"}${at}`);
  const outputs = (side) => `{${connect(side).filter((wire) => wire.startsWith(side))}}`;
  const check = `#1 if (${outputs("source")} !== ${outputs("result")} || ^${
    outputs("source")
  } === 1'bx) wrong = wrong + 1;`;
  const data = ports.flatMap(({ direction, name }, at) =>
    direction === "input" && !pulsed.includes(name) ? [`in${at} = $random(seed);`] : []
  );
  const pulses = pulsed.map((name, choice) => {
    const wire = `in${ports.findIndex((port) => port.name === name)}`;
    return `${choice}: repeat (2) begin ${wire} = !${wire}; ${check} end`;
  });
  return `module bench${k}; integer seed = ${k}, wrong = 0; ${declared.join(" ")}
    source${k} source (${connect("source")}); result${k} result (${connect("result")});
    initial begin
      #1 repeat (400) begin ${data.join(" ")} ${check} case ($unsigned($random(seed)) % ${pulsed.length}) ${
    pulses.join(" ")
  } endcase end
      if (wrong) $display("module ${k}: %0d wrong", wrong); else $display("400 steps agree");
    end
  endmodule\n`;
}
