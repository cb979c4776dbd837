/** The methods being compared, and the menus that choose them. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

import type { MethodInfo, RunInfo } from "../../core/types.ts";
import type { Model } from "../model.ts";
import { counted, iconButton, marker, valueOf } from "./common.ts";

const MAX_RUNS = 4;

/** The problem's methods by family. One that does not apply says so, and choosing it shows the whole reason. */
function methodOptions(model: Model, selected?: string, excluded: string[] = []): TemplateResult[] {
  const methods = model.problem?.methods ?? [];
  const option = (method: MethodInfo) => {
    const refusal = model.overview?.refusals[methods.indexOf(method)];
    const note = refusal && method.id !== selected ? `: not here. ${refusal.replace(/^(.{60}\S*).+/, "$1…")}` : "";
    return html`
      <option
        value=${method.id}
        title=${refusal ?? method.idea}
        ?disabled=${excluded.includes(method.id)}
        .selected=${live(method.id === selected)}
      >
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

function outcome({ status, objective, steps }: RunInfo): string {
  if (!status) return steps > 0 ? "running…" : "waiting";
  const verdict = status.replace("-", " ") + (objective ? `: ${objective}` : "");
  return steps > 0 ? `${verdict} (${counted(steps, "step").replace(" ", "\u00a0")})` : verdict;
}

export function runs(model: Model): TemplateResult {
  const list = model.overview?.runs ?? [];
  const specs = list.map(({ spec }) => spec);
  // The menus are long, and rarely change.
  const menuState = JSON.stringify([model.problem?.id, specs, model.overview?.refusals]);
  const row = (run: RunInfo, index: number) => {
    const replace = (event: Event) => model.setMethods(specs.with(index, valueOf(event)), index);
    const remove = () => model.setMethods(specs.toSpliced(index, 1), 0);
    const isVariant = run.spec !== run.method;
    return html`
      <li class=${index === model.focus ? "focused" : ""}>
        <button
          class="icon"
          aria-label="Follow ${run.title}"
          title="Follow ${run.title}"
          aria-pressed=${index === model.focus}
          @click=${() => model.setFocus(index)}
        >
          ${marker(index)}
        </button>
        <select aria-label=${index === 0 ? "Method" : `Compared method ${index}`} @change=${replace}>
          ${isVariant ? html`<option value=${run.spec} .selected=${live(true)}>${run.title}</option>` : nothing}
          ${guard([menuState], () => methodOptions(model, run.spec, specs.toSpliced(index, 1)))}
        </select>
        <span class="outcome ${run.status ?? ""}" title=${run.message}>${outcome(run)}</span>
        ${list.length > 1 ? iconButton("close", `Remove ${run.title}`, remove) : nothing}
      </li>
    `;
  };
  const adder = html`
    <select
      class="compare"
      aria-label="Compare with"
      @change=${(event: Event) => model.setMethods([...specs, valueOf(event)], model.focus)}
    >
      <option value="" .selected=${live(true)}>+ Compare with…</option>
      ${guard([menuState], () => methodOptions(model, undefined, specs))}
    </select>
  `;
  return html`
    <ul class="runs">
      ${list.map(row)}
    </ul>
    ${list.length > 0 && list.length < MAX_RUNS ? adder : nothing}
  `;
}

/** The runs as one line, for the views without a panel. */
export function legend(model: Model): TemplateResult {
  const key = (run: RunInfo, index: number) => html`
    <button aria-pressed=${index === model.focus} title=${run.message} @click=${() => model.setFocus(index)}>
      ${marker(index)} ${run.title} <span class="outcome">${outcome(run)}</span>
    </button>
  `;
  return html`<div class="legend">${model.overview?.runs.map(key)}</div>`;
}
