// Builds the command: dist/logos-stream and the bundle that it starts.
import { bundle } from "./tools.ts";

await bundle(["apps/logos-stream/main.ts"], "dist/command");
await Deno.copyFile("apps/logos-stream/launcher.sh", "dist/logos-stream");
await Deno.chmod("dist/logos-stream", 0o755);
