/** How the runs stand, in a few words. */

import { html, type TemplateResult } from "lit";

import type { RunInfo } from "../../core/types.ts";
import type { Model } from "../model.ts";
import type { Workbench } from "../workbench.ts";
import { counted, marker } from "./common.ts";

export function outcome({ model, typesetter }: Workbench, { status, verdict, steps }: RunInfo): unknown {
  if (model.answers.frame?.blind) return "answer hidden";
  if (!status) return model.answers.fault ? "no result" : steps > 0 ? `running: ${counted(steps, "step")}` : "waiting";
  return typesetter.set(verdict, "none");
}

/** Who won the race, once it is over. */
export function scoreboard({ answers, step, steps }: Model): string | undefined {
  return step === steps - 1 && !answers.isStale ? (answers.overview?.scoreboard ?? undefined) : undefined;
}

/** The runs as one line, for the views without a panel. */
export function legend(bench: Workbench): TemplateResult {
  const { model } = bench;
  const key = (run: RunInfo, index: number) => html`
    <button
      aria-pressed=${index === model.focus}
      title=${model.answers.frame?.blind ? "" : run.message}
      @click=${() => model.look({ follow: index || undefined })}
    >
      ${marker(index)} ${run.title} <span class="outcome">${outcome(bench, run)}</span>
    </button>
  `;
  return html`<div class="legend">${model.runs.map(key)}</div>`;
}
