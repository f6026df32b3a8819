import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  type Circuit,
  type Cover,
  InputError,
  type Machine,
  type Network,
  toNetwork,
} from "@logos-stream/mbd-core";
import {
  arbitraryCircuit,
  arbitraryCover,
  arbitraryNetwork,
  forAll,
  truthTables,
} from "@logos-stream/mbd-core/testing";
import { primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { DesignStringifyStream, type Format, parseDesigns, stringifyDesign } from "./mod.ts";
import { arbitraryClocked, arbitraryMachine, arbitraryMapped, withHostileNames } from "./testing/designs.ts";
import { LIBRARY, lossesOf, read, write } from "./testing/helpers.ts";
import { ADDERS, MACHINE } from "./testing/samples.ts";

/** What each format keeps besides the function. */
const KEEPS: Partial<Record<Format, { dontCares: boolean; latches: boolean }>> = {
  pla: { dontCares: true, latches: true },
  blif: { dontCares: true, latches: true },
  csv: { dontCares: true, latches: false },
  tsv: { dontCares: true, latches: false },
  eqn: { dontCares: false, latches: true },
  textbook: { dontCares: true, latches: true },
  markdown: { dontCares: true, latches: false },
  mll: { dontCares: true, latches: false },
  aig: { dontCares: false, latches: true },
  aag: { dontCares: false, latches: true },
  bench: { dontCares: false, latches: true },
  verilog: { dontCares: false, latches: true },
  json: { dontCares: true, latches: true },
};

function portNames(design: Circuit): string[][] {
  return [design.inputs, design.outputs.slice(0, primaryOutputCount(design))];
}

function roundTrip<Design extends Circuit | Machine>(design: Design, format: Format): Design {
  return read<Design>(stringifyDesign(design, { format }), { library: LIBRARY });
}

describe("writing and then reading", () => {
  for (
    const [format, keeps] of Object.entries(KEEPS) as [Format, { dontCares: boolean; latches: boolean }][]
  ) {
    const designs: fc.Arbitrary<Circuit> = format === "pla" ? arbitraryCover(keeps) : arbitraryCircuit(keeps);

    it(`keeps function, ports and latches in ${format}`, () => {
      forAll(designs, (design) => {
        const result = roundTrip(design, format);
        assertEquals(truthTables(result), truthTables(design));
        assertEquals([portNames(result), result.latches], [portNames(design), design.latches]);
      }, 60);
    });

    it(`keeps the function under hostile names in ${format}, and warns of each file with a renamed port`, () => {
      forAll(withHostileNames(designs), (design) => {
        const result = roundTrip(design, format), losses = lossesOf(design, format);
        if (!losses.includes("don't cares of")) assertEquals(truthTables(result), truthTables(design));
        const primary = (
          circuit: Circuit,
        ): string[][] => [
          circuit.inputs.slice(0, circuit.inputs.length - circuit.latches.length),
          portNames(circuit)[1],
        ];
        if (!losses.includes("is written as")) assertEquals(primary(result), primary(design));
      }, 100);
    });

    it(`gives back each design of a stream in ${format}`, () => {
      forAll(fc.array(designs, { minLength: 2, maxLength: 3 }), (list) => {
        const bytes = Uint8Array.from(list.flatMap((design) => [...stringifyDesign(design, { format })]));
        assertEquals(
          (parseDesigns(bytes, { strict: true }) as Circuit[]).map(truthTables),
          list.map(truthTables),
        );
      }, 20);
    });

    if (!keeps.latches || format === "pla") continue;
    it(`keeps clocks and state codes in ${format}`, () => {
      forAll(arbitraryClocked(), (design) => {
        const result = roundTrip(design, format);
        assertEquals(truthTables(result), truthTables(design));
        assertEquals([result.latches, result.stateCodes], [design.latches, design.stateCodes]);
      }, 40);
    });
  }

  for (const format of ["blif", "verilog", "json"] as const) {
    it(`keeps every cell in ${format}`, () => {
      const cells = ({ nodes }: Network): string[] =>
        nodes.flatMap(({ cell }) => cell ? [cell.name] : []).sort();
      forAll(withHostileNames(arbitraryMapped()), (design) => {
        const result = roundTrip(design, format);
        assertEquals([cells(result), truthTables(result)], [cells(design), truthTables(design)]);
      }, 60);
    });
  }

  it("keeps a cover's type and phases in PLA", () => {
    const flags = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    forAll(
      fc.tuple(arbitraryCover(), fc.constantFrom<Cover["rest"]>("on", "dont-care"), flags),
      ([cover, rest, inverted]) => {
        const cubes = cover.cubes.map((cube) =>
          rest === "on" ? { ...cube, outputs: cube.outputs.replaceAll("1", "0") } : cube
        );
        const design = { ...cover, cubes, rest, inverted: inverted.slice(0, cover.outputs.length) };
        assertEquals(truthTables(roundTrip(design, "pla")), truthTables(design));
      },
    );
  });

  it("keeps a network's data exactly in JSON", () => {
    forAll(withHostileNames(arbitraryNetwork()), (design) => {
      assertEquals(roundTrip(design, "json"), JSON.parse(JSON.stringify(design)));
    }, 30);
  });

  for (const format of ["kiss2", "json"] as const) {
    it(`keeps a machine's states, rows and first state in ${format}`, () => {
      const behaviour = ({ states, transitions, reset }: Machine): unknown => ({
        states: states.toSorted(),
        start: [reset === undefined, states[reset ?? 0]],
        rows: transitions.filter(({ to, outputs }) => to >= 0 || /[01]/.test(outputs))
          .map(({ inputs, from, to, outputs }) => [inputs, states[from], states[to], outputs].join()).sort(),
      });
      forAll(
        arbitraryMachine(),
        (machine) => assertEquals(behaviour(roundTrip(machine, format)), behaviour(machine)),
      );
      forAll(withHostileNames(arbitraryMachine()), (machine) => {
        assertEquals(roundTrip(machine, format).states.length, machine.states.length);
      });
    });
  }
});

describe("a format that cannot hold a design", () => {
  const free = read(".i 1\n.o 1\n1 1\n0 -\n"), counter = read(".outputs q\n.latch d q 0\n.names q d\n0 1\n");

  it("warns of lost don't cares", () => {
    for (const format of ["eqn", "aig", "aag", "bench", "verilog"] as const) {
      assertMatch(lossesOf(free, format), /cannot hold don't cares/);
      assertEquals(lossesOf(read(ADDERS.pla!), format), "");
    }
  });

  it("refuses latches", () => {
    for (const format of ["csv", "tsv", "mll"] as const) {
      assertThrows(() => write(counter, format), InputError, "latches");
    }
  });

  it("names the command that makes the right kind", () => {
    assertThrows(() => write(read(MACHINE), "verilog"), InputError, '"encode"');
    assertThrows(() => write(toNetwork(free), "pla"), InputError, '"minimize"');
    assertThrows(() => write(free, "mbd"), InputError, '"reorder"');
  });
});

it("DesignStringifyStream writes each kind in its own format", async () => {
  const designs = [ADDERS.pla!, ADDERS.mbd!, ADDERS.eqn!, MACHINE].map((text) => read(text));
  const text = await new Response(ReadableStream.from(designs).pipeThrough(new DesignStringifyStream()))
    .text();
  assertEquals(parseDesigns(text).map(({ kind }) => kind), ["cover", "diagram", "network", "machine"]);
  assert(text.includes(".names"));
});
