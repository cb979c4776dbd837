/** The methods being compared, and the menus that choose them. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

import type { MethodInfo, RunInfo } from "../../core/types.ts";
import { MAX_RUNS } from "../answers.ts";
import type { Model } from "../model.ts";
import type { Workbench } from "../workbench.ts";
import { grouped, iconButton, marker, valueOf } from "./common.ts";
import { outcome, scoreboard } from "./legend.ts";

/** The problem's methods by family. One that does not apply says so, and choosing it shows the whole reason. */
function methodOptions(model: Model, selected?: string): TemplateResult[] {
  const methods = model.problem?.methods ?? [];
  const option = (method: MethodInfo) => {
    const refusal = model.answers.overview?.refusals[methods.indexOf(method)];
    const note = refusal && method.id !== selected ? `: not here. ${refusal.replace(/^(.{60}\S*).+/, "$1…")}` : "";
    return html`
      <option value=${method.id} title=${refusal ?? method.idea} .selected=${live(method.id === selected)}>
        ${method.title}${note}
      </option>
    `;
  };
  const families = [...new Set(methods.map(({ family }) => family))];
  return families.map(
    (family) =>
      html`<optgroup label=${family}>${methods.filter((method) => method.family === family).map(option)}</optgroup>`,
  );
}

/** A runner's lane: the work that it has done, and faintly what it will need, against the slowest. */
function lane({ answers, runs }: Model, run: number): TemplateResult | typeof nothing {
  const done = answers.frame?.work[run];
  const totals = answers.frame?.blind ? answers.frame.work : runs.map(({ work }) => work);
  const total = totals[run];
  if (runs.length < 2 || done === undefined || !total) return nothing;
  const share = (work: number) => `max(3px, ${(100 * work) / Math.max(...totals)}%)`;
  return html`<span class="lane">
    <span class="track series-${run}" .style=${`--done:${share(done)};--total:${share(total)}`}></span>
    <span>${grouped(done)}</span>
  </span>`;
}

export function runs(bench: Workbench): TemplateResult {
  const { model, typesetter } = bench;
  const list = model.runs;
  const specs = list.map(({ spec }) => spec);
  const isBlind = model.answers.frame?.blind;
  const evidence = isBlind ? undefined : list[model.focus]?.evidence;
  // The menus are long, and rarely change.
  const menuState = JSON.stringify([model.problem?.id, specs, model.answers.overview?.refusals]);
  const row = (run: RunInfo, index: number) => {
    // A method that is already in the list changes places with this one.
    const replace = (event: Event) => {
      const chosen = valueOf(event);
      model.setMethods(specs.map((spec) => (spec === chosen ? run.spec : spec)).with(index, chosen), index);
    };
    const remove = () => model.setMethods(specs.toSpliced(index, 1), 0);
    const isVariant = run.spec !== run.method;
    return html`
      <li class=${index === model.focus ? "focused" : ""}>
        <button
          class="icon"
          aria-label="Follow ${run.title}"
          title="Follow ${run.title}"
          aria-pressed=${index === model.focus}
          @click=${() => model.look({ follow: index || undefined })}
        >
          ${marker(index)}
        </button>
        <select aria-label=${index === 0 ? "Method" : `Compared method ${index}`} @change=${replace}>
          ${isVariant ? html`<option value=${run.spec} .selected=${live(true)}>${run.title}</option>` : nothing}
          ${guard([menuState], () => methodOptions(model, run.spec))}
        </select>
        <span class="outcome ${isBlind ? "" : (run.status ?? "")}" title=${isBlind ? "" : run.message}
          >${outcome(bench, run)}</span
        >
        ${lane(model, index)} ${list.length > 1 ? iconButton("close", `Remove ${run.title}`, remove) : nothing}
      </li>
    `;
  };
  const add = (event: Event) => {
    const place = specs.indexOf(valueOf(event));
    if (place < 0) model.setMethods([...specs, valueOf(event)], model.focus);
    else model.look({ follow: place || undefined });
  };
  const adder = html`
    <select class="compare" aria-label="Compare with" @change=${add}>
      <option value="" .selected=${live(true)}>${list.length > 0 ? "+ Compare with…" : "Choose a method…"}</option>
      ${guard([menuState], () => methodOptions(model))}
    </select>
  `;
  return html`
    <ul class="runs">
      ${list.map(row)}
    </ul>
    <div class="scoreboard" ?hidden=${list.length < 2}>
      <p aria-live="polite">
        ${scoreboard(model) ?? typesetter.set(`The bars count ${model.answers.overview?.unit ?? "work"}, on one clock for all.`)}
      </p>
    </div>
    <p class="evidence">${evidence && list.length > 1 ? marker(model.focus) : nothing} ${evidence}</p>
    ${list.length < MAX_RUNS && !bench.coach.turn ? adder : nothing}
  `;
}
