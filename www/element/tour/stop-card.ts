/** One stop in the list of the reader's tour, and the field for a remark. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { painter } from "../../core/painter.ts";
import type { State } from "../../share/state.ts";
import type { Stop } from "../../share/tour.ts";
import { assets } from "../opti-scope.ts";
import { grouped, valueOf } from "../parts/common.ts";
import type { Runtime } from "../runtime.ts";
import { content } from "../typesetter.ts";
import { richRemark } from "./notation.ts";

export interface StopActions {
  write(remark: string): void;
  shift(by: 1 | -1): void;
  present(): void;
  open(): void;
  /** Absent where there is no picture to take the stop's place. */
  replace?: () => void;
  remove(): void;
}

/** The problem, the methods and the step. Methods go by their ids until their solver has arrived. */
export function describe({ problem, method, compare = [], step, mode }: State, runtime: Runtime | undefined): string {
  const methods = runtime?.modules.familyOf(problem)?.problems.find(({ id }) => id === problem)?.methods;
  const titleOf = (spec: string) => methods?.find(({ id }) => id === spec.split(":")[0])?.title ?? spec;
  const moment = step === undefined ? "last step" : `step ${grouped(step + 1)}`;
  return [
    assets.release.problems.find(({ id }) => id === problem)?.title ?? problem,
    [method ?? [], compare].flat().map(titleOf).join(", "),
    mode === "practice" ? "your turn" : moment,
  ]
    .filter((part) => part !== "")
    .join(" · ");
}

/** The remark as it will be shown, if it has any mathematics. */
function preview(remark: string): TemplateResult | typeof nothing {
  const spans = painter().call(({ typeset }) => typeset(richRemark(remark), ""));
  const hasMathematics = spans.some(({ pieces }) => pieces.some(({ face }) => face !== "text"));
  return hasMathematics ? html`<p class="preview">${spans.map(content)}</p>` : nothing;
}

/** Nothing is typeset until the `runtime` is there. */
export function remarkField(
  label: string,
  remark: string,
  write: (remark: string) => void,
  runtime: Runtime | undefined,
): TemplateResult {
  return html`
    <textarea
      rows="2"
      aria-label=${label}
      placeholder="A remark. Without one, the step's own caption is shown."
      .value=${live(remark)}
      @input=${(event: Event) => write(valueOf(event))}
    ></textarea>
    ${runtime ? preview(remark) : nothing}
  `;
}

export function stopCard(stops: Stop[], place: number, actions: StopActions, runtime: Runtime | undefined): unknown {
  const stop = stops[place];
  if (!stop) return nothing;
  const name = `stop ${place + 1}`;
  const arrow = (sign: string, direction: string, by: 1 | -1) => {
    const label = `Move ${name} ${direction}`;
    const isIdle = stops[place + by] === undefined;
    const shift = (event: Event) => {
      actions.shift(by);
      // An element that is moved loses the focus.
      (event.currentTarget as HTMLElement).focus();
    };
    return html`<button class="icon" aria-label=${label} title=${label} aria-disabled=${isIdle} @click=${shift}>
      ${sign}
    </button>`;
  };
  const link = (words: string, label: string, act: () => void) =>
    html`<button class="quiet" aria-label=${label} title=${label} @click=${act}>${words}</button>`;
  return html`<li>
    <strong class="number">${place + 1}</strong>
    <div class="stop">
      <p class="about">${describe(stop.state, runtime)}</p>
      ${remarkField(`Remark of ${name}`, stop.remark, (remark) => actions.write(remark), runtime)}
      <div class="links">
        ${link("View", `View ${name}`, () => actions.present())}
        ${link("Open", `Open ${name} in the explorer`, () => actions.open())}
        ${actions.replace ? link("Replace picture", `Replace picture of ${name} by the explorer's`, actions.replace) : nothing}
        ${link("Delete", `Delete ${name}`, () => actions.remove())}
      </div>
    </div>
    <div class="order">${arrow("↑", "up", -1)}${arrow("↓", "down", 1)}</div>
  </li>`;
}
