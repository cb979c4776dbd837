/** The methods being compared, and the menus that choose them. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

import type { MethodInfo, RunInfo, Status } from "../../core/types.ts";
import { MAX_RUNS } from "../answers.ts";
import type { Model } from "../model.ts";
import { counted, iconButton, marker, valueOf } from "./common.ts";

const VERDICTS: Record<Status, string> = {
  solved: "Solved",
  feasible: "Not proved best",
  infeasible: "No solution exists",
  unbounded: "Unbounded",
  limit: "Stopped early",
  "not-applicable": "Does not apply",
  failed: "Failed",
};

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

function outcome({ answers }: Model, { status, objective, measure, steps }: RunInfo): string {
  if (!status) return answers.fault ? "no result" : steps > 0 ? "running…" : "waiting";
  const value = objective ? `${measure?.name ?? ""}: ${objective}` : "";
  return [VERDICTS[status], value, steps > 0 ? counted(steps, "step").replace(" ", "\u00a0") : ""]
    .filter(Boolean)
    .join(" · ");
}

export function runs(model: Model): TemplateResult {
  const list = model.runs;
  const specs = list.map(({ spec }) => spec);
  const evidence = list[model.focus]?.evidence;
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
        <span class="outcome ${run.status ?? ""}" title=${run.message}>${outcome(model, run)}</span>
        ${list.length > 1 ? iconButton("close", `Remove ${run.title}`, remove) : nothing}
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
    <p class="evidence">${evidence && list.length > 1 ? marker(model.focus) : nothing} ${evidence}</p>
    ${list.length < MAX_RUNS ? adder : nothing}
  `;
}

/** The runs as one line, for the views without a panel. */
export function legend(model: Model): TemplateResult {
  const key = (run: RunInfo, index: number) => html`
    <button
      aria-pressed=${index === model.focus}
      title=${run.message}
      @click=${() => model.look({ follow: index || undefined })}
    >
      ${marker(index)} ${run.title} <span class="outcome">${outcome(model, run)}</span>
    </button>
  `;
  return html`<div class="legend">${model.runs.map(key)}</div>`;
}
