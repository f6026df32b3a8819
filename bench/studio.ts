// Times a running studio in Chromium: deno run -A bench/studio.ts URL CHROMIUM
import { chromium } from "playwright-core";

const LOADS = 5, EDITS = 21;

/** In the page: resolves with the clock's reading at the frame that shows the next picture. */
const NEXT_PICTURE = `new Promise((resolve) => {
  const observer = new MutationObserver((records) => {
    if (!records.some(({ target }) => target.id === "viewport")) return;
    observer.disconnect();
    requestAnimationFrame(() => resolve(performance.now()));
  });
  observer.observe(document, { childList: true, subtree: true });
})`;
const BUSY = "#cancel:not([hidden]), [aria-busy=true]";

function report(name: string, times: number[]): void {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  console.log(`${name}: median ${sorted[sorted.length >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`);
}

const [url, executablePath] = Deno.args;
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
try {
  const loads: number[] = [];
  for (let k = 0; k < LOADS; k++) {
    // Each page has a context of its own, and so an empty cache.
    const page = await browser.newPage();
    await page.addInitScript(`globalThis.firstPicture = ${NEXT_PICTURE}`);
    await page.goto(url);
    loads.push(await page.evaluate<number>("firstPicture"));
    await page.close();
  }
  report("load to first picture", loads);

  const page = await browser.newPage();
  await page.goto(url);
  for (const [example, stage] of [["Karnaugh", "minimize"], ["Seven", "minimize"], ["Seven", "map"]]) {
    await page.click("#examples");
    await page.click(`#menu button:has-text("${example}")`);
    await page.click(`.step:has-text("${stage}")`);
    const edits: number[] = [];
    for (let k = 0; k < EDITS; k++) {
      await page.waitForSelector(BUSY, { state: "detached" });
      edits.push(
        await page.evaluate<number>(`(async () => {
        const start = performance.now(), shown = ${NEXT_PICTURE}, cells = document.querySelectorAll("#table td button");
        cells[${k} * 5 % cells.length].click();
        return await shown - start;
      })()`),
      );
    }
    report(`edit to picture after ${stage}`, edits);
  }
} finally {
  await browser.close();
}
