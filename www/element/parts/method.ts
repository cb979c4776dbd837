/** What the side panel says of the followed method: its listing, its charts, its theorems and its symbols. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import type { ClaimView, SymbolView } from "../../core/types.ts";
import { currentValue } from "../linker.ts";
import type { Workbench } from "../workbench.ts";
import { counted, valueOf } from "./common.ts";

export function listing({ model, typesetter }: Workbench): TemplateResult {
  const { method, runs, focus } = model;
  const { frame } = model.answers;
  const line = ([name, text]: [string, string], index: number) =>
    html`<li
      class=${frame?.also.includes(index) ? "also" : ""}
      aria-current=${index === frame?.line ? "step" : "false"}
      .style=${`--depth:${(runs[focus]?.indents as number[] | undefined)?.[index] ?? 0}`}
    >
      <b>${typesetter.set(name, "pointer")}</b> ${typesetter.set(text)}
    </li>`;
  return html`
    <p class="heading">Algorithm</p>
    <p class="idea">${typesetter.set(method?.idea)}</p>
    <ol class="listing">
      ${method?.listing.map(line)}
    </ol>
    <p class="source">${method ? `${method.source}.` : ""}</p>
  `;
}

/** How the claims stand over the whole run, in a few words. */
export function theoremsInBrief({ model }: Workbench): TemplateResult | typeof nothing {
  const tested = model.answers.frame?.claims.filter(({ tally }) => tally.held + tally.broken > 0) ?? [];
  const broken = tested.filter(({ tally }) => tally.broken > 0);
  if (tested.length === 0) return nothing;
  if (broken.length === 0)
    return html`<span class="brief good">${tested.length === 1 ? "it holds" : `all ${tested.length} hold`}</span>`;
  const isExpected = broken.every(({ tally }) => tally.expected);
  return html`<span class="brief ${isExpected ? "warm" : "bad"}"
    >${broken.length} broken${isExpected ? ", as expected" : ""}</span
  >`;
}

export function theorems(bench: Workbench): TemplateResult {
  const claims = (heading: string, areInvariants: boolean) => {
    const listed = bench.model.answers.frame?.claims.filter(({ invariant }) => invariant === areInvariants) ?? [];
    if (listed.length === 0) return nothing;
    return html`<p class="source">${heading}</p>
      <ul class="claims">
        ${listed.map((view) => claim(bench, view))}
      </ul>`;
  };
  return html`${claims("Theorems, checked on this run", false)} ${claims("Invariants, true by construction", true)}`;
}

export function symbols(bench: Workbench): TemplateResult {
  const set = (text: string | undefined) => bench.typesetter.set(text, "none");
  const entry = (symbol: SymbolView) => {
    const value = currentValue(bench, symbol);
    return html`<dt data-things=${symbol.things.join(" ")}>${set(symbol.symbol)}</dt>
      <dd>${set(symbol.meaning)} ${value && html`<span class="now">Now ${set(value)}.</span>`}</dd>`;
  };
  return html`<dl class="symbols">${bench.typesetter.glossary.map(entry)}</dl>`;
}

export function charts(bench: Workbench): TemplateResult | typeof nothing {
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

function claim(
  { typesetter }: Workbench,
  { name, source, verdict, current, detail, tightness, tally }: ClaimView,
): TemplateResult {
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
      <span class="name">${typesetter.set(name)}</span>
      <span class="detail">${typesetter.set(detail, "none")}</span>
      <span class="source">${source}${remark && ` · ${remark}`}</span>
      ${tightness == null ? nothing : html`<span class="meter"><span .style=${`width:${Math.max(2, 100 * tightness)}%`}></span></span>`}
    </li>
  `;
}
