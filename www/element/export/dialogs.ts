/** The Export and Share dialogs. They and the exporters are loaded when first asked for. */

import { html, type TemplateResult } from "lit";

import { SOLUTION } from "../../core/inspect.ts";
import { packedFragment } from "../../share/link.ts";
import { store } from "../../share/state.ts";
import type { Workbench } from "../workbench.ts";
import { report, saveButton, section } from "./controls.ts";
import { elementCode, escapeHtml, standalonePage, stepsAsCsv, stepsAsJson } from "./files.ts";
import { gif, png, svg } from "./images.ts";
import { printSections } from "./print.ts";

function wholeStateButtons(bench: Workbench): TemplateResult[] {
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

function copyable(bench: Workbench, label: string, text: string, rows: number): TemplateResult {
  const copy = async (event: Event) => {
    const field = (event.target as HTMLElement).previousElementSibling as HTMLTextAreaElement;
    field.select();
    try {
      await navigator.clipboard.writeText(text);
      report(bench, "Copied.");
    } catch {
      report(bench, "The browser does not allow copying here. The text is selected: press Ctrl+C.");
    }
  };
  return html`<textarea readonly rows=${rows} aria-label=${label} .value=${text}></textarea
    ><button @click=${copy}>Copy ${label}</button>`;
}

export async function showSharing(bench: Workbench): Promise<void> {
  const { model } = bench;
  const { site } = model.runtime.assets;
  const fragment = await packedFragment(model.explicit);
  const link = site && fragment && new URL(`index.html${fragment}`, site).href;
  const why = site ? "This instance is too large for a link." : "This copy of optiscope has no site to link to.";
  const script = site
    ? `<script type="module" src="${escapeHtml(new URL("embed.js", site).href)}"></script>`
    : '<script src="optiscope.standalone.js"></script>';
  const frame = (link: string) =>
    `<iframe src="${escapeHtml(link)}&amp;view=compact" title="optiscope" width="100%" height="580" style="border: 0" allowfullscreen></iframe>`;
  const body = [
    link
      ? section("A link that holds everything", copyable(bench, "link", link, 2))
      : section(`${why} Send a file instead.`, wholeStateButtons(bench)),
    section(
      "In your own page",
      copyable(
        bench,
        "embed code",
        `${script}\n${elementCode(model.state.text === undefined ? { ...model.state, problem: model.problemId } : model.explicit, "compact")}`,
        4,
      ),
    ),
    link ? section("Where scripts are not allowed", copyable(bench, "iframe", frame(link), 2)) : "",
    html`<output></output>`,
  ];
  bench.update({ dialog: { title: "Share", body } });
}
