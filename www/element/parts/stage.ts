/** The picture with its tools above it and any notices over it. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import type { Workbench } from "../workbench.ts";
import { counted, iconButton, valueOf } from "./common.ts";
import { remedyButton } from "./remedy.ts";
import { control } from "./settings.ts";

export function tools(bench: Workbench): TemplateResult {
  const { model, picture } = bench;
  const controls = model.overview?.controls.filter(({ param }) => param.toolbar) ?? [];
  return html`
    <div class="tools">
      ${controls.map((entry) => control(model, entry, "toolbar"))}
      <div class="aids">
        <p class="hint">${model.frame?.hint}</p>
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

export function stage(bench: Workbench): TemplateResult {
  const { model, picture } = bench;
  return html`
    <div
      class="stage"
      tabindex="0"
      role="group"
      aria-label="Picture. Arrow keys step, Space plays."
      data-panes=${Math.min(model.frame?.panes ?? 1, 4)}
    >
      ${picture.easel.canvas} ${picture.overlay}
      <div class="notices">${progress(bench)} ${fault(bench)} ${message(bench)}</div>
    </div>
  `;
}

function progress({ model }: Workbench): TemplateResult | typeof nothing {
  const running = model.overview?.runs.find((run) => !run.status);
  if (!model.isRunning || !running) return nothing;
  return html`
    <div class="notice">
      <progress aria-label="Running"></progress>
      <span>${running.title}: ${counted(running.steps, "step")}</span>
      <button @click=${() => model.stop()}>Stop</button>
    </div>
  `;
}

function fault(bench: Workbench): TemplateResult | typeof nothing {
  const { fault, history } = bench.model;
  if (!fault) return nothing;
  const isInText = fault.line !== null && bench.tab !== "Instance";
  return html`
    <div class="notice bad" role="alert">
      <span>${fault.message}</span>
      ${remedyButton(fault.remedy, bench.model.runtime.assets, () => bench.model.retry())}
      ${
        isInText
          ? html`<button class="full-only" @click=${() => bench.showTab("Instance")}>Show the text</button>`
          : nothing
      }
      ${isInText ? readAs(bench) : nothing}
      ${history.canUndo ? html`<button @click=${() => bench.model.travel("undo")}>Undo</button>` : nothing}
    </div>
  `;
}

/** A text that cannot be read may simply belong to another problem. */
function readAs(bench: Workbench): TemplateResult {
  const { runtime, text } = bench.model;
  const choose = (event: Event) => bench.open({ problem: valueOf(event), text, set: {} });
  return html`
    <select class="full-only" aria-label="Read it as" @change=${choose}>
      <option disabled .selected=${live(true)}>Read it as…</option>
      ${runtime.assets.release.problems.map(({ id, title }) => html`<option value=${id}>${title}</option>`)}
    </select>
  `;
}

function message(bench: Workbench): TemplateResult | typeof nothing {
  if (bench.message === undefined) return nothing;
  return html`
    <div class="notice" role="alert">
      <span>${bench.message.message}</span>
      ${remedyButton(bench.message.remedy, bench.model.runtime.assets)}
      ${iconButton("close", "Dismiss", () => bench.update({ message: undefined }))}
    </div>
  `;
}
