/** The picture with its tools above it and any notices over it. */

import { html, nothing, type TemplateResult } from "lit";

import type { Workbench } from "../workbench.ts";
import { iconButton } from "./common.ts";
import { notices } from "./notices.ts";
import { control } from "./settings.ts";
import type { View } from "./shell.ts";

export function tools(bench: Workbench): TemplateResult {
  const { model, picture } = bench;
  const controls = model.answers.overview?.controls.filter(({ param }) => param.toolbar) ?? [];
  return html`
    <div class="tools">
      ${controls.map((entry) => control(model, entry, "toolbar"))}
      <div class="aids">
        <div class="hint-or-commands">
          <p class="hint">${model.answers.frame?.hint}</p>
          ${picture.toolbar}
        </div>
        ${picture.standingCommands}
        <div class="zoom">
          ${iconButton("minus", "Zoom out", () => picture.zoom(0.8))}
          ${iconButton("plus", "Zoom in", () => picture.zoom(1.25))}
          ${iconButton("fit", "Show everything", () => picture.zoom())}
          ${iconButton("screen", bench.isLecture ? "Leave lecture mode" : "Lecture mode", () => bench.setLecture(!bench.isLecture))}
        </div>
      </div>
    </div>
  `;
}

export function stage(bench: Workbench, view: View): TemplateResult {
  const { model, picture } = bench;
  return html`
    <div
      class="stage"
      tabindex="0"
      role="group"
      aria-label="Picture. Arrow keys step, Space plays."
      data-panes=${Math.min(model.answers.frame?.panes ?? 1, 4)}
    >
      ${picture.easel.canvas} ${picture.overlay} ${view === "figure" ? picture.toolbar : nothing}
      <div class="notices">${notices(bench)}</div>
    </div>
  `;
}
