/** The side panel: the runs, and a tab each for the run, the text, the settings and the tables. */

import { html, nothing, type TemplateResult } from "lit";

import { type Tab, TABS, type Workbench } from "../workbench.ts";
import { instanceTab } from "./instance-tab.ts";
import { runTab } from "./run-tab.ts";
import { runs } from "./runs.ts";
import { settingsTab } from "./settings.ts";
import { tableTab } from "./table.ts";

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

const CONTENT: Record<Tab, (bench: Workbench) => TemplateResult> = {
  Run: runTab,
  Instance: instanceTab,
  Settings: settingsTab,
  Table: tableTab,
};

export function panel(bench: Workbench): TemplateResult {
  const onKey = (event: KeyboardEvent) => {
    const move = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
    const next = move && TABS[(TABS.indexOf(bench.tab) + move) % TABS.length];
    if (!next) return;
    bench.showTab(next);
    bench.host.root.getElementById(`tab-${next}`)?.focus();
  };
  const tab = (name: Tab) => html`
    <button
      id="tab-${name}"
      role="tab"
      aria-selected=${name === bench.tab}
      tabindex=${name === bench.tab ? 0 : -1}
      @click=${() => bench.showTab(name)}
    >
      ${name}
    </button>
  `;
  return html`
    <div class="panel">
      ${runs(bench.model)} ${warnings(bench)}
      <div class="tabs" role="tablist" @keydown=${onKey}>${TABS.map(tab)}</div>
      <div class="tab" role="tabpanel" aria-labelledby="tab-${bench.tab}" tabindex="0">
        ${CONTENT[bench.tab](bench)}
      </div>
    </div>
  `;
}
