import { InputError } from "@logos-stream/mbd-core";
import { print } from "./io/sink.ts";
import type { Settings } from "@logos-stream/pipeline/unstable";

const HOST = "127.0.0.1", DEFAULT_PORT = 8417;

const MEDIA_TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  svg: "image/svg+xml",
};

/** The page states its own policy, for hosts that send none. This one also binds its workers. */
const HEADERS = {
  "content-security-policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

interface Asset {
  body: Uint8Array<ArrayBuffer>;
  type: string;
}

/** The built page by URL path. It is read once, so that no request ever reaches the file system. */
function readAssets(directory: URL): Map<string, Asset> {
  const assets = new Map<string, Asset>();
  for (const { name, isFile } of Deno.readDirSync(directory)) {
    const type = MEDIA_TYPES[name.slice(name.lastIndexOf(".") + 1)];
    if (isFile && type) assets.set(`/${name}`, { type, body: Deno.readFileSync(new URL(name, directory)) });
  }
  return assets.set("/", assets.get("/index.html")!);
}

function respond({ method, url }: Request, assets: Map<string, Asset>): Response {
  const refuse = (status: number, text: string, headers = {}): Response =>
    new Response(`${text}\n`, { status, headers: { ...HEADERS, ...headers } });
  const target = URL.parse(url);
  // Another site can point a name of its own at this address, and its requests then carry that name.
  if (!target || ![HOST, "localhost"].includes(target.hostname)) {
    return refuse(403, `Ask for ${HOST} or localhost.`);
  }
  if (method !== "GET" && method !== "HEAD") {
    return refuse(405, "Method not allowed.", { allow: "GET, HEAD" });
  }
  const asset = assets.get(target.pathname);
  return asset
    ? new Response(asset.body, { headers: { ...HEADERS, "content-type": asset.type } })
    : refuse(404, "Not found.");
}

function listen(port: number, assets: Map<string, Asset>): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: HOST, port, onListen: () => {} }, (request) => respond(request, assets));
  } catch (error) {
    const cause = error instanceof Deno.errors.AddrInUse
      ? "is in use"
      : error instanceof Deno.errors.PermissionDenied && "needs privileges";
    throw cause
      ? new InputError(`port ${port} ${cause}; name another with --port, or take any with --port 0`)
      : error;
  }
}

/** Serves the page that lies beside the bundle until the process is stopped. Prints its address first. */
export async function serveStudio(operands: string[], { port = DEFAULT_PORT }: Settings): Promise<number> {
  if (operands.length > 0) {
    throw new InputError(`studio takes no files; drop ${operands[0]} on the page instead`);
  }
  const server = listen(port, readAssets(new URL("../studio/", import.meta.url)));
  await print([`The studio is at http://${HOST}:${server.addr.port}/ (Ctrl-C stops it)\n`]);
  await server.finished;
  return 0;
}
