// Type-checks the source, and checks that every public export is documented. Tests are left out, because
// the standard library's npm build has no declarations for its assertions.
import { deno, filesBelow, isSource } from "./tools.ts";

const source = ["packages", "apps", "bench", "scripts"].flatMap(filesBelow).filter(isSource);
await deno("check", "--quiet", ...source);
await deno("doc", "--quiet", "--lint", ...source.filter((path) => /^packages\/[^/]+\/mod\.ts$/.test(path)));
