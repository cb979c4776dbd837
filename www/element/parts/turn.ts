/** The words and controls of the reader's turn. */

import { html, type TemplateResult } from "lit";

import type { TurnView } from "../../core/types.ts";
import { HINT, SHOW_ME } from "../coach.ts";
import type { Workbench } from "../workbench.ts";
import { counted } from "./common.ts";

/** More options than this go into a menu. */
const MOST_BUTTONS = 14;

/** The words beneath the picture of an open turn, or of the reader's finished run. */
export function turnCaption({ model, typesetter }: Workbench, turn: TurnView): TemplateResult {
  const prompt = html`<strong>${typesetter.set(turn.prompt)}</strong>`;
  const feedback = typesetter.set(turn.feedback);
  const ending = [html`<strong>${turn.summary}</strong> `, typesetter.set(model.answers.frame?.richCaption)];
  const open = turn.isMistake || model.state.moves?.at(-1) === HINT ? [prompt, " ", feedback] : [feedback, " ", prompt];
  return html`<p part="caption" class="caption ${turn.isMistake ? "mistaken" : ""}" aria-live="polite" tabindex="0">
    ${turn.done ? ending : open}
  </p>`;
}

function options({ coach, typesetter }: Workbench, { options }: TurnView): unknown {
  if (options.length <= MOST_BUTTONS) {
    return options.map(
      ({ id, label, thing }) =>
        html`<button data-things=${thing} @click=${() => coach.move(id)}>${typesetter.set(label, "none")}</button>`,
    );
  }
  // Arrow keys change a closed menu, so a move takes a button as well.
  const play = ({ target }: Event) => {
    const { value } = (target as HTMLElement).previousElementSibling as HTMLSelectElement;
    if (value) coach.move(value);
  };
  return html`<select aria-label="Option">
      <option value="">Click in the picture, or choose…</option>
      ${options.map(({ id, label }) => html`<option value=${id}>${typesetter.plain(label)}</option>`)}</select
    ><button @click=${play}>Make this move</button>`;
}

export function turnControls(bench: Workbench, turn: TurnView): TemplateResult {
  const { coach } = bench;
  const takeBack = () => turn.takenBack != null && coach.rewind(turn.takenBack);
  const record = `Move ${turn.moves + 1} · ${counted(turn.mistakes, "mistake")}`;
  const atEnd = html`<span class="options"></span>
    <button @click=${() => coach.rewind(0)}>Start again</button>
    <button class="primary" @click=${() => coach.watchModel()}>Watch the model run</button>`;
  const whileOpen = html`<span class="options" role="group" aria-label="Options">${options(bench, turn)}</span>
    <span class="counter">${record}</span>
    <button @click=${() => coach.move(HINT)}>Hint</button>
    <button @click=${() => coach.move(SHOW_ME)}>Show me</button>`;
  return html`<div class="transport turn" role="group" aria-label="Your turn">
    <button aria-disabled=${turn.takenBack == null} @click=${takeBack}>Take back</button>
    ${turn.done ? atEnd : whileOpen}
  </div>`;
}
