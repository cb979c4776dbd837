/** A control for each parameter, made from its declaration. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import type { Control, ParamInfo } from "../../core/types.ts";
import type { Workbench } from "../workbench.ts";
import { valueOf } from "./common.ts";

/** Up to this many choices stand side by side in the toolbar, if their labels are short. */
const MAX_BUTTONS = 5;
const MAX_BUTTON_LETTERS = 44;
const SLIDER_STOPS = 400;

export function settings(bench: Workbench): TemplateResult {
  const controls = bench.model.answers.overview?.controls ?? [];
  const group = (name: string) => html`
    <fieldset>
      <legend class="heading">${name}</legend>
      ${controls.filter(({ group }) => group === name).map((entry) => control(bench, entry, "settings"))}
    </fieldset>
  `;
  return html`${[...new Set(controls.map(({ group }) => group))].map(group)}`;
}

export function control(
  { model, typesetter }: Workbench,
  { param, value: solved }: Control,
  place: "toolbar" | "settings",
): TemplateResult {
  // What was asked for comes first, so that a slider does not jump back while the solver catches up.
  const value = model.state.set[param.id] || (param.id in model.state.set ? param.default : solved);
  const set = (value: string) => model.setParameter(param.id, value);
  const labels = param.choices.map(({ label }) => label);
  if (
    place === "toolbar" &&
    param.kind === "choice" &&
    labels.length <= MAX_BUTTONS &&
    labels.join("").length <= MAX_BUTTON_LETTERS
  ) {
    const button = ({ id, label }: { id: string; label: string }) =>
      html`<button aria-pressed=${id === value} @click=${() => set(id)}>${label}</button>`;
    return html`<div class="control" role="group" aria-label=${param.label} title=${param.help}>
      <span>${typesetter.set(param.label, "pointer")}</span><span class="choices">${param.choices.map(button)}</span>
    </div>`;
  }
  return html`
    <div class="control" title=${place === "toolbar" ? param.help : ""}>
      <span>${typesetter.set(param.label, "pointer")}</span>
      ${input(param, value, set)}
      ${place === "settings" && param.help ? html`<small>${typesetter.set(param.help, "pointer")}</small>` : nothing}
    </div>
  `;
}

function input(param: ParamInfo, value: string, set: (value: string) => void): TemplateResult {
  const onChange = (event: Event) => set(valueOf(event));
  switch (param.kind) {
    case "flag":
      return html`<input
        type="checkbox"
        aria-label=${param.label}
        .checked=${live(value === "true")}
        @change=${() => set(String(value !== "true"))}
      />`;
    case "choice":
      return html`
        <select aria-label=${param.label} @change=${onChange}>
          ${param.choices.map(({ id, label }) => html`<option value=${id} .selected=${live(id === value)}>${label}</option>`)}
        </select>
      `;
    case "text":
      return html`<input type="text" class="wide" aria-label=${param.label} .value=${value} @change=${onChange} />`;
    default:
      return html`${slider(param, value, set)}<input
          type="text"
          aria-label=${param.label}
          placeholder="auto"
          .value=${value}
          @change=${onChange}
        />`;
  }
}

function slider(param: ParamInfo, value: string, set: (value: string) => void): TemplateResult | typeof nothing {
  const [min, max] = [param.min ?? 0, param.max ?? 1];
  if (param.id === "seed")
    return html`<button @click=${() => set(String((Number(value) + 1) % (max + 1)))}>Another</button>`;
  if (param.default === "" || max > 1e8) return nothing;

  // A wide range is spread logarithmically.
  const shift = min > 0 ? 0 : 1 - min;
  const isWide = (max + shift) / (min + shift) >= 25;
  const isStepped = param.kind === "integer" && !isWide && max - min < SLIDER_STOPS;
  const stops = isStepped ? max - min : SLIDER_STOPS;
  const stretch = (number: number) => (isWide ? Math.log(number + shift) : number);
  const position =
    (stretch(Math.min(Number(value.replace(/^inf.*/i, "Infinity")), max)) - stretch(min)) /
    (stretch(max) - stretch(min));
  const onInput = (event: Event) => {
    const stretched = stretch(min) + (Number(valueOf(event)) / stops) * (stretch(max) - stretch(min));
    const exact = isWide ? Math.exp(stretched) - shift : stretched;
    const round = Number(exact.toPrecision(3));
    set(String(Math.max(min, Math.min(param.kind === "integer" ? Math.round(round) : round, max))));
  };
  return html`<input
    type="range"
    aria-label="${param.label}, slider"
    aria-valuetext=${value}
    min="0"
    max=${stops}
    .value=${String(Math.round(position * stops))}
    @input=${onInput}
  />`;
}
