import type { PictureFormat } from "@logos-stream/draw";
import type { Format } from "@logos-stream/formats";
import { defaultFormat, FORMATS } from "@logos-stream/formats/unstable";
import type { Design } from "@logos-stream/mbd-core";
import { Backend } from "../model/backend.ts";
import type { PictureRequest } from "../worker/tasks.ts";
import { byId, element, fill } from "./dom.ts";
import { type MenuItem, openMenu } from "./dialog.ts";

const PICTURE_FORMATS: [PictureFormat, string][] = [
  ["svg", "this picture"],
  ["html", "this picture as a page"],
  ["dot", "this graph, for Graphviz"],
];
/** Milliseconds that the browser has to begin a download. */
const URL_LIFETIME = 60_000;

function save(parts: BlobPart[], name: string): void {
  const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
}

/** Saves a result in any format that can hold it, or its picture. */
export class Downloads {
  readonly #backend = new Backend();

  offer(design: Design, picture: PictureRequest | undefined): void {
    const own = defaultFormat(design), isMachine = design.kind === "machine";
    const formats = (Object.keys(FORMATS) as Format[]).filter((format) =>
      format !== own && FORMATS[format].kinds.some((kind) => (kind === "machine") === isMachine)
    );
    const items = [own, ...formats].map((format): MenuItem => ({
      title: format,
      help: FORMATS[format].description,
      choose: () => this.#saveDesign(design, format),
    }));
    const isGraph = !["karnaugh", "levels"].includes(picture?.settings.as ?? "");
    for (const [format, help] of PICTURE_FORMATS) {
      if (picture && (isGraph || format !== "dot")) {
        items.push({ title: format, help, choose: () => this.#savePicture(picture, format) });
      }
    }
    openMenu("Download as", items);
  }

  /** Shows what became of the last download, or nothing. */
  report(kind = "", ...messages: string[]): void {
    fill(
      byId("download-notices"),
      ...messages.map((message) => element("p", { class: `notice ${kind}` }, message)),
    );
  }

  async #saveDesign(design: Design, to: Format): Promise<void> {
    this.report("late", `Writing ${to}…`);
    const { value, problem } = await this.#backend.run("write", { design, to });
    if (problem) return this.report("error", problem.message);
    this.report("warning", ...value.warnings);
    save(value.chunks as BlobPart[], value.name + value.extension);
  }

  async #savePicture(request: PictureRequest, format: PictureFormat): Promise<void> {
    const { value, problem } = await this.#backend.run("picture", {
      ...request,
      extras: { ...request.extras, format },
    });
    if (problem) return this.report("error", problem.message);
    this.report();
    save([value], `${request.design.name}.${format}`);
  }
}
