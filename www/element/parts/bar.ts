/** The top bar: what to look at, and what to do with it. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { importChunk } from "../../core/download.ts";
import { showShortcuts } from "../keys.ts";
import type { Workbench } from "../workbench.ts";
import { iconButton, valueOf } from "./common.ts";
import { exampleMenu } from "./examples.ts";

export function bar(bench: Workbench): TemplateResult {
  const { model } = bench;
  const { history } = model;
  const pickFile = (event: Event) => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) bench.take([...input.files]);
    input.value = "";
  };
  const openDialog = (name: "showExports" | "showSharing") => () =>
    bench.attempt(async () => (await importChunk(() => import("../export/dialogs.ts"), import.meta.url))[name](bench));
  return html`
    <div class="bar">
      <slot name="brand"></slot>
      <select aria-label="Problem" @change=${(event: Event) => bench.open({ problem: valueOf(event), set: {} })}>
        ${model.runtime.assets.release.problems.map(({ id, title }) => html`<option value=${id} .selected=${live(id === model.problemId)}>${title}</option>`)}
      </select>
      ${exampleMenu(bench)}
      <slot name="links"></slot>
      <div class="actions">
        ${iconButton("undo", "Undo", () => bench.travel("undo"), !history.canUndo)}
        ${iconButton("redo", "Redo", () => bench.travel("redo"), !history.canRedo)}
        ${bench.keeper.draft ? resetButton(bench) : nothing}
        <button
          class="icon keyboard-only"
          aria-label="Shortcuts"
          title="Shortcuts"
          @click=${() => showShortcuts(bench)}
        >
          ?
        </button>
        <button @click=${() => bench.host.root.querySelector<HTMLElement>("[type=file]")?.click()}>Open</button>
        <input type="file" multiple hidden @change=${pickFile} />
        <button @click=${openDialog("showExports")}>Export</button>
        <button class="primary" @click=${openDialog("showSharing")}>Share</button>
      </div>
    </div>
  `;
}

function resetButton(bench: Workbench): TemplateResult | typeof nothing {
  if (!bench.keeper.differsFromAuthor) return nothing;
  return html`<button title="Back to the author's figure" @click=${() => bench.reset()}>Reset</button>`;
}

/** Undo and Reset for the views without a bar, once there is a use for them. */
export function amends(bench: Workbench): TemplateResult {
  const undo = bench.model.history.canUndo ? iconButton("undo", "Undo", () => bench.travel("undo")) : nothing;
  return html`${undo}${resetButton(bench)}`;
}
