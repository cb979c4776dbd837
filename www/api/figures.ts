/** Pictures of a run, and handouts. */

import { handoutSteps, writeHandout } from "../core/handout.ts";
import { pictureFile, requireHiddenAnswer, USUAL_SIZES } from "../core/picture-file.ts";
import { renewableExplorer } from "../core/solver.ts";
import { type GivenSolution, normalised, type SolveRequest } from "./request.ts";
import { whole } from "./whole.ts";

export interface DrawRequest extends SolveRequest {
  /** Further methods to draw in the same picture. */
  compare?: string[];
  /** One to draw in place of the run, scored against the methods. */
  solution?: GivenSolution;
  /** Counted from 0. By default the last, or the first if the answer is left out. */
  step?: number | "last";
  width?: number;
  height?: number;
  theme?: "light" | "dark";
  /** TikZ is a picture to `\input` in a document that loads `tikz` and `amssymb`. */
  format?: "svg" | "tikz";
  /** Leaves out handles and dials, and stays readable in greyscale. */
  clean?: boolean;
  /** False leaves out the optimum, the result and the steps to come. */
  answer?: boolean;
}

export interface HandoutRequest extends SolveRequest {
  /** Works the first step, and leaves the others blank. */
  worksheet?: boolean;
  /** False leaves out a worksheet's key. */
  key?: boolean;
  /** The steps to show, counted from 0. By default all, or of more than 40 the first 39 and the last. */
  steps?: (number | "last")[];
}

/** Draws one step of a run, as the text of an SVG or a TikZ picture. */
export function draw(request: DrawRequest): string {
  const { format = "svg", theme = "light", clean = false, answer = true } = request;
  if (!Object.hasOwn(USUAL_SIZES, format)) throw new Error(`The format is "svg" or "tikz", not "${format}".`);
  const {
    step = answer ? "last" : 0,
    width = USUAL_SIZES[format].width,
    height = USUAL_SIZES[format].height,
  } = request;
  const named = { ...normalised(request), predict: !answer };
  const frame = whole().call(({ still }) => still(named, step === "last" ? undefined : step));
  if (!answer) requireHiddenAnswer(frame);
  return pictureFile(whole(), frame, { width, height, theme, format, clean });
}

/** A LaTeX document: the problem, the method, and then each step with its table and figure. */
export function handout({ worksheet = false, key = true, steps, ...request }: HandoutRequest): string {
  const named = { ...normalised(request), compare: [], predict: true };
  const problem = whole().call(({ problems }) => problems().find(({ id }) => id === named.problem));
  if (!problem) throw new Error(`There is no problem "${named.problem ?? ""}".`);
  const session = renewableExplorer();
  try {
    const recording = session.use(whole(), (explorer) => {
      explorer.run(named, [], () => true);
      const overview = explorer.overview();
      const frames = handoutSteps(overview, steps).map((step) => {
        explorer.seek(step, 0);
        return explorer.frame(step, 0);
      });
      return { problem, overview, frames };
    });
    return writeHandout(whole(), worksheet ? (key ? "worksheet-with-key" : "worksheet") : "worked", recording);
  } finally {
    session.free();
  }
}
