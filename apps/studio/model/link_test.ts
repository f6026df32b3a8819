import { InputError } from "@logos-stream/mbd-core";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { checkSession } from "./check.ts";
import { EXAMPLES } from "./examples.ts";
import { fromFragment, toFragment } from "./link.ts";

const SESSION = {
  source: { name: "π.eqn", text: "y = a*b;\n" },
  reading: { from: "eqn" },
  stages: [{ command: "map", options: { mux: true, goal: "delay" } }, {
    command: "map",
    options: { library: "my.genlib" },
  }],
  selected: 2,
  library: { name: "my.genlib", text: "GATE inv 1 O=!a;" },
};
/** That session in a link of version 1, which every later studio must open. */
const VERSION_1 =
  "#design=1.H4sIAAAAAAAA_3zPvQrCMBTF8VeJZ5Qg6HhLBwdxdHFTh9v2WgL50CQVSwn4hr6SdNHN-fzO8J-QwhBbAU3w7ASE92sldw-NLM8MwqhqxcumOnsUjSjcGd_P_hqDA2HGRSNl7iWBThPa4Bz7DgTHN2iEWzbBp_njhicox0E0-sAWhE4sjyhF__1Z00SO4zyNq168NQ1KuWgksdJm6UAb_VPfmJ_-9uy3x50y_qHW6lAvuEIpHwAAAP__AwCEb9JnBgEAAA";

describe("a link", () => {
  it("holds a whole session", async () => {
    for (const session of [{ ...SESSION, view: "Text" }, ...EXAMPLES.map(({ session }) => session())]) {
      assertEquals(await fromFragment(await toFragment(session)), session);
    }
    assertEquals(await fromFragment(VERSION_1), SESSION);
  });

  it("survives what mail does to it", async () => {
    const mailed = `${VERSION_1.slice(0, 40).replace("=", "%3D")}%0D%0A${VERSION_1.slice(40)}).`;
    assertEquals(await fromFragment(mailed), SESSION);
  });

  it("is refused when cut short, and never opens as another design when a character changes", async () => {
    for (let at = 1; at < VERSION_1.length - 1; at++) {
      await assertRejects(() => fromFragment(VERSION_1.slice(0, at)), InputError, "damaged");
      const changed = VERSION_1.slice(0, at) + (VERSION_1[at] === "A" ? "B" : "A") + VERSION_1.slice(at + 1);
      assertEquals(
        await fromFragment(changed).catch((error) => error instanceof InputError && SESSION),
        SESSION,
      );
    }
    await assertRejects(() => fromFragment(VERSION_1.replace("=1.", "=2.")), InputError, "newer studio");
  });

  it("is refused if it holds what the page could not have made", async () => {
    const changes = [
      { source: { name: 1, text: "" } },
      { reading: { output: "notes.txt" } },
      { reading: { from: true } },
      { stages: [{ command: "studio", options: {} }], selected: 0 },
      { stages: [{ command: "minimize", options: { "out-dir": "." } }], selected: 0 },
      { stages: [null], selected: 0 },
      { selected: 3 },
      { selected: 0.5 },
      { library: null },
    ];
    for (const change of changes) {
      await assertRejects(
        async () => fromFragment(await toFragment({ ...SESSION, ...change })),
        InputError,
        "damaged",
      );
    }
  });

  it("is not made of a design that no browser would take", async () => {
    const source = { name: "large", text: " ".repeat(17e6) };
    await assertRejects(() => toFragment({ ...SESSION, source }), InputError, "too large");
  });
});

describe("a stored session", () => {
  it("of the first release opens whole", () => {
    const stages = [
      { command: "reorder", options: { method: "none", order: "b,a", cost: "plain" } },
      { command: "minimize", options: { "single-output": true, phase: "best", effort: "high" } },
      { command: "map", options: { lut: "6", "ignore-dont-cares": true } },
      { command: "map", options: { mux: true, method: "diagram" } },
      { command: "encode", options: { code: "idle=00", bits: "2", complete: true } },
    ];
    const stored = { ...SESSION, source: { name: "f.aig", binary: true, text: "aig 0 0 0 0 0\n" }, stages };
    assertEquals(checkSession(stored), stored);
  });
});
