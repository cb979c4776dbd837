/** The sentences around the picture: the question above it, and the caption or a tour's remark beneath it. */

import { html, nothing, type TemplateResult } from "lit";

import type { Related } from "../../core/types.ts";
import type { Mode } from "../../share/state.ts";
import type { Stop } from "../../share/tour.ts";
import type { Workbench } from "../workbench.ts";
import { marker } from "./common.ts";
import { scoreboard } from "./legend.ts";

export function showText(bench: Workbench): void {
  bench.setOpen("instance", true);
  requestAnimationFrame(() => bench.host.root.querySelector(".instance")?.scrollIntoView({ block: "nearest" }));
}

function modes({ model, coach }: Workbench): TemplateResult {
  const button = (label: string, mode?: Mode) =>
    html`<button aria-pressed=${coach.mode === mode} @click=${() => coach.setMode(mode)}>${label}</button>`;
  const hasPractice = model.problem?.methods.some(({ practice }) => practice);
  return html`<span class="choices modes" role="group" aria-label="Mode">
    ${button("Watch")}${button("Predict", "predict")}${hasPractice ? button("Your turn", "practice") : nothing}${model.answers.overview?.takesSolutions ? button("Your answer", "answer") : nothing}
  </span>`;
}

export function question(bench: Workbench): TemplateResult {
  const edit = html`<button class="quiet" @click=${() => showText(bench)}>Edit as text</button>`;
  const { related } = bench.model.answers.overview ?? {};
  const lead = ({ label, problem, text }: Related) =>
    html`<button class="quiet" @click=${() => bench.open({ problem, text: text ?? bench.model.text, set: {} })}>
      ${label}
    </button>`;
  return html`<div class="asked">
    <p class="question" part="question">${bench.typesetter.set(bench.model.answers.overview?.question)}</p>
    ${bench.keeper.isFullView ? html`<span class="leads">${edit} ${related?.map(lead)}</span> ${modes(bench)}` : nothing}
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
    <p
      part="caption"
      class="caption ${frame?.exact === false ? "rough" : ""}"
      aria-live=${isQuiet ? "off" : "polite"}
      tabindex="0"
    >
      ${bench.coach.verdictOnGuess && html`<em>${bench.coach.verdictOnGuess}</em>`}
      ${fault && frame ? html`<em>The last version that could be read:</em>` : nothing}
      ${runs.length > 1 ? marker(focus) : nothing}
      ${name ? html`<strong>${typesetter.set(/[?:,.]$/.test(name) ? name : `${name}.`, "none")}</strong>` : nothing}
      ${typesetter.set(frame?.richCaption)} ${isOvertime ? html`<em>The race goes on.</em>` : nothing}
      ${bench.keeper.isFullView ? nothing : html`<strong>${scoreboard(model)}</strong>`}
    </p>
  `;
}

export function remark({ typesetter }: Workbench, { remark }: Stop): TemplateResult {
  return html`<p part="caption" class="caption remark" aria-live="polite" tabindex="0">${typesetter.set(remark)}</p>`;
}
