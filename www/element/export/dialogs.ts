/** The Export dialog. It and the exporters are loaded when first asked for. */

import { html, type TemplateResult } from "lit";

import { faultOf } from "../../core/fault.ts";
import { SOLUTION } from "../../core/inspect.ts";
import { store } from "../../share/state.ts";
import type { Workbench } from "../workbench.ts";
import { standalonePage, stepsAsCsv, stepsAsJson } from "./files.ts";
import { gif, png, svg } from "./images.ts";

type Content = Blob | string;

/** Writes to the dialog's status line. */
export function report({ host }: Workbench, text: string): void {
  const output = host.root.querySelector("output");
  if (output) output.value = text;
}

function saveButton(
  bench: Workbench,
  label: string,
  extension: string,
  make: () => Content | Promise<Content>,
): TemplateResult {
  const save = async () => {
    const download = `${bench.model.problemId || "instance"}.${extension}`;
    try {
      const href = URL.createObjectURL(new Blob([await make()]));
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      // A frame may be forbidden to download, and is not told so.
      const inFrame = `The browser was asked to save ${download}. If nothing arrives, this frame may not save files: open the link from Share in a tab of its own.`;
      report(bench, self === top ? `Saved ${download}.` : inFrame);
    } catch (error) {
      const fault = faultOf(error);
      if (fault.remedy === "reload") bench.update({ dialog: undefined, message: fault });
      else report(bench, fault.message);
    }
  };
  return html`<button @click=${save}>${label}</button>`;
}

export function section(heading: string, ...content: unknown[]): TemplateResult {
  return html`<p class="heading">${heading}</p>
    <div class="row">${content}</div>`;
}

export function wholeStateButtons(bench: Workbench): TemplateResult[] {
  const { model } = bench;
  const page = async () => {
    const script = await model.runtime.assets.standalone(model.family?.name ?? "");
    return standalonePage(model.explicit, model.problem?.title ?? "optiscope", script);
  };
  return [
    saveButton(bench, "Web page that works offline", "html", page),
    saveButton(bench, "File to open here", "optiscope.json", () => store(model.explicit)),
  ];
}

export async function showExports(bench: Workbench): Promise<void> {
  const { model, player } = bench;
  const { answers } = model;
  player.pause();
  const save = saveButton.bind(null, bench);
  const asItStands = save("Text as it stands", "txt", () => model.text);
  if (answers.fault) {
    const heading = "This instance cannot be read, so there is no picture or result to export. Its text can be saved.";
    const body = [section(heading, asItStands, wholeStateButtons(bench)), html`<output></output>`];
    bench.update({ dialog: { title: "Export", body } });
    return;
  }
  if (answers.activity) throw new Error("Stop the run, or let it finish, before exporting.");
  const { exports = [], records = [] } = await answers.fetch({ exports: true, records: true });
  const methods = model.runs.map(({ spec }) => spec);
  const animation = () => gif(bench, (share) => report(bench, `Drawing the animation: ${Math.round(100 * share)}%`));
  const body = [
    section(
      "This step",
      save("SVG", "svg", () => svg(bench)),
      save("PNG", "png", () => png(bench)),
    ),
    section(
      "The run",
      save("Animated GIF", "gif", animation),
      save("Steps as CSV", "csv", () => stepsAsCsv(methods, records)),
      save("Steps as JSON", "json", () => stepsAsJson(methods, records, answers.result)),
    ),
    section(
      "For other tools",
      asItStands,
      exports.map(({ label, extension, text, solution }) =>
        save(label, solution ? `${SOLUTION}.${extension}` : extension, () => text),
      ),
    ),
    section("Everything", wholeStateButtons(bench)),
    html`<output></output>`,
  ];
  bench.update({ dialog: { title: "Export", body } });
}
