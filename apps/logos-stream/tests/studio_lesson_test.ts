import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { inScratch } from "./harness.ts";
import { serveStatically } from "./served_studio.ts";
import {
  activate,
  click,
  describeStudio,
  download,
  page,
  press,
  retype,
  settled,
  step,
  tabTo,
  text,
  texts,
  url,
  visit,
} from "./studio_page.ts";

const HOSTILE = "</svg><img/src=x/onerror=alert(1)>";

const equations = () => texts("#equations li");
const header = async () => (await texts("#table thead th")).join(" ");
const column = async () => (await texts("#table td")).join("");
const count = (selector) => page.locator(selector).count();
/** The values in the first map, by the number of their rows in the table. */
const mapValues = () =>
  page.$$eval(
    "#map-viewport .cell",
    (cells) =>
      cells.toSorted((a, b) => a.dataset.point - b.dataset.point).map((cell) => cell.textContent).join(""),
  );

async function openExample(title) {
  await activate("#examples");
  while (!(await text("#menu :focus")).startsWith(title)) await page.keyboard.press("ArrowDown");
  await press("Enter");
}

async function shareLink() {
  await activate("#share");
  const link = await page.inputValue("#link");
  await press("Escape");
  return link;
}

describeStudio("a lesson in the studio, on a static host", serveStatically, () => {
  step("goes from an empty page to a minimized, drawn majority gate in six clicks", async () => {
    const cells = [3, 5, 6, 7].map((row) => `#table tbody tr:nth-child(${row + 1}) button`);
    // The clicks do not wait for their results, as a quick hand would not.
    for (const selector of ["#new", "text=New table", ...cells]) await page.click(selector);
    await settled();
    assertEquals(await equations(), ["y = ab + ac + bc"]);
    assertEquals([await count("#viewport .and"), await count("#viewport .or"), await count(".loop")], [
      3,
      1,
      3,
    ]);
    assertEquals(await texts(".proof"), ["", "✓ proven"]);
  });

  step("lets values flow from a clicked input", async () => {
    const lit = async () => [await text("#viewport .output .value"), await count("#viewport .net.high")];
    await click("#viewport [aria-label=a]");
    assertEquals(await lit(), ["0", 1]);
    await press("ArrowDown", "ArrowDown", "Space");
    // The wires of a, c, their product and the output.
    assertEquals(await lit(), ["1", 4]);
    await press("0");
    assertEquals(await lit(), ["0", 1]);
  });

  step("lights a term with its loop and its gate, from either side", async () => {
    const lit = () => page.$$eval(".lit", (all) => all.map((one) => one.dataset.term));
    await page.mouse.move(0, 0);
    await tabTo("#equations [data-term]");
    await press("ArrowRight");
    assertEquals(await lit(), ["a c", "a c", "a c"]);
    await page.hover("#map-viewport [data-point='3']");
    assertEquals(await lit(), ["b c", "b c", "b c"]);
  });

  step("edits in a map that fills its pane", async () => {
    await activate("#views [data-key=Karnaugh]");
    const [map, pane] = await Promise.all(
      ["#viewport .cells", "#viewport"].map((part) => page.locator(part).boundingBox()),
    );
    assert(map.width > 0.5 * pane.width || map.height > 0.5 * pane.height);
    await click("#viewport [data-point='7']");
    await press("ArrowUp", "ArrowLeft", "1");
    assertEquals([await column(), await equations()], ["0101011X", ["y = ab + c"]]);
    await activate("#views [data-key='Map + gates']");
  });

  step("keeps equations, table, map and gates in step", async () => {
    await activate("#source-modes [data-key=Equations]");
    assertMatch(await page.inputValue("#editor"), /= (ab \+ c|c \+ ab) \+ d\(7\)/);
    await tabTo("#editor");
    await retype("y = ab + ab' + a'c");
    assertEquals([await equations(), await mapValues(), await count("#viewport .and")], [
      ["y = a + c"],
      "01011111",
      0,
    ]);
    await click("#map-viewport [data-point='2']");
    assertEquals((await page.inputValue("#editor")).match(/^y = (.*)/m)[1].split(" + ").sort(), [
      "a",
      "b",
      "c",
    ]);
    await activate("#source-modes [data-key=Table]");
    assertEquals([await column(), await equations()], ["01111111", ["y = a + b + c"]]);
  });

  step("makes a table from names, and adds, renames and removes columns", async () => {
    await activate("#new");
    await retype("sel, en, sel");
    await press("Enter");
    assertEquals(await text("#menu [role=alert]"), "Two columns are named sel.");
    await retype("sel, en");
    await press("Enter");
    await tabTo("#table td button");
    await press("ArrowDown", "1");
    assertEquals(await equations(), ["y = sel'·en"]);
    await activate("#add-input");
    await press("Enter");
    await activate("#add-output");
    await press("Enter");
    assertEquals(await header(), "sel en a y z");
    await activate("#table [data-key='inputs 1']");
    await retype("go");
    await press("Enter");
    assertEquals(await equations(), ["y = sel'·go", "z = 0"]);
    await activate("#table [data-key='inputs 0']");
    await activate("#menu form button:last-child");
    assertEquals([await header(), await equations()], ["go a y z", ["y = go", "z = 0"]]);
  });

  step("undoes and redoes, even an example and over a reload", async () => {
    await press("ControlOrMeta+z");
    assertEquals(await header(), "sel go a y z");
    await press("ControlOrMeta+Shift+z");
    await openExample("Counter");
    await page.reload().then(settled);
    await activate("#undo");
    assertEquals([await header(), await equations()], ["go a y z", ["y = go", "z = 0"]]);
    await activate("#redo");
    assertEquals(await text("#source-name"), "counter.v");
  });

  step("steps the clock of a counter, and of a state table", async () => {
    await tabTo("#clock");
    for (let cycle = 1; cycle <= 9; cycle++) {
      await page.keyboard.press("Enter");
      assertEquals(parseInt((await texts("#viewport .output .value")).reverse().join(""), 2), cycle % 8);
    }
    await activate("#restart");
    assertEquals(await text("#state"), "q0=0 q1=0 q2=0");

    await openExample("Sequence detector");
    for (let bit = 0; bit < 2; bit++) {
      for (const button of ["#switches button", "#clock"]) await activate(button);
    }
    await activate("#switches button");
    assertEquals([await text("#viewport .present"), await text("#state")], [
      "ten",
      "state ten, next one, y0=1",
    ]);
  });

  step("shares a design in a link, with its names as text in the page and in pictures", async () => {
    await activate("#new");
    await retype(`${HOSTILE} b`);
    await press("Enter");
    await tabTo("#table td button");
    await press("1");
    await activate("#views [data-key=Schematic]");
    const shown = await equations();
    assertEquals(shown, [`y = ${HOSTILE}'·b'`]);
    await visit(await shareLink());
    await page.waitForSelector("#table th:has-text('onerror')").then(settled);
    assertEquals([await equations(), await text("#views [aria-pressed=true]"), page.url()], [
      shown,
      "Schematic",
      url,
    ]);
    await activate("#table th button");
    assertStringIncludes(await text("#menu-heading"), HOSTILE);
    await press("Escape");
    await activate("#views [data-key='Map + gates']");
    assertEquals(await count("main img, dialog img"), 0);
    await inScratch(async (directory) => {
      for (const [format, type] of [["svg", "image/svg+xml"], ["html", "text/html"]]) {
        await download(format, `${directory}/picture`);
        const found = await page.evaluate(([source, type]) => {
          const picture = new DOMParser().parseFromString(source, type);
          return ["img, parsererror", ".loop", ".and"].map((part) => picture.querySelectorAll(part).length);
        }, [Deno.readTextFileSync(`${directory}/picture`), type]);
        assertEquals(found, [0, 1, 1]);
      }
    });
  });

  step("says that a link is damaged, and keeps the work", async () => {
    const [link, before] = [await shareLink(), await equations()];
    await page.goto("about:blank");
    await page.goto(link.slice(0, -9));
    assertMatch(await text("#menu [role=alert]"), /damaged or cut short/);
    await press("Escape");
    assertEquals(await equations(), before);
  });

  step("draws some two hundred LUTs, with the critical path marked", async () => {
    await openExample("A critical path");
    const [, luts, levels] = /(\d+) LUTs, (\d+) levels/.exec(await text(".summary")).map(Number);
    assert(luts > 150);
    assertEquals([await count("#viewport .box"), await count("#viewport .critical")], [luts, levels]);
    assertEquals(await text("#critical-path"), `critical path: ${levels} levels`);
  });
});
