import { openFile } from "./model/session.ts";
import { Studio } from "./model/studio.ts";
import { byId } from "./page/dom.ts";
import { PicturePanel } from "./page/picture_panel.ts";
import { PipePanel } from "./page/pipe_panel.ts";
import { SourcePanel } from "./page/source_panel.ts";
import { StepPanel } from "./page/step_panel.ts";
import { TopBar } from "./page/top_bar.ts";

const LIBRARY_FILE = /\.(genlib|lib|liberty)$/i;

const studio = new Studio(() => {
  for (const panel of panels) panel.render();
});
const topBar = new TopBar(studio);
const panels = [
  topBar,
  new SourcePanel(studio),
  new PipePanel(studio),
  new StepPanel(studio),
  new PicturePanel(studio),
];

/** A library becomes the target of the stages that map to cells. A design starts a new pipe. */
async function open(files: File[]): Promise<void> {
  for (const file of await Promise.all(files.map(openFile))) {
    if (!LIBRARY_FILE.test(file.name)) {
      studio.open({ source: file, reading: {}, stages: [], selected: 0 });
      continue;
    }
    const stages = studio.session.stages.map((stage) =>
      stage.options.library ? { ...stage, options: { ...stage.options, library: file.name } } : stage
    );
    studio.change({ library: file, stages });
  }
}

const chooser = byId<HTMLInputElement>("file");
byId("open").onclick = () => chooser.click();
chooser.onchange = () => {
  open([...chooser.files!]);
  chooser.value = "";
};

document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open([...event.dataTransfer.files]);
};
// A paste that no field takes is a new design.
document.onpaste = ({ target, clipboardData }) => {
  const text = clipboardData?.getData("text");
  if (text && !(target as Element).closest("input, textarea")) open([new File([text], "pasted")]);
};

studio.show();
topBar.openLink();
