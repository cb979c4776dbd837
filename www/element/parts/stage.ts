/** The picture with its tools above it and any notices over it. */

import { html, nothing, type TemplateResult } from "lit";

import type { Control } from "../../core/types.ts";
import type { Workbench } from "../workbench.ts";
import { iconButton } from "./common.ts";
import { panelPart } from "./deferred.ts";
import { notices } from "./notices.ts";
import { control } from "./settings.ts";
import type { View } from "./shell.ts";
import { stepTable } from "./table.ts";

function hint({ coach, model }: Workbench): string | undefined {
  const { frame } = model.answers;
  if (coach.isAsking)
    return `Click your move in the picture${frame?.table?.beside ? " or the table" : ""}, or pick it below.`;
  if (coach.canGuess) return "Click where you think the point goes next.";
  return frame?.blind ? "What happens next? Decide, then step forward." : coach.turn ? "" : frame?.hint;
}

export function tools(bench: Workbench, view: View): TemplateResult | typeof nothing {
  const { model, picture, offered } = bench;
  const isSmall = view === "figure" || view === "bare";
  const isOffered = ({ param }: Control) =>
    offered.includes(param.id) || (param.toolbar && !isSmall && !offered.includes("none"));
  const controls = model.answers.overview?.controls.filter(isOffered).map((entry) => control(bench, entry, "toolbar"));
  if (isSmall) return controls?.length ? html`<div class="tools" part="controls">${controls}</div>` : nothing;
  return html`
    <div class="tools" part="controls">
      ${controls}
      <div class="aids">
        <div class="hint-or-commands">
          <p class="hint">${bench.typesetter.set(hint(bench), "pointer")}</p>
          ${picture.toolbar}
        </div>
        ${picture.standingCommands}
        <div class="zoom">
          ${iconButton("minus", "Zoom out", () => picture.zoom(0.8))}
          ${iconButton("plus", "Zoom in", () => picture.zoom(1.25))}
          ${iconButton("fit", "Show everything", () => picture.zoom())}
          ${iconButton("screen", bench.isLecture ? "Leave lecture mode" : "Lecture mode", () => bench.setLecture(!bench.isLecture))}
        </div>
      </div>
    </div>
  `;
}

/** The picture, and beside it the table that is the method, or the text that the host page offers. */
export function scene(bench: Workbench, view: View): TemplateResult {
  const table = view === "bare" && !bench.coach.turn ? undefined : bench.model.answers.frame?.table;
  const offersText = view !== "full" && bench.offered.includes("text");
  return html`<div class="scene">
    ${stage(bench, view)}
    ${table?.beside ? html`<div class="beside ${table.wide ? "wide" : ""}" part="table">${stepTable(bench, table)}</div>` : nothing}
    ${offersText ? html`<div class="beside text">${panelPart(bench)?.textEditor(bench)}</div>` : nothing}
  </div>`;
}

/** What a bare picture cannot do without: a way to halt its motion, and a way back from the reader's changes. */
function corner(bench: Workbench): TemplateResult {
  const { player, keeper, offered } = bench;
  const hasPause = (player.isPlaying || player.loop) && !offered.includes("step");
  return html`<div class="corner">
    ${hasPause ? html`<button @click=${() => player.toggle()}>${player.isPlaying ? "Pause" : "Play"}</button>` : nothing}
    ${keeper.differsFromAuthor ? html`<button @click=${() => bench.reset()}>Reset</button>` : nothing}
  </div>`;
}

function stage(bench: Workbench, view: View): TemplateResult {
  const { model, picture } = bench;
  return html`
    <div
      class="stage"
      part="picture"
      tabindex="0"
      role="group"
      aria-label="Picture. Arrow keys step, Space plays."
      data-panes=${Math.min(model.answers.frame?.panes ?? 1, 4)}
    >
      ${picture.easel.canvas} ${picture.overlay} ${view === "figure" || view === "bare" ? picture.toolbar : nothing}
      ${view === "bare" ? corner(bench) : nothing}
      <div class="notices">${notices(bench)}</div>
    </div>
  `;
}
