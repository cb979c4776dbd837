/** The side panel: the runs, the listing, and sections that fold. */

import { html, nothing, type TemplateResult } from "lit";

import type { Section, Workbench } from "../workbench.ts";
import { deferred } from "./deferred.ts";
import { instance } from "./instance.ts";
import { charts, listing, symbols, theorems, theoremsInBrief } from "./method.ts";
import { warnings } from "./notices.ts";
import { runs } from "./runs.ts";
import { settings } from "./settings.ts";
import { steps } from "./table.ts";

export { textEditor } from "./instance.ts";

const experimentsPart = deferred(() => import("../experiments/fold.ts"));
const settingPart = deferred(() => import("../../homework/setting.ts"));

/** The panel's least width, what it leaves of the element at least, and how far an arrow key moves its edge. In pixels. */
const NARROWEST = 260;
const LEAST_REST = 420;
const NUDGE = 24;

function fold(
  bench: Workbench,
  section: Section,
  title: string,
  content: (bench: Workbench) => unknown,
  brief?: unknown,
): TemplateResult {
  const isOpen = bench.isOpen(section);
  return html`
    <div class="fold">
      <button aria-expanded=${isOpen} @click=${() => bench.setOpen(section, !isOpen)}>${title} ${brief}</button>
      ${isOpen ? html`<div class="folded">${content(bench)}</div>` : nothing}
    </div>
  `;
}

function edge(bench: Workbench): TemplateResult {
  const { element, root } = bench.host;
  const width = () => root.querySelector<HTMLElement>(".panel")?.offsetWidth ?? NARROWEST;
  const resize = (wanted: number) =>
    bench.rearrange({ width: Math.round(Math.max(NARROWEST, Math.min(wanted, element.clientWidth - LEAST_REST))) });
  const drag = (event: PointerEvent) => {
    if (!(event.target as HTMLElement).hasPointerCapture(event.pointerId)) return;
    const box = element.getBoundingClientRect();
    resize(((box.right - event.clientX) / box.width) * element.clientWidth);
  };
  const onKey = ({ key }: KeyboardEvent) => {
    const by = { ArrowLeft: NUDGE, ArrowRight: -NUDGE }[key];
    if (by) resize(width() + by);
  };
  return html`<div
    class="edge"
    role="separator"
    aria-orientation="vertical"
    aria-label="Width of the side panel"
    aria-valuenow=${bench.arrangement.width ?? 350}
    aria-valuemax="4000"
    tabindex="0"
    @pointerdown=${(event: PointerEvent) => (event.target as HTMLElement).setPointerCapture(event.pointerId)}
    @pointermove=${drag}
    @dblclick=${() => bench.rearrange({ width: undefined })}
    @keydown=${onKey}
  ></div>`;
}

export function panel(bench: Workbench): TemplateResult {
  const { frame } = bench.model.answers;
  const hasPractice = bench.model.problem?.methods.some(({ practice }) => practice);
  return html`
    ${edge(bench)}
    <div class="sections">
      ${runs(bench)} ${warnings(bench)} ${fold(bench, "instance", "Instance as text", instance)} ${listing(bench)}
      ${frame?.chartTitles.length ? fold(bench, "charts", "Charts", charts) : nothing}
      ${frame?.claims.length ? fold(bench, "theorems", "Theorems", theorems, theoremsInBrief(bench)) : nothing}
      ${fold(bench, "symbols", "Symbols", symbols)} ${fold(bench, "table", "Steps", steps)}
      ${fold(bench, "settings", "Settings", settings)}
      ${fold(bench, "experiments", "Experiments", () => experimentsPart(bench)?.experiments(bench))}
      ${hasPractice ? fold(bench, "homework", "Set homework", () => settingPart(bench)?.setting(bench)) : nothing}
    </div>
  `;
}
