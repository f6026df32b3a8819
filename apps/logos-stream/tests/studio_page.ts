import { Buffer } from "node:buffer";
import { assert, assertEquals } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { chromium } from "playwright-core";
import { findTool } from "./harness.ts";

const executablePath = findTool("chromium");
/** Milliseconds to wait for anything, which is long enough for a busy machine. */
const PATIENCE = 120_000;

/** The page under test, and the address that it came from. */
export let page, url;
let browser;
/** Errors, dialogs and requests to other hosts, of which there must be none. */
const complaints = [];

/** Goes to an address as a new visitor, who has nothing stored. */
export async function visit(address = url) {
  await page?.close();
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(PATIENCE);
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(new URL(url).origin)) complaints.push(request.url());
  });
  await page.goto(address);
  await settled();
}

/** A suite whose steps share one page, served by `serve`. Each step goes on where the last one ended. */
export function describeStudio(name, serve, body) {
  if (!executablePath) return describe.skip(`${name} (skipped: chromium not installed)`, body);
  describe(name, () => {
    let server;
    before(async () => {
      ({ url } = server = await serve());
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-gpu", "--disable-quic"],
        timeout: PATIENCE,
      });
      await visit();
    });
    after(async () => {
      await browser?.close();
      await server?.stop();
    });
    body();
  });
}

export function step(name, body) {
  it(name, () => body().then(() => assertEquals(complaints.splice(0), [])));
}

/** Waits until every stage, proof and picture is done. */
export function settled() {
  return page.waitForFunction(() => !document.querySelector("#cancel:not([hidden]), [aria-busy=true]"));
}

export function text(selector) {
  return page.textContent(selector);
}

export function texts(selector) {
  return page.locator(selector).allTextContents();
}

export async function click(selector) {
  await page.click(selector);
  await settled();
}

export async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key).then(settled);
}

/** Replaces the text of the field that has the focus. */
export async function retype(value) {
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(value);
  await settled();
}

/** Presses Tab until `selector` has the focus. */
export async function tabTo(selector) {
  const isThere = () => page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
  const isBehind = await page.evaluate(
    (wanted) =>
      document.activeElement.compareDocumentPosition(document.querySelector(wanted)) &
      Node.DOCUMENT_POSITION_PRECEDING,
    selector,
  );
  for (let presses = 0; !await isThere(); presses++) {
    assert(presses < 60, `Tab does not reach ${selector}`);
    await page.keyboard.press(isBehind ? "Shift+Tab" : "Tab");
  }
}

/** Presses a button by keyboard. */
export async function activate(selector) {
  await tabTo(selector);
  await press("Enter");
}

export async function choose(menu, item) {
  await page.click(menu);
  await page.click(`#menu b:text-is("${item}")`);
}

export async function open(name, content) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.waitForFunction((name) => document.querySelector("#source-name").textContent === name, name);
  await settled();
}

export async function download(format, path) {
  const [file] = await Promise.all([page.waitForEvent("download"), choose("#download", format)]);
  await file.saveAs(path);
}
