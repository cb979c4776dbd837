/** The Share dialog. It is loaded when first asked for. */

import { html, type TemplateResult } from "lit";

import { packedFragment } from "../share/link.ts";
import { report, section } from "./export/controls.ts";
import { wholeStateButtons } from "./export/dialogs.ts";
import { elementCode, escapeHtml } from "./export/files.ts";
import { copyField } from "./parts/copying.ts";
import { addToTour } from "./tour/from-explorer.ts";
import type { Workbench } from "./workbench.ts";

function copyable(bench: Workbench, label: string, text: string, rows: number): TemplateResult {
  return copyField(label, text, (message) => report(bench, message), rows);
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
  const toTour = () => {
    bench.host.root.querySelector("dialog")?.close();
    bench.attempt(() => addToTour(bench));
  };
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
    section("In a lecture, with other pictures", html`<button @click=${toTour}>Add to tour</button>`),
    html`<output></output>`,
  ];
  bench.update({ dialog: { title: "Share", body } });
}
