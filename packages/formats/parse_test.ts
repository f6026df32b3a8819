import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { type Design, InputError } from "@logos-stream/mbd-core";
import { forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { DesignParseStream, type Format, parseDesigns, stringifyDesign } from "./mod.ts";
import { assertRefused, read, warningsOf, write } from "./testing/helpers.ts";
import { ADDER_TABLES, ADDERS, MACHINE } from "./testing/samples.ts";

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let k = 0; k < text.length; k++) view.setUint16(2 * k, text.charCodeAt(k), littleEndian);
  return new Uint8Array(view.buffer);
}

/** Ways in which editors and people save the same file. */
const RESAVINGS: Record<string, (text: string, format: string) => string | Uint8Array> = {
  "as it is": (text) => text,
  "with a byte-order mark": (text) => utf8(`\ufeff${text}`),
  "as UTF-16LE": (text) => utf16(`\ufeff${text}`, true),
  "as UTF-16BE": (text) => utf16(`\ufeff${text}`, false),
  "as UTF-16 without a mark": (text) => utf16(text, true),
  "under a Latin-1 comment": (text) => Uint8Array.from(`# Größe\n${text}`, (letter) => letter.charCodeAt(0)),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with tabs": (text) => text.replaceAll(" ", "\t"),
  "with no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "with padded lines": (text) => text.replace(/^.+$/gm, "  $&  "),
  "with blank lines": (text) => `\n${text.replace(/(?<!\\)\n/g, "\n\n")}`,
  "without the last newline": (text) => text.trimEnd(),
  "with a DOS end-of-file byte": (text) => `${text}\x1a`,
  "under a title": (text) => `Module 3: a full adder, by A. Student\n\n${text}`,
  "in upper case": (text, format) => format === "json" ? text : text.toUpperCase(),
};

async function readChunks(chunks: (Uint8Array | string)[]): Promise<Design[]> {
  return await Array.fromAsync(ReadableStream.from(chunks).pipeThrough(new DesignParseStream()));
}

/** A valid file in every format. */
function sampleFiles(): [string, Uint8Array][] {
  const counter = read(".inputs e\n.outputs q\n.latch d q re e 0\n.names q e d\n01 1\n10 1\n");
  return [
    ...Object.entries({ ...ADDERS, kiss2: MACHINE }).map((
      [format, text],
    ): [string, Uint8Array] => [format, utf8(text)]),
    ...(["aig", "aag", "verilog", "bench"] as Format[]).map((format): [string, Uint8Array] => [
      `${format} with a latch`,
      stringifyDesign(counter, { format }),
    ]),
    ["aig", stringifyDesign(read(ADDERS.pla!), { format: "aig" })],
    ["a machine in json", stringifyDesign(read(MACHINE), { format: "json" })],
  ];
}

describe("a file saved again", () => {
  for (const [how, resave] of Object.entries(RESAVINGS)) {
    it(`reads the same ${how}`, () => {
      for (const [format, text] of Object.entries(ADDERS)) {
        const design = read(resave(text, format));
        assertEquals(truthTables(design), ADDER_TABLES, format);
        assertEquals([...design.inputs, ...design.outputs].join().toLowerCase(), "a,b,c,s,k", format);
      }
      assertEquals(write(read(resave(MACHINE, "kiss2"))).toLowerCase(), write(read(MACHINE)));
    });
  }

  it("keeps the names of a legacy code page", () => {
    assertEquals(read(Uint8Array.from("y = größe;", (letter) => letter.charCodeAt(0))).inputs, ["größe"]);
  });
});

describe("DesignParseStream", () => {
  it("gives the same designs wherever the chunks are cut", async () => {
    const named = ADDERS.eqn!.replaceAll("a", "😀é").replaceAll("\n", "\r\n"), random = new Random(5);
    const files = [
      ...sampleFiles().map(([, bytes]) => bytes),
      utf8(named),
      utf16(`\ufeff${named}`, true),
      named,
    ];
    for (const file of files) {
      for (const longest of [1, 3, 9, 40]) {
        const chunks = [];
        for (let at = 0; at < file.length;) chunks.push(file.slice(at, at += 1 + random.below(longest)));
        assertEquals(await readChunks(chunks), parseDesigns(file));
      }
    }
  });

  it("gives a design as soon as its end has arrived", async () => {
    for (
      const text of [ADDERS.pla, ADDERS.blif, ADDERS.mbd, ADDERS.verilog, ADDERS.mll, ADDERS.json, MACHINE]
    ) {
      const { readable, writable } = new DesignParseStream();
      writable.getWriter().write(text!);
      assertEquals((await readable.getReader().read()).value, read(text!));
    }
  });

  it("fails with the error of a bad design", async () => {
    await assertRejects(() => readChunks([".i 1\n.o 1\n", "z 1\n"]), InputError, "<input>:3:1");
  });
});

describe("parseDesigns", () => {
  it("lists the formats for empty or unknown input", () => {
    assertRefused(" \n# nothing\n", /empty.*pla, blif/);
    assertRefused("Dear reader\n", /no known format.*pla, blif/);
  });

  it("says what to do with a compressed file or a workbook", async () => {
    const packed = new Blob([".i 1\n.o 1\n1 1\n"]).stream().pipeThrough(new CompressionStream("gzip"));
    assertRefused(new Uint8Array(await new Response(packed).arrayBuffer()), /compressed.*zcat/);
    assertRefused("PK\x03\x04\x14\0\x06\0\x08\0[Content_Types].xml\ny = a;", /save the sheet as CSV/);
  });

  it("shows file, line, column and a caret", () => {
    assertRefused(".i 2\n.o 1\n1z 1\n", /^f\.pla:3:2: .*"z"\n {2}1z 1\n {3}\^$/, { file: "f.pla" });
  });

  it("turns a warning into an error when strict", () => {
    assertMatch(warningsOf(".i 1\n.o 1\n.p 2\n1 1\n"), /:3: \.p says 2.* 1 row/);
    assertRefused(".i 1\n.o 1\n.p 2\n1 1\n", /\.p says 2/, { strict: true });
  });

  it("goes on after a bad design if it can report it", () => {
    for (const text of [ADDERS.pla!, ADDERS.blif!, ADDERS.mbd!, ADDERS.json!, MACHINE]) {
      const errors: InputError[] = [], bad = text.replace(/^(.*\n.*\n.*\n)/, "$1.bad line\n");
      assertEquals(parseDesigns(text + bad + text, { onError: (error) => errors.push(error) }).length, 2);
      assertEquals(errors.length, 1);
    }
  });

  for (const [name, bytes] of sampleFiles()) {
    it(`gives a sound design or a located error for damaged ${name}`, () => {
      const byte = fc.oneof(fc.nat(255), fc.constantFrom(...utf8("019-. \n();,=\"\\[]{}'")));
      const edit = fc.tuple(
        fc.nat(bytes.length),
        fc.constantFrom(0, 1, 1, 2, 8, 30, 999),
        fc.array(byte, { maxLength: 2 }),
      );
      forAll(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const damaged = [...bytes];
        for (const [at, count, inserted] of edits) damaged.splice(at, count, ...inserted);
        let designs: Design[] = [];
        try {
          designs = parseDesigns(Uint8Array.from(damaged));
        } catch (error) {
          assert(error instanceof InputError && error.position, String(error));
        }
        // The JSON reader checks every invariant of a design.
        for (const design of designs) read(write(design, "json"));
      }, 150);
    });
  }
});
