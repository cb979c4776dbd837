/** What a study has found so far. */

import { html, nothing, type TemplateResult } from "lit";

import { saveFile } from "../../core/saving.ts";
import type { Trial } from "../../core/types.ts";
import { isSameWork } from "../../share/state.ts";
import { counted, marker } from "../parts/common.ts";
import type { Workbench } from "../workbench.ts";
import { type Dot, figure, median, plotted } from "./plot.ts";
import { isSeed, type Study } from "./study.ts";

/** A ratio within this of 1 is an optimum, rounded. */
const ROUNDING = 1e-6;

const ENDINGS: Record<Trial["status"], string> = {
  solved: "solved",
  feasible: "with an answer, not proved best",
  infeasible: "with no solution",
  unbounded: "unbounded",
  limit: "stopped early",
  "not-applicable": "where it does not apply",
  failed: "failed",
};

function distribution(bench: Workbench, study: Study, label: string, read: (trial: Trial) => number | null): unknown {
  const { param } = study.variation;
  const dots = study.samples.flatMap(({ value, trials }) =>
    trials.flatMap((trial, run): Dot[] => {
      const result = trial.status === "not-applicable" ? null : read(trial);
      return result === null ? [] : [{ run, value, result }];
    }),
  );
  if (dots.length === 0) return nothing;
  const open = (value: number) => bench.open(study.stateAt(value));
  const summary = (title: string, run: number) => {
    const own = dots.filter((dot) => dot.run === run);
    const [greatest] = own.toSorted((a, b) => b.result - a.result);
    if (!greatest) return nothing;
    return html`<p>
      ${marker(run)} ${title}: median ${figure(median(own.map(({ result }) => result)))}, greatest
      ${figure(greatest.result)} at
      <button class="quiet" @click=${() => open(greatest.value)}>${param.label.toLowerCase()} ${greatest.value}</button>
    </p>`;
  };
  const current = Number(bench.model.state.set[param.id]);
  const shown = isSameWork(study.stateAt(current), bench.model.state) ? current : undefined;
  const parameter = isSeed(param) ? undefined : param.label;
  return html`<p class="heading">${label}</p>
    ${plotted({ label, dots, runs: study.titles.length, parameter, shown, open })} ${study.titles.map(summary)}`;
}

/** A ratio to a bound overstates a method's loss, so it never stands among ratios to the optimum. */
function ratios(bench: Workbench, study: Study): unknown {
  const rated = study.samples.flatMap(({ trials }) => trials).filter(({ ratio }) => ratio !== null);
  const isBounded = rated.every(({ bounded }) => bounded);
  const read = ({ ratio, bounded }: Trial) => (bounded === isBounded ? ratio : null);
  if (!rated.some((trial) => Number(read(trial)) > 1 + ROUNDING)) return nothing;
  const left = study.samples.filter(({ trials }) => trials.every((trial) => read(trial) === null)).length;
  return html`${distribution(bench, study, `Ratio to ${isBounded ? "a bound on " : ""}the optimum`, read)}
  ${left > 0 ? html`<small>This leaves out ${counted(left, "instance")} with no known optimum.</small>` : nothing}`;
}

function endings({ samples, titles }: Study): TemplateResult[] {
  return titles.map((title, run) => {
    const tally = Object.entries(ENDINGS).flatMap(([status, words]) => {
      const total = samples.filter(({ trials }) => trials[run]?.status === status).length;
      return total > 0 ? [`${total} ${words}`] : [];
    });
    return html`<p>${marker(run)} ${title}: ${tally.join("; ")}</p>`;
  });
}

export function results(bench: Workbench, study: Study): TemplateResult | typeof nothing {
  if (study.samples.length === 0) return nothing;
  const save = () => saveFile(`${study.problem}.study.csv`, study.asCsv());
  return html`${ratios(bench, study)} ${distribution(bench, study, `Work, in ${study.unit}`, ({ work }) => work)}
    <p class="heading">How the runs ended</p>
    ${endings(study)}
    <div class="row"><small>Click a dot to open its instance.</small><button @click=${save}>Save as CSV</button></div>`;
}
