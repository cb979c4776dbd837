/** The top bar: what to look at, and what to do with it. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { importChunk } from "../../core/download.ts";
import { showShortcuts } from "../keys.ts";
import type { Workbench } from "../workbench.ts";
import { iconButton, valueOf } from "./common.ts";

export function bar(bench: Workbench): TemplateResult {
  const { model } = bench;
  const { problem, history } = model;
  const preset = model.state.text === undefined ? (model.state.preset ?? model.overview?.preset) : undefined;
  const pickFile = (event: Event) => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) bench.openFiles([...input.files]);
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
      <select
        aria-label="Example"
        @change=${(event: Event) => bench.open({ problem: model.problemId, preset: valueOf(event), set: {} })}
      >
        ${preset ? nothing : html`<option disabled .selected=${live(true)}>Your own instance</option>`}
        ${problem?.presets.map(({ id, title }) => html`<option value=${id} .selected=${live(id === preset)}>${title}</option>`)}
      </select>
      <slot name="links"></slot>
      <div class="actions">
        ${iconButton("undo", "Undo", () => model.travel("undo"), !history.canUndo)}
        ${iconButton("redo", "Redo", () => model.travel("redo"), !history.canRedo)}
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
