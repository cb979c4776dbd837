/** Pictures of a run. */

import { type GivenSolution, normalised, type SolveRequest } from "./request.ts";
import { whole } from "./whole.ts";

export interface DrawRequest extends SolveRequest {
  /** Further methods to draw in the same picture. */
  compare?: string[];
  /** One to draw in place of the run, scored against the methods. */
  solution?: GivenSolution;
  /** Counted from 0. By default the last. */
  step?: number | "last";
  width?: number;
  height?: number;
  theme?: "light" | "dark";
}

/** Draws one step of a run, as SVG text. */
export function draw(request: DrawRequest): string {
  const { step = "last", width = 880, height = 600, theme = "light" } = request;
  const named = normalised(request);
  const frame = whole().call(({ still }) => still(named, step === "last" ? undefined : step));
  const [picture = new Uint8Array()] = frame.figures;
  return whole().call(({ toSvg }) =>
    toSvg(picture, frame.description, frame.legend, { step: undefined, width, height, theme }),
  );
}
