/** The controls that move through a run. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { SPEEDS } from "../player.ts";
import type { Workbench } from "../workbench.ts";
import { grouped, iconButton, valueOf } from "./common.ts";

export function transport(bench: Workbench, extras: unknown): TemplateResult {
  const { model, player } = bench;
  const { steps } = model;
  const step = model.answers.activity ? Math.max(0, steps - 1) : model.step;
  const [isFirst, isLast] = [step === 0, step >= steps - 1];
  const setSpeed = (event: Event) => {
    player.speed = Number(valueOf(event));
  };
  const speed = (value: number) =>
    html`<option value=${value} ?selected=${value === player.speed}>${value < 0 ? `◀ ${-value}` : value}×</option>`;
  const setCoarse = (event: Event) => {
    player.coarse = valueOf(event) === "coarse";
  };
  const grain = html`
    <select class="extra" aria-label="Size of a step" @change=${setCoarse}>
      <option value="fine" ?selected=${!player.coarse}>Fine</option>
      <option value="coarse" ?selected=${player.coarse}>Coarse</option>
    </select>
  `;
  return html`
    <div class="transport" role="group" aria-label="Steps">
      ${iconButton("first", "First step", () => player.jump(0), isFirst)}
      ${iconButton("back", "Step back", () => player.stepBy(-1), isFirst)}
      <button class="primary play" @click=${() => player.toggle()}>${player.isPlaying ? "Pause" : "Play"}</button>
      ${iconButton("forward", "Step forward", () => player.stepBy(1), isLast)}
      ${iconButton("last", "Last step", () => player.jump(undefined), isLast)}
      <input
        class="scrubber"
        type="range"
        aria-label="Step"
        aria-valuetext="${step + 1} of ${steps}"
        min="0"
        max=${Math.max(steps - 1, 0)}
        .value=${live(String(step))}
        @input=${(event: Event) => player.jump(Number(valueOf(event)), true)}
      />
      <span class="counter">${grouped(Math.min(step + 1, steps))} / ${grouped(steps)}</span>
      ${model.answers.frame?.coarse ? grain : nothing}
      <select class="extra" aria-label="Speed" @change=${setSpeed}>
        ${SPEEDS.map(speed)}
      </select>
      ${extras}
    </div>
  `;
}
