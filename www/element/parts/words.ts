/** The sentences around the picture: the question above it, and the caption or a tour's remark beneath it. */

import { html, nothing, type TemplateResult } from "lit";

import type { Stop } from "../../share/tour.ts";
import type { Workbench } from "../workbench.ts";
import { marker } from "./common.ts";
import { scoreboard } from "./runs.ts";

export function showText(bench: Workbench): void {
  bench.setOpen("instance", true);
  requestAnimationFrame(() => bench.host.root.querySelector(".instance")?.scrollIntoView({ block: "nearest" }));
}

export function question(bench: Workbench): TemplateResult {
  const edit = html`<button class="quiet" @click=${() => showText(bench)}>Edit as text</button>`;
  return html`<div class="asked">
    <p class="question">${bench.typesetter.set(bench.model.answers.overview?.question)}</p>
    ${bench.keeper.isFullView ? edit : nothing}
  </div>`;
}

export function caption(bench: Workbench): TemplateResult {
  const { model, player, typesetter } = bench;
  const { focus, method, runs } = model;
  const { activity, fault, isStale } = model.answers;
  const frame = isStale && !fault ? undefined : model.answers.frame;
  const name = frame?.line == null ? undefined : method?.listing[frame.line]?.[0];
  const isOvertime = frame && frame.step + 1 >= (runs[focus]?.steps || Infinity) && frame.step + 1 < frame.steps;
  const isQuiet = player.isPlaying || activity !== undefined;
  return html`
    <p class="caption ${frame?.exact === false ? "rough" : ""}" aria-live=${isQuiet ? "off" : "polite"} tabindex="0">
      ${fault && frame ? html`<em>The last version that could be read:</em>` : nothing}
      ${runs.length > 1 ? marker(focus) : nothing}
      ${name ? html`<strong>${typesetter.set(/[?:,.]$/.test(name) ? name : `${name}.`, "none")}</strong>` : nothing}
      ${typesetter.set(frame?.richCaption)} ${isOvertime ? html`<em>The race goes on.</em>` : nothing}
      ${bench.keeper.isFullView ? nothing : html`<strong>${scoreboard(model)}</strong>`}
    </p>
  `;
}

export function remark({ typesetter }: Workbench, { remark }: Stop): TemplateResult {
  return html`<p class="caption remark" aria-live="polite" tabindex="0">${typesetter.set(remark)}</p>`;
}
