/** What stands over the picture: a run's progress, a fault, advice, or a remark. */

import { html, nothing, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import { live } from "lit/directives/live.js";

import type { Workbench } from "../workbench.ts";
import { counted, iconButton, valueOf } from "./common.ts";
import { remedyButton } from "./remedy.ts";
import { showText } from "./words.ts";

type Notice = TemplateResult | typeof nothing;

export function notices(bench: Workbench): Notice[] {
  return [progress, stopped, advice, withoutPractice, fault, message].map((notice) => notice(bench));
}

function progress({ model }: Workbench): Notice {
  const { answers } = model;
  const { activity } = answers;
  if (!activity) return nothing;
  const running = model.runs.find((run) => !run.status && run.steps > 0);
  const isStopping = activity.kind === "stopping";
  const words = running ? `${running.title}: ${counted(running.steps, "step")}` : "Working…";
  return html`
    <div class="notice">
      <progress
        aria-label=${isStopping ? "Stopping" : "Running"}
        value=${ifDefined(isStopping ? activity.share : undefined)}
      ></progress>
      <span>${isStopping ? "Stopped. Going over the run again, so that you can step through it." : words}</span>
      <button @click=${() => answers.stop()}>${isStopping ? "Skip that" : "Stop"}</button>
    </div>
  `;
}

function stopped({ model: { answers } }: Workbench): Notice {
  const [run] = answers.stopped;
  if (!run) return nothing;
  return html`
    <div class="notice">
      <span>${run.title} is held to ${counted(run.steps, "step")}, where you stopped it.</span>
      <button @click=${() => answers.resume()}>Run on</button>
    </div>
  `;
}

function advice({ model }: Workbench): Notice {
  const place = model.runs[model.focus]?.advice ? model.focus : model.runs.findIndex((run) => run.advice);
  const run = model.runs[place];
  const better = model.problem?.methods.find(({ id }) => id === run?.advice);
  if (!run || !better || model.answers.activity) return nothing;
  const specs = [...new Set(model.runs.map(({ spec }) => spec).with(place, better.id))];
  return html`
    <div class="notice">
      <span>${run.title} does not apply here.</span>
      <button @click=${() => model.setMethods(specs, specs.indexOf(better.id))}>Use “${better.title}”</button>
    </div>
  `;
}

function withoutPractice({ model, coach }: Workbench): Notice {
  const { method, problem, answers } = model;
  if (coach.mode !== "practice" || method?.practice !== false || !answers.isCurrent) return nothing;
  const others = problem?.methods.filter(({ practice }, place) => practice && !answers.overview?.refusals[place]) ?? [];
  return html`
    <div class="notice">
      <span>The steps of ${method.title} cannot be taken by hand.</span>
      ${others.map(({ id, title }) => html`<button @click=${() => model.setMethods([id], 0)}>Use “${title}”</button>`)}
      <button @click=${() => coach.setMode(undefined)}>Watch it</button>
    </div>
  `;
}

function fault(bench: Workbench): Notice {
  const { answers, history, runtime, text } = bench.model;
  const { fault } = answers;
  if (!fault) return nothing;
  const offersText = fault.line !== null && !bench.isOpen("instance") && bench.keeper.isFullView;
  const toText = html`<button @click=${() => showText(bench)}>Show the text</button>`;
  return html`
    <div class="notice bad" role="alert">
      <span>${fault.message}</span>
      ${remedyButton(fault.remedy, runtime.assets, () => answers.resume())}
      ${offersText ? [toText, readAs(bench, text)] : nothing}
      ${bench.model.state.moves?.length ? html`<button @click=${() => bench.coach.rewind(0)}>Clear the moves</button>` : nothing}
      ${history.canUndo ? html`<button @click=${() => bench.travel("undo")}>Undo</button>` : nothing}
    </div>
  `;
}

function message(bench: Workbench): Notice {
  if (bench.message === undefined) return nothing;
  const { message, remedy, text } = bench.message;
  return html`
    <div class="notice" role="alert">
      <span>${message}</span>
      ${remedyButton(remedy, bench.model.runtime.assets)} ${text === undefined ? nothing : readAs(bench, text)}
      ${iconButton("close", "Dismiss", () => bench.update({ message: undefined }))}
    </div>
  `;
}

/** Several problems can read some texts, and a text that cannot be read may simply belong to another. */
export function readAs(bench: Workbench, text: string): TemplateResult {
  const choose = (event: Event) => bench.open({ problem: valueOf(event), text, set: {} });
  return html`
    <select class="read-as" aria-label="Read it as" @change=${choose}>
      <option disabled .selected=${live(true)}>Read it as…</option>
      ${bench.model.runtime.assets.release.problems.map(({ id, title }) => html`<option value=${id}>${title}</option>`)}
    </select>
  `;
}

const WITHOUT_WORKERS =
  "This page forbids workers, so runs are cut off after a second. Adding worker-src blob: to its Content-Security-Policy lifts that.";

export function warnings({ model }: Workbench): TemplateResult | typeof nothing {
  const all = [
    ...(model.answers.fault ? [] : (model.answers.overview?.warnings ?? [])),
    ...(model.runtime.pool.hasWorkers ? [] : [WITHOUT_WORKERS]),
  ];
  if (all.length === 0) return nothing;
  return html`<div class="warnings" role="group" aria-label="Notes on the instance" tabindex="0">
    ${all.map((warning) => html`<p class="warning">${warning}</p>`)}
  </div>`;
}
