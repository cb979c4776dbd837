/** A chart, the method's listing with the current line lit, and its theorems as they stand at this step. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import type { ClaimView } from "../../core/types.ts";
import type { Workbench } from "../workbench.ts";
import { counted, valueOf } from "./common.ts";

export function runTab(bench: Workbench): TemplateResult {
  const { method } = bench.model;
  const { frame } = bench.model.answers;
  const line = ([name, text]: [string, string], index: number) =>
    html`<li aria-current=${index === frame?.line ? "step" : "false"}><b>${name}</b> ${text}</li>`;
  const claims = (heading: string, areInvariants: boolean) => {
    const listed = frame?.claims.filter(({ invariant }) => invariant === areInvariants) ?? [];
    if (listed.length === 0) return nothing;
    return html`<p class="heading">${heading}</p>
      <ul class="claims">
        ${listed.map(claim)}
      </ul>`;
  };
  return html`
    ${chart(bench)}
    <p class="heading">Algorithm</p>
    <p class="idea">${method?.idea} <span class="source">${method ? `${method.source}.` : ""}</span></p>
    <ol class="listing">
      ${method?.listing.map(line)}
    </ol>
    ${claims("Theorems, checked on this run", false)} ${claims("Invariants, true by construction", true)}
  `;
}

function chart(bench: Workbench): TemplateResult | typeof nothing {
  const titles = bench.model.answers.frame?.chartTitles ?? [];
  if (titles.length === 0) return nothing;
  return html`
    <select
      class="heading"
      aria-label="Chart"
      @change=${(event: Event) => bench.update({ chartTitle: valueOf(event) })}
    >
      ${titles.map((title, index) => html`<option .value=${title} .selected=${live(index === bench.chartIndex)}>${title}</option>`)}
    </select>
    <div class="chart">${bench.chart.canvas}</div>
  `;
}

function claim({ name, source, verdict, current, detail, tightness, tally }: ClaimView): TemplateResult {
  const kind = verdict === "broken" && tally.expected ? "expected" : verdict;
  const [sign, spoken] = {
    held: ["✓", "Holds"],
    broken: ["✗", "Broken"],
    expected: ["✗", "Fails, as expected"],
    skipped: ["–", "Skipped"],
  }[kind];
  const record = `Held at ${counted(tally.held, "step")}, broken at ${tally.broken}, skipped at ${tally.skipped}.`;
  const isClosestCall = !current && kind !== "skipped" && tightness != null;
  const remark = kind === "expected" ? "fails, as expected" : isClosestCall ? "closest call of the run" : "";
  return html`
    <li class=${kind} title=${record}>
      <span class="sign" role="img" aria-label=${spoken ?? ""}>${sign}</span>
      <span class="name">${name}</span>
      <span class="detail">${detail}</span>
      <span class="source">${source}${remark && ` · ${remark}`}</span>
      ${tightness == null ? nothing : html`<span class="meter"><span .style=${`width:${Math.max(2, 100 * tightness)}%`}></span></span>`}
    </li>
  `;
}
