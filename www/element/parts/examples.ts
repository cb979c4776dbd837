/** The menu of a problem's examples and of the reader's own recent instances. */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

import { type Recent, recentWork } from "../../share/recent.ts";
import type { Workbench } from "../workbench.ts";
import { valueOf } from "./common.ts";

/** No preset's id has a space. */
const RECENT = "recent ";
const OPENING_LETTERS = 32;

function describe({ model }: Workbench, { time, state }: Recent): string {
  const { text = "", problem } = state;
  const opening = text
    .replace(/^\s*([#\\].*|c .*|problem *=.*)$/gm, "")
    .trim()
    .replace(/\s*\n\s*/g, "; ");
  const title = model.runtime.assets.release.problems.find(({ id }) => id === problem)?.title ?? problem;
  const when = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return `${opening.slice(0, OPENING_LETTERS)}${opening.length > OPENING_LETTERS ? "…" : ""} (${title}, ${when})`;
}

export function exampleMenu(bench: Workbench): TemplateResult {
  const { model } = bench;
  const preset = model.state.text === undefined ? (model.state.preset ?? model.problem?.presets[0]?.id) : undefined;
  const recent = recentWork();
  const choose = (event: Event) => {
    const value = valueOf(event);
    const own = value.startsWith(RECENT) ? recent[Number(value.slice(RECENT.length))] : undefined;
    bench.open(own?.state ?? { problem: model.problemId, preset: value, set: {} });
  };
  const option = (entry: Recent, index: number) =>
    html`<option value="${RECENT}${index}">${describe(bench, entry)}</option>`;
  return html`
    <select aria-label="Example" @change=${choose}>
      ${model.state.text === undefined ? nothing : html`<option disabled .selected=${live(true)}>Your own instance</option>`}
      ${model.problem?.presets.map(({ id, title }) => html`<option value=${id} .selected=${live(id === preset)}>${title}</option>`)}
      ${recent.length > 0 ? html`<optgroup label="Your recent work">${guard([recent], () => recent.map(option))}</optgroup>` : nothing}
    </select>
  `;
}
