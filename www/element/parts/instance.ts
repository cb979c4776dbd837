/** The instance as text, and as it was understood. */

import { html, nothing, type TemplateResult } from "lit";

import type { Atom, Statement, StatementLine } from "../../core/types.ts";
import { fraction } from "../typesetter.ts";
import type { Workbench } from "../workbench.ts";
import { counted } from "./common.ts";
import { readAs } from "./notices.ts";

/** Loading a longer text into the editor would hold up the page. */
const MOST_EDITED_LETTERS = 2_000_000;
const PREVIEW_LETTERS = 3000;

function typeset(atom: Atom, place: number, formula: Atom[]): TemplateResult {
  if ("number" in atom) return html`${atom.number}`;
  if ("words" in atom) return html` ${atom.words} `;
  if ("variable" in atom) return html`<var>${atom.variable[0]}</var><sub>${atom.variable[1]}</sub>`;
  if ("fraction" in atom) return fraction(...atom.fraction);
  const isSign = "operator" in (formula[place - 1] ?? atom);
  return html`${atom.operator === "," ? ", " : isSign ? atom.operator : ` ${atom.operator} `}`;
}

function understood({ lines, omitted }: Statement): TemplateResult {
  const line = ({ heading, formula, remark }: StatementLine) =>
    html`<span class="margin">${heading}</span><span class="math">${formula.map(typeset)}</span
      ><span class="margin">${remark}</span>`;
  return html`
    <p class="heading">Understood as</p>
    <div class="statement" role="group" aria-label="The instance as understood" tabindex="0">
      ${lines.map(line)}
      ${omitted > 0 ? html`<span></span><span class="margin">and ${counted(omitted, "more line")}</span>` : nothing}
    </div>
  `;
}

export function textEditor({ editor, model }: Workbench): TemplateResult {
  const { fault } = model.answers;
  const { text } = model;
  const isTooLong = text.length > MOST_EDITED_LETTERS;
  if (!isTooLong) editor?.show(text, fault?.line ?? undefined);
  const preview = () =>
    html`<p class="warning">This text is too long to edit here. Change the file and open it again.</p>
      <pre tabindex="0">${text.slice(0, PREVIEW_LETTERS)}…</pre>`;
  return html`<div class="editor">${isTooLong ? preview() : (editor?.element ?? nothing)}</div>`;
}

export function instance(bench: Workbench): TemplateResult {
  const { fault, overview } = bench.model.answers;
  return html`
    <div class="instance">
      ${textEditor(bench)} ${overview?.statement && !fault ? understood(overview.statement) : nothing}
      ${readAs(bench, bench.model.text)}
    </div>
  `;
}
