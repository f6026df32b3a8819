// Prints the closing line of a test run from its JUnit report. Suites only group tests, and are not counted.
import { readFileSync } from "node:fs";
import process from "node:process";

const report = readFileSync(process.argv[2], "utf8");
const cases = [...report.matchAll(/<testcase name="([^"]*)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs)];
const groups = new Set(cases.map(([, name]) => name.split(" &gt; ").slice(0, -1).join(" &gt; ")));
const tests = cases.filter(([, name]) => !groups.has(name)).map(([, , body = ""]) => body);
const failed = tests.filter((body) => /<(failure|error)/.test(body)).length;
const skipped = tests.filter((body) => body.includes("<skipped")).length;

console.log(
  `${tests.length - failed - skipped} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`,
);
process.exit(tests.length === 0 || failed > 0 ? 1 : 0);
