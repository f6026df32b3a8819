import { COMMAND, ROOT } from "./harness.ts";

/** A running `logos-stream studio`. */
export interface ServedStudio {
  url: string;
  port: number;
  stop(): Promise<void>;
}

/** Starts the studio on a free port, and waits until it has printed its address. */
export async function serveStudio(
  command: string = COMMAND,
  env?: Record<string, string>,
): Promise<ServedStudio> {
  const child = new Deno.Command(command, { args: ["studio", "--port", "0"], env, cwd: "/", stdout: "piped" })
    .spawn();
  const reader = child.stdout.getReader(), { value } = await reader.read();
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(new TextDecoder().decode(value))!;
  const stop = async (): Promise<void> => {
    child.kill();
    await Promise.all([child.status, reader.cancel()]);
  };
  return { url, port: Number(port), stop };
}

/** Serves the built page below a path of its own, as a web host that knows nothing of it would. */
export function serveStatically(): ServedStudio {
  const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, ({ url }) => {
    const [, name] = /^\/some\/course\/([\w.-]*)$/.exec(new URL(url).pathname) ?? [];
    if (name === undefined) return new Response(null, { status: 404 });
    const file = name || "index.html";
    const headers = { "content-type": types[file.split(".").at(-1)] };
    return new Response(Deno.readFileSync(`${ROOT}/dist/studio/${file}`), { headers });
  });
  const { port } = server.addr;
  return { url: `http://127.0.0.1:${port}/some/course/`, port, stop: () => server.shutdown() };
}
