/** The current step's own table, its metrics, and the steps around it as a list to click on. */

import { html, nothing, type TemplateResult } from "lit";

import type { StepRecord, Table } from "../../core/types.ts";
import type { Reach } from "../typesetter.ts";
import type { Workbench } from "../workbench.ts";
import { grouped } from "./common.ts";

const LISTED_STEPS = 60;
/** The headings of a larger table are left out of the Tab key's way. */
const MOST_TAB_STOPS = 12;

export function steps(bench: Workbench): TemplateResult {
  const { focus } = bench.model;
  const { frame, records } = bench.model.answers;
  const table = frame?.table && !frame.table.beside ? stepTable(bench, frame.table) : nothing;
  return html`${table}
  ${stepList(bench, records?.[focus]?.filter(({ step }) => !frame?.blind || step <= frame.step) ?? [])}`;
}

/** For each scrolling table, the place that it was last scrolled to. Until that changes, the reader may scroll freely. */
const followed = new WeakMap<Element, string>();

/** Keeps the current step, or the first marked cell, in view within its table. The page itself never scrolls. */
export function followCurrent(root: ParentNode): void {
  for (const box of root.querySelectorAll<HTMLElement>(".scrolls")) {
    const cell = box.querySelector("[aria-current=step] th, mark")?.closest<HTMLTableCellElement>("th, td");
    const place = `${(cell?.parentElement as HTMLTableRowElement | null)?.rowIndex ?? ""} ${cell?.cellIndex ?? ""}`;
    if (!cell || followed.get(box) === place) continue;
    followed.set(box, place);
    const into = (offset: number, start: number, size: number, room: number) =>
      start - size < offset || start + size > offset + room ? start + (size - room) / 2 : offset;
    box.scrollTop = into(box.scrollTop, cell.offsetTop, 2 * cell.offsetHeight, box.clientHeight);
    box.scrollLeft = into(box.scrollLeft, cell.offsetLeft, cell.offsetWidth, box.clientWidth);
  }
}

function scrolling(
  { coach, model, typesetter }: Workbench,
  id: string,
  title: string,
  head: unknown[],
  rows: TemplateResult[],
): TemplateResult {
  // A race, and a guess at the next point, cannot do without the picture.
  const mayCover = model.runs.length === 1 && coach.mode !== "predict";
  return html`
    <p class="heading" id=${id}>${typesetter.set(title)}</p>
    <div class="scrolls" role="group" aria-labelledby=${id} tabindex="0" ?data-may-cover=${mayCover}>
      <table>
        <thead>
          <tr>
            ${head}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
  `;
}

function heading({ typesetter }: Workbench, name: string, reach: Reach, classes = ""): TemplateResult {
  return name
    ? html`<th scope="col" class=${classes}>${typesetter.set(name, reach)}</th>`
    : html`<td class=${classes}></td>`;
}

export function stepTable(bench: Workbench, table: Table): TemplateResult {
  const { title, head, rows, cut, ruledRows, ruledColumns, tintedRow, tintedColumn } = table;
  const marked = new Set(table.marked.map(String));
  const faulty = new Set(table.faulty.map(String));
  const reach = (headings: number) => (headings > MOST_TAB_STOPS ? "pointer" : "keyboard");
  const ofColumn = (column: number) =>
    `${ruledColumns.includes(column) ? "ruled" : ""} ${column === tintedColumn ? "tinted" : ""}`;
  const row = (cells: string[], index: number) => {
    const cell = (text: string, column: number) => {
      const words = bench.typesetter.set(text, column === 0 ? reach(rows.length) : "pointer");
      const place = `${index},${column}`;
      const content =
        marked.has(place) || faulty.has(place)
          ? html`<mark class=${faulty.has(place) ? "faulty" : ""}>${words}</mark>`
          : words;
      return column === 0 && text
        ? html`<th scope="row">${content}</th>`
        : html`<td class=${ofColumn(column)}>${content}</td>`;
    };
    return html`<tr class="${ruledRows.includes(index) ? "ruled" : ""} ${index === tintedRow ? "tinted" : ""}">
      ${cells.map(cell)}
    </tr>`;
  };
  const headings = head.map((name, column) => heading(bench, name, reach(head.length), ofColumn(column)));
  return scrolling(bench, "table", cut ? `${title} (its first rows and columns)` : title, headings, rows.map(row));
}

function stepList(bench: Workbench, records: StepRecord[]): TemplateResult | typeof nothing {
  const { model, player } = bench;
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
  return scrolling(
    bench,
    "steps",
    "All steps",
    ["Step", ...labels].map((name) => heading(bench, name, "pointer")),
    shown.map(row),
  );
}
