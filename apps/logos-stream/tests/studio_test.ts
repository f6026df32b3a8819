import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { inScratch, ROOT, succeed } from "./harness.ts";
import { serveStudio } from "./served_studio.ts";
import {
  choose,
  click,
  describeStudio,
  download,
  open,
  page,
  press,
  settled,
  step,
  tabTo,
  text,
} from "./studio_page.ts";

const HOSTILE = "<img/src=x/onerror=alert(1)>";

describeStudio("the studio", serveStudio, () => {
  step("reorders an example: by hand, then by a method", async () => {
    await choose("#examples", "A bad order").then(settled);
    // Bryant's figures for this function, 16 and 8, count two terminals.
    assertEquals([await text("#size"), await page.locator("#viewport .node:not(.port)").count()], [
      "15 nodes",
      15,
    ]);
    await click("[aria-label='Swap a3 and b1']");
    assertEquals(await text("#size"), "15 → 11 nodes");
    await page.selectOption("[data-key=method]", "sift").then(settled);
    assertEquals(await text("#size"), "11 → 7 nodes");
  });

  step(
    "maps it, and downloads a proven netlist that the shell pipe also gives",
    () =>
      inScratch(async (cwd) => {
        await choose("#add-stage", "map").then(settled);
        assertEquals(await page.locator(".proof").allTextContents(), ["", "✓ proven", "✓ proven"]);
        Deno.writeTextFileSync(`${cwd}/pairs.eqn`, await page.inputValue("#editor"));
        await download("blif", `${cwd}/mapped.blif`);
        await download("aig", `${cwd}/mapped.aig`);
        await succeed(
          `${await text("#pipe")} | cmp - mapped.blif
        for file in mapped.*; do logos-stream verify pairs.eqn $file; done`,
          { cwd },
        );
        await open("binary.aig", Deno.readFileSync(`${cwd}/mapped.aig`));
        assertMatch(await text("#figures"), /^inputs6outputs1/);
      }),
  );

  step("inspects a node that is clicked", async () => {
    await open("gates.eqn", "INORDER = a b c;\nOUTORDER = y;\nt = a*b;\nu = t + !a;\ny = u*a + c;\n");
    await click("#viewport [data-signal]:has-text('u')");
    assertMatch(await text(".equation"), /^u = (a' \+ t|t \+ a')$/);
    // `t` is never 1 without `a`, and `y` looks at `u` only while `a` is 1.
    const products = (await page.locator("#inspector dd").allTextContents()).map((cube) =>
      cube.match(/\w'?/g).sort()
    );
    assertEquals(products, [["a'", "t"], ["a'", "t'"]]);
    assertEquals(await page.locator("#inspector-body > svg").count(), 2);
  });

  step("pans and zooms", async () => {
    const box = () => page.locator("#viewport > svg").boundingBox(), fitted = await box();
    await page.mouse.move(fitted.x + 5, fitted.y + 5);
    await page.mouse.down();
    await page.mouse.move(fitted.x + 45, fitted.y + 25);
    await page.mouse.up();
    assertEquals(Math.round((await box()).x - fitted.x), 40);
    await page.keyboard.press("+");
    assert((await box()).width > fitted.width * 1.2);
    await page.keyboard.press("0");
    assertEquals(await box(), fitted);
  });

  step("shows a long run's progress, cancels it and goes on working", async () => {
    await choose("#examples", "Eight-bit multiplier");
    await page.waitForSelector(".step[data-state=running]:has-text('nodes')");
    await page.click("#cancel");
    assertEquals([await text("#placeholder"), await text("#cancel")], ["Cancelled.", "Resume"]);
    await choose("#examples", "Sequence detector").then(settled);
    await click(".step:has-text('encode')");
    assertMatch(await text("#viewport"), /idle\{idle, zero\}[01]{2}/);
  });

  step("points at the line of an error, and keeps the input over a reload", async () => {
    const broken = ".i 2\n.o 1\n11 1\n1z 1\n.e\n";
    await page.fill("#editor", broken);
    await page.reload().then(settled);
    assertEquals(await page.inputValue("#editor"), broken);
    assertMatch(await text("#source-notices"), /:4:2: .*"z"/);
    await page.click("text=Go to line 4");
    await page.keyboard.type("0").then(settled);
    assertEquals([await page.inputValue("#editor"), await text("#source-notices")], [
      broken.replace("z", "0"),
      "",
    ]);
    assertMatch(await text(".step:has-text('reduce')"), /error/);
  });

  step("works by keyboard alone", async () => {
    await tabTo("#examples");
    await press("Enter", "ArrowDown", "ArrowUp", "Enter");
    const before = await text("#viewport");
    await tabTo("#table td button");
    await press("1", "ArrowDown", "x");
    assertMatch(await page.inputValue("#editor"), /0000 1\n0001 -\n/);
    assertNotEquals(await text("#viewport"), before);
    await tabTo("#views [data-key=Schematic]");
    await press("Enter");
    await tabTo("[data-key=node]");
    await press("ArrowDown");
    assertMatch(await text(".equation"), /^y = /);
  });

  step("keeps a table in its format when a cell is clicked", async () => {
    await open("or.csv", "a,b,,y\n0,0,,0\n0,1,,1\n1,0,,1\n1,1,,1\n");
    await click("#table tbody tr:last-child button");
    assertMatch(await page.inputValue("#editor"), /^a,b,.?,y\r?\n[^]*^1,1,.?,[xX-]\r?$/m);
  });

  step("takes a dropped file, and shows hostile names as text", async () => {
    const content = `.i 2\n.o 1\n.ilb ${HOSTILE} b\n.ob y${HOSTILE}\n11 1\n.e\n`;
    await page.evaluate(([content, name]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [content, `${HOSTILE}.pla`]);
    await page.waitForSelector("#table th:has-text('onerror')");
    for (const stage of ["reorder", "map"]) {
      await choose("#add-stage", stage).then(settled);
      assertStringIncludes(await text("#viewport"), HOSTILE);
    }
    await click("#viewport [data-signal]");
    assertStringIncludes(await text(".equation"), HOSTILE);
    assertStringIncludes(await text("#pipe"), `'${HOSTILE}.pla'`);
    assertEquals(await page.locator("main img").count(), 0);
  });

  step("fits a phone's width", async () => {
    await page.setViewportSize({ width: 400, height: 800 });
    assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 400);
    await open("adder.blif", Deno.readFileSync(`${ROOT}/fixtures/hierarchy.blif`));
    assert((await page.locator("#viewport > svg").boundingBox()).width <= 400);
  });
});
