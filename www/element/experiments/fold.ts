/** The side panel's section for experiments: a study, and the search for a bad case. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import type { ParamInfo } from "../../core/types.ts";
import type { Series } from "../../solver/series.ts";
import { counted, valueOf } from "../parts/common.ts";
import { adopt } from "../styles/adopt.ts";
import style from "../styles/classroom.css";
import type { Workbench } from "../workbench.ts";
import { Hunt, ROUNDS } from "./hunt.ts";
import { figure } from "./plot.ts";
import { results } from "./results.ts";
import { isSeed, Study, valuesOf, type Variation, variations } from "./study.ts";

/** What the reader has chosen and started, in one explorer. */
interface Experiments {
  /** The label of a variation. */
  chosen?: string;
  /** The ends of its range as she typed them. */
  ends?: [string, string];
  complaint?: string;
  study?: Study;
  hunt?: Hunt;
}

const USUAL_SEEDS = 50;
/** Milliseconds between two drawings of an experiment in progress. */
const REDRAW = 120;

const all = new WeakMap<Workbench, Experiments>();

/** From the least value to twice the usual one, since the greatest may take hours. */
function usualEnds(param: ParamInfo): [string, string] {
  if (isSeed(param)) return ["1", String(USUAL_SEEDS)];
  const least = param.min ?? 0;
  return [String(least), String(Math.min(param.max ?? 1, Math.max(2 * Number(param.default), least + 1)))];
}

/** Draws now and then, and stops the series once its explorer has left the page. */
function follower(bench: Workbench, series: Series): () => void {
  let timer: number | undefined;
  return () => {
    if (!bench.host.element.isConnected) series.stop();
    timer ??= window.setTimeout(() => {
      timer = undefined;
      bench.update();
    }, REDRAW);
  };
}

function progress(label: string, series: Series, done: number, total: number): TemplateResult {
  return html`<div class="row">
    <progress aria-label=${label} value=${done} max=${total}></progress><span>${done} of ${total}</span>
    <button @click=${() => series.stop()}>Stop</button>
  </div>`;
}

function startStudy(bench: Workbench, own: Experiments, variation: Variation): void {
  const { param } = variation;
  const [from = NaN, to = NaN] = (own.ends ?? usualEnds(param)).map((end) => (end.trim() === "" ? NaN : Number(end)));
  const isInRange = (param.min ?? 0) <= from && from <= to && to <= (param.max ?? Infinity);
  const solver = bench.model.family?.solver.module;
  own.complaint = isInRange ? undefined : `Give two rising numbers between ${param.min ?? 0} and ${param.max ?? 1}.`;
  if (isInRange && solver) {
    own.study?.series.stop();
    own.study = new Study(bench.model, variation, valuesOf(param, from, to));
    void own.study.run(solver, follower(bench, own.study.series));
  }
  bench.update();
}

function studying(bench: Workbench, own: Experiments): TemplateResult {
  const offered = variations(bench.model);
  const variation = offered.find(({ label }) => label === own.chosen) ?? offered[0];
  if (!variation) return html`<p>This explorer has no random example and no number to vary.</p>`;
  if (variation.label !== own.chosen) Object.assign(own, { chosen: variation.label, ends: undefined });
  const ends = own.ends ?? usualEnds(variation.param);
  const choose = (event: Event) => {
    Object.assign(own, { chosen: valueOf(event), ends: undefined });
    bench.update();
  };
  const end = (label: string, place: 0 | 1) => {
    const type = (event: Event) => ((own.ends ??= ends)[place] = valueOf(event));
    return html`<label class="control"
      >${label} <input type="text" .value=${live(ends[place])} @input=${type}
    /></label>`;
  };
  const { study } = own;
  const complaint = own.complaint ?? study?.fault;
  const start = html`<button @click=${() => startStudy(bench, own, variation)}>Run the study</button>`;
  return html`<p>Run the chosen methods on many instances, and see how their results and their work spread.</p>
    <label class="control">
      Vary
      <select @change=${choose}>
        ${offered.map(({ label }) => html`<option .selected=${live(label === variation.label)}>${label}</option>`)}
      </select>
    </label>
    <div class="row">${end("from", 0)} ${end("to", 1)} ${study?.series.isStopped === false ? nothing : start}</div>
    ${study?.series.isStopped === false ? progress("Study", study.series, study.samples.length, study.values.length) : nothing}
    ${complaint ? html`<p class="warning" role="alert">${complaint}</p>` : nothing}
    ${study ? results(bench, study) : nothing}`;
}

function finding(bench: Workbench, { worst, tried, fault, state, run }: Hunt): unknown {
  if (!worst || !state) return fault ? html`<p class="warning" role="alert">${fault}</p>` : nothing;
  const among = `Of ${counted(tried, "small instance")}`;
  if (figure(worst.ratio) === "1") return html`<p role="status">${among}, ${run.title} found the optimum of each.</p>`;
  return html`<p role="status">
    ${among}, the worst for ${run.title} has ratio <b>${figure(worst.ratio)}</b>: ${figure(worst.objective)} against the
    optimum ${figure(worst.optimum)}. <button class="quiet" @click=${() => bench.open(state)}>Open it</button>
  </p>`;
}

function hunting(bench: Workbench, own: Experiments): unknown {
  const { model, typesetter } = bench;
  const run = [model.runs[model.focus], ...model.runs].find((run) => run?.guarantee);
  const { hunt } = own;
  const solver = model.family?.solver.module;
  const start = () => {
    if (!run || !solver) return;
    own.hunt = new Hunt(model, run);
    void own.hunt.search(solver, follower(bench, own.hunt.series));
    bench.update();
  };
  const offer = run
    ? html`<p>
          A theorem limits the ratio of “${run.title}” to the optimum: it is at most ${typesetter.set(run.guarantee)}.
          How near can it come?
        </p>
        ${hunt?.series.isStopped === false ? nothing : html`<div class="row"><button @click=${start}>Find a bad case</button></div>`}`
    : nothing;
  if (!run && !hunt) return nothing;
  return html`${offer}
    ${hunt?.series.isStopped === false ? progress("Search", hunt.series, hunt.rounds, ROUNDS) : nothing}
    ${hunt ? finding(bench, hunt) : nothing}
    <p class="heading">A study</p>`;
}

export function experiments(bench: Workbench): TemplateResult {
  adopt(bench.host.root, style);
  const own = all.get(bench) ?? {};
  all.set(bench, own);
  for (const kind of ["study", "hunt"] as const) {
    if (own[kind]?.problem === bench.model.problemId) continue;
    own[kind]?.series.stop();
    own[kind] = undefined;
  }
  return html`<div class="classroom">${hunting(bench, own)} ${studying(bench, own)}</div>`;
}
