/** The words and controls beneath the reader's own solution. */

import { html, type TemplateResult } from "lit";

import { SOLUTION } from "../../core/inspect.ts";
import { saveFile } from "../../core/saving.ts";
import type { Workbench } from "../workbench.ts";
import { iconButton } from "./common.ts";

export function answer(bench: Workbench): TemplateResult {
  const { model, coach, typesetter } = bench;
  const { solution } = model.state;
  const pick = ({ target }: Event) => ((target as HTMLElement).nextElementSibling as HTMLElement).click();
  const open = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.files?.length) bench.take([...input.files]);
    input.value = "";
  };
  const extension = /^\s*[[{]/.test(solution ?? "") ? "json" : "txt";
  const save = () => solution && saveFile(`${model.problemId}.${SOLUTION}.${extension}`, solution);
  return html`<p part="caption" class="caption" aria-live=${bench.gestures.isUnderWay ? "off" : "polite"} tabindex="0">
      ${typesetter.set(model.answers.frame?.richCaption)}
    </p>
    <div class="transport turn" role="group" aria-label="Your answer">
      ${iconButton("undo", "Take back", () => bench.travel("undo"), !model.history.canUndo)}
      <button aria-disabled=${!solution} @click=${() => solution && coach.answer(undefined)}>Start again</button>
      <span class="options"></span>
      <button @click=${pick}>Check a file</button><input type="file" hidden @change=${open} />
      <button aria-disabled=${!solution} @click=${save}>Save mine</button>
    </div>`;
}
