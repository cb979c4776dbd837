/** The Export dialog. It and the exporters are loaded when first asked for. */

import { html, type TemplateResult } from "lit";

import { SOLUTION } from "../../core/inspect.ts";
import { store } from "../../share/state.ts";
import type { Workbench } from "../workbench.ts";
import { report, saveButton, section } from "./controls.ts";
import { standalonePage, stepsAsCsv, stepsAsJson } from "./files.ts";
import { gif, png, svg } from "./images.ts";
import { printSections } from "./print.ts";

export function wholeStateButtons(bench: Workbench): TemplateResult[] {
  const { model } = bench;
  const page = async () => {
    const script = await model.runtime.assets.standalone(model.family?.name ?? "");
    return standalonePage("opti-scope", store(model.explicit), model.problem?.title ?? "optiscope", script);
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
    printSections(bench, records[model.focus] ?? []),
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
