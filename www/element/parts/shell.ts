/** Arranges the parts for each view, and listens for what concerns the whole element. */

import { html, nothing, type TemplateResult } from "lit";

import { onKey } from "../keys.ts";
import type { Workbench } from "../workbench.ts";
import { amends, bar } from "./bar.ts";
import { iconButton } from "./common.ts";
import { answerPart, panelPart, turnPart } from "./deferred.ts";
import { legend } from "./legend.ts";
import { warnings } from "./notices.ts";
import { scene, tools } from "./stage.ts";
import { transport } from "./transport.ts";
import { caption, question, remark } from "./words.ts";

export type View = "full" | "compact" | "figure" | "bare";

export function shell(bench: Workbench, view: View, classes: string): TemplateResult {
  const { linker } = bench;
  return html`
    <div
      class="${classes} ${bench.isLecture ? "lecture" : ""} ${bench.coach.isAsking ? "asking" : ""} ${bench.coach.mode ?? ""} ${bench.model.answers.isStale && !bench.stop ? "unsolved" : ""}"
      part="frame"
      tabindex="-1"
      @keydown=${(event: KeyboardEvent) => onKey(bench, event)}
      @click=${linker.onClick}
      @pointerover=${linker.onEvent}
      @pointerleave=${linker.onEvent}
      @focusin=${linker.onEvent}
      @focusout=${linker.onEvent}
      @dragover=${(event: DragEvent) => {
        if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
      }}
      @drop=${(event: DragEvent) => takeFile(bench, event, event.dataTransfer)}
      @paste=${(event: ClipboardEvent) => paste(bench, event)}
    >
      ${view === "full" ? bar(bench) : nothing}
      <div class="main">
        ${view === "figure" || view === "bare" ? nothing : question(bench)} ${tools(bench, view)} ${scene(bench, view)}
        <div class="below" part="below">
          ${bench.stop?.remark ? [remark(bench, bench.stop), bench.model.runs.length > 1 ? legend(bench) : nothing] : below(bench, view)}
        </div>
      </div>
      ${view === "full" ? panel(bench) : nothing} ${dialog(bench)} ${linker.explanation}
    </div>
  `;
}

function panel(bench: Workbench): TemplateResult {
  const { width } = bench.arrangement;
  return html`<div class="panel" .style=${width ? `--dragged:${width}px` : ""}>${panelPart(bench)?.panel(bench)}</div>`;
}

function below(bench: Workbench, view: View): unknown {
  if (bench.coach.mode === "answer") return answerPart(bench)?.answer(bench);
  const { turn } = bench.coach;
  const { step, steps } = bench.model;
  const part = bench.coach.mode === "practice" ? turnPart(bench) : undefined;
  if (turn && step === steps - 1) return html`${part?.turnCaption(bench, turn)} ${part?.turnControls(bench, turn)}`;
  if (view === "bare") return bench.offered.includes("step") ? transport(bench, nothing) : nothing;
  if (view === "full") return html`${caption(bench)} ${transport(bench, nothing)}`;
  const hasLegend = view === "compact" || bench.model.runs.length > 1;
  return html`${caption(bench)} ${transport(bench, amends(bench))} ${hasLegend ? legend(bench) : nothing}
  ${warnings(bench)}`;
}

/** Takes the same room as the explorer will, so that the page does not shift. */
export function placeholder(classes: string, failure?: string, remedy?: unknown): TemplateResult {
  return html`
    <div class="${classes} waiting" part="frame">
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
