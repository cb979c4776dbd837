/** A frame's picture as SVG or TikZ. */

import type { Instance } from "./instance.ts";
import type { Drawing, Shown } from "./types.ts";

/** In pixels. At 600, a TikZ picture is 16 cm wide, and its labels are as large as a document's text. */
export const USUAL_SIZES = { svg: { width: 880, height: 600 }, tikz: { width: 600, height: 400 } };

/** Refuses a frame that was predicted and still shows the answer. */
export function requireHiddenAnswer(frame: Shown): void {
  if (frame.blind) return;
  const advice = frame.steps > 1 ? "Take an earlier step." : "This run has no earlier one.";
  throw new Error(`The last step of a run is its answer, so it cannot be drawn without it. ${advice}`);
}

/** `zooms` are those of a viewer of the same picture. */
export function pictureFile(
  printer: Instance,
  frame: Shown,
  drawing: Omit<Drawing, "step">,
  zooms: unknown[] = [],
): string {
  const [picture = new Uint8Array()] = frame.figures;
  // A description may name the answer.
  const description = frame.blind ? `Step ${frame.step + 1} of a run, without its answer.` : frame.description;
  return printer.call(({ pictureFile }) =>
    pictureFile(picture, description, frame.legend, { ...drawing, step: undefined }, zooms),
  );
}
