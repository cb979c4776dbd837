/** Arranges the parts for each view, and listens for what concerns the whole element. */

import { html, nothing, type TemplateResult } from "lit";

import { onKey } from "../keys.ts";
import type { Workbench } from "../workbench.ts";
import { amends, bar } from "./bar.ts";
import { iconButton } from "./common.ts";
import { panel, warnings } from "./panel.ts";
import { legend } from "./runs.ts";
import { stage, tools } from "./stage.ts";
import { caption, transport } from "./transport.ts";

export type View = "full" | "compact" | "figure";

export function shell(bench: Workbench, view: View, classes: string): TemplateResult {
  const isFull = view === "full";
  const hasLegend = view === "compact" || (view === "figure" && bench.model.runs.length > 1);
  return html`
    <div
      class="${classes} ${bench.isLecture ? "lecture" : ""} ${bench.model.answers.isStale ? "unsolved" : ""}"
      tabindex="-1"
      @keydown=${(event: KeyboardEvent) => onKey(bench, event)}
      @dragover=${(event: DragEvent) => {
        if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
      }}
      @drop=${(event: DragEvent) => takeFile(bench, event, event.dataTransfer)}
      @paste=${(event: ClipboardEvent) => paste(bench, event)}
    >
      ${isFull ? bar(bench) : nothing}
      <div class="main">
        ${view === "figure" ? nothing : tools(bench)} ${stage(bench, view)}
        <div class="below">
          ${transport(bench, isFull ? nothing : amends(bench))} ${hasLegend ? legend(bench.model) : nothing}
          ${caption(bench)} ${isFull ? nothing : warnings(bench)}
        </div>
      </div>
      ${isFull ? panel(bench) : nothing} ${dialog(bench)}
    </div>
  `;
}

/** Takes the same room as the explorer will, so that the page does not shift. */
export function placeholder(classes: string, failure?: string, remedy?: unknown): TemplateResult {
  return html`
    <div class="${classes} waiting">
      ${failure === undefined ? html`<p>Loading optiscope…</p>` : html`<p class="notice bad" role="alert"><span>${failure}</span>${remedy}</p>`}
    </div>
  `;
}

function dialog(bench: Workbench): TemplateResult | typeof nothing {
  if (!bench.dialog) return nothing;
  const { title, body } = bench.dialog;
  // Not a form, which a sandboxed frame may not submit.
  const close = () => bench.host.root.querySelector("dialog")?.close();
  return html`
    <dialog aria-label=${title} @close=${() => bench.update({ dialog: undefined })}>
      <div class="title"><strong>${title}</strong>${iconButton("close", "Close", close)}</div>
      ${body}
    </dialog>
  `;
}

function takeFile(bench: Workbench, event: Event, transfer: DataTransfer | null): void {
  if (!transfer?.files.length) return;
  event.preventDefault();
  event.stopPropagation();
  bench.take([...transfer.files]);
}

function paste(bench: Workbench, event: ClipboardEvent): void {
  if ((event.target as HTMLElement).closest("input[type=text], textarea, .cm-content")) return;
  // Spreadsheets offer a picture of the cells as well, so text comes first.
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (text.trim() === "") {
    takeFile(bench, event, event.clipboardData);
    return;
  }
  event.preventDefault();
  event.stopPropagation();
  bench.take(text);
}
