/** The top bar: what to look at, and what to do with it. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { importChunk } from "../../core/download.ts";
import { isReadable, packedFragment, readableFragment } from "../../share/link.ts";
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
  const opening = (load: () => Promise<(bench: Workbench) => Promise<void> | void>) => () =>
    bench.attempt(async () => (await importChunk(load, import.meta.url))(bench));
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
        <button class="roomy" @click=${opening(async () => (await import("../tour/from-explorer.ts")).addToTour)}>
          Add to tour
        </button>
        <button @click=${() => bench.host.root.querySelector<HTMLElement>("[type=file]")?.click()}>Open</button>
        <input type="file" multiple hidden @change=${pickFile} />
        <button @click=${opening(async () => (await import("../export/dialogs.ts")).showExports)}>Export</button>
        <button class="primary" @click=${opening(async () => (await import("../sharing.ts")).showSharing)}>
          Share
        </button>
      </div>
    </div>
  `;
}

function resetButton(bench: Workbench): TemplateResult | typeof nothing {
  if (!bench.keeper.differsFromAuthor) return nothing;
  return html`<button title="Back to the author's figure" @click=${() => bench.reset()}>Reset</button>`;
}

/** Leads to the full explorer with this figure's state, where there is a site to lead to. */
function explorerLink(bench: Workbench): TemplateResult | typeof nothing {
  const { model } = bench;
  const { site } = model.runtime.assets;
  if (!site) return nothing;
  const state = { ...model.state, problem: model.problemId };
  const address = (fragment: string) => new URL(`index.html${fragment}`, site).href;
  // Packing a text takes a moment, so it waits for the click.
  const openOwn = (event: MouseEvent) => {
    if (isReadable(state)) return;
    event.preventDefault();
    bench.attempt(async () => {
      const fragment = await packedFragment(state);
      if (!fragment) throw new Error("This instance is too large for a link.");
      open(address(fragment), "_blank", "noopener");
    });
  };
  return html`<a
    class="onward"
    href=${address(readableFragment(state))}
    target="_blank"
    @click=${openOwn}
    @auxclick=${(event: MouseEvent) => event.button === 1 && openOwn(event)}
    >Open the explorer</a
  >`;
}

/** For the views without a bar: Undo and Reset once there is a use for them, and the way to the explorer. */
export function amends(bench: Workbench): TemplateResult {
  const undo = bench.model.history.canUndo ? iconButton("undo", "Undo", () => bench.travel("undo")) : nothing;
  return html`${undo}${resetButton(bench)}${explorerLink(bench)}`;
}
