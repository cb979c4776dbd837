/** The current step's own table, its metrics, and the steps around it as a list to click on. */

import { html, nothing, type TemplateResult } from "lit";

import type { StepRecord, Table } from "../../core/types.ts";
import type { Workbench } from "../workbench.ts";
import { grouped } from "./common.ts";

const LISTED_STEPS = 60;

export function tableTab(bench: Workbench): TemplateResult {
  const { focus } = bench.model;
  const { frame, records } = bench.model.answers;
  return html`${frame?.table ? stepTable(frame.table) : nothing} ${stepList(bench, records?.[focus] ?? [])}`;
}

function scrolling(title: string, head: string[], rows: TemplateResult[]): TemplateResult {
  return html`
    <p class="heading">${title}</p>
    <div class="scrolls" role="group" aria-label=${title} tabindex="0">
      <table>
        <thead>
          <tr>
            ${head.map((name) => (name ? html`<th scope="col">${name}</th>` : html`<td></td>`))}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
  `;
}

function stepTable({ title, head, rows, marked, cut }: Table): TemplateResult {
  const marks = new Set(marked.map(String));
  const row = (cells: string[], index: number) => {
    const cell = (text: string, column: number) => {
      const content = marks.has(`${index},${column}`) ? html`<mark>${text}</mark>` : text;
      return column === 0 && text ? html`<th scope="row">${content}</th>` : html`<td>${content}</td>`;
    };
    return html`<tr>
      ${cells.map(cell)}
    </tr>`;
  };
  return scrolling(cut ? `${title} (its first rows and columns)` : title, head, rows.map(row));
}

function stepList({ model, player }: Workbench, records: StepRecord[]): TemplateResult | typeof nothing {
  if (records.length === 0) return nothing;
  // Whole pages, so that the list holds still under the pointer.
  const current = Math.max(
    0,
    records.findLastIndex(({ step }) => step <= model.step),
  );
  const first = current - (current % LISTED_STEPS);
  const shown = records.slice(first, first + LISTED_STEPS);
  const labels = [...new Set(shown.flatMap(({ metrics }) => metrics.map(({ label }) => label)))];
  const row = (record: StepRecord) => html`
    <tr
      class="step"
      aria-current=${record === records[current] ? "step" : "false"}
      title=${record.caption}
      @click=${() => player.jump(record.step)}
    >
      <th scope="row"><button>${grouped(record.step + 1)} ${record.line}</button></th>
      ${labels.map((label) => html`<td>${record.metrics.find((metric) => metric.label === label)?.text}</td>`)}
    </tr>
  `;
  return scrolling("Steps", ["Step", ...labels], shown.map(row));
}
