/** Applies the reader's gestures to the model. Edits are worked out on the page, so they never wait for a solver. */

import type { Instance } from "../core/instance.ts";
import { renewableExplorer, requestOf } from "../core/solver.ts";
import type { Change, Explorer, Gesture, Request, Shown } from "../core/types.ts";
import type { State } from "../share/state.ts";
import { runErrand } from "../solver/spawn.ts";
import { type Model, withoutMoves } from "./model.ts";

/** If the solver has not answered within this many milliseconds, the bare instance is drawn meanwhile. */
const PATIENCE = 50;
/** A longer text would hold up the page. It is edited in a worker, once the gesture has ended. */
const MOST_LETTERS_ON_PAGE = 150_000;

interface Origin {
  state: State;
  editable: State;
  request: Request;
  hasChanged: boolean;
}

export class Gestures {
  /** The instance as it was when the gesture began. */
  private readonly before = renewableExplorer();
  private readonly sketch = renewableExplorer();
  private origin?: Origin;
  private deferred?: Gesture;
  private impatience?: number;

  constructor(
    private readonly model: Model,
    private readonly showSketch: (frame: Shown) => void,
    private readonly attempt: (action: () => Promise<void>) => void,
  ) {}

  get isUnderWay(): boolean {
    return this.origin !== undefined;
  }

  /** Applies a gesture, or the whole of a drag so far. Returns whether it meant anything. */
  apply(gesture: Gesture): boolean {
    const { model } = this;
    const solver = model.family?.solver;
    if (!solver || model.answers.fault || model.answers.overview?.problem !== model.problemId) return false;
    const isFirst = !this.origin;
    const origin = (this.origin ??= {
      state: model.state,
      editable: model.editable,
      request: this.request(),
      hasChanged: false,
    });
    if (model.text.length > MOST_LETTERS_ON_PAGE && (isFirst || this.deferred)) {
      this.deferred = gesture;
      return true;
    }
    const change = this.before.use(solver, (explorer) => {
      if (isFirst) explorer.open(origin.request);
      return explorer.edit(gesture);
    });
    if (change) this.commit(change, origin);
    if (origin.hasChanged) this.sketchUnlessAnswered(solver);
    return change !== null;
  }

  end(): void {
    const { origin, deferred: gesture, model } = this;
    const solver = model.family?.solver.module;
    this.origin = this.deferred = undefined;
    if (!origin || !gesture || !solver) return;
    this.attempt(async () => {
      const change = await runErrand({ kind: "edit", solver, request: origin.request, gesture });
      if (change && model.state.text === origin.state.text && model.state.set === origin.state.set) {
        this.commit(change, origin);
      }
    });
  }

  free(): void {
    clearTimeout(this.impatience);
    this.before.free();
    this.sketch.free();
  }

  private request(): Request {
    return requestOf({ ...this.model.state, problem: this.model.problemId });
  }

  private commit({ text, set, step, solution }: Change, origin: Origin): void {
    const { model } = this;
    if (step != null) {
      model.seek(step);
      return;
    }
    if (solution != null) {
      if (solution === model.state.solution) return;
      if (origin.hasChanged) model.load({ ...model.state, solution });
      else model.play({ solution });
      origin.hasChanged = true;
      return;
    }
    const base = text == null ? origin.state : { ...origin.editable, preset: undefined, text };
    const state = { ...base, set: { ...base.set, ...Object.fromEntries(set) }, step: model.state.step };
    if (state.text === model.state.text && JSON.stringify(state.set) === JSON.stringify(model.state.set)) return;
    if (origin.hasChanged) model.load(withoutMoves(state));
    else model.change(state);
    origin.hasChanged = true;
  }

  private sketchUnlessAnswered(solver: Instance): void {
    const { answers } = this.model;
    const shown = answers.frame;
    if (answers.frameCost > PATIENCE) return;
    this.impatience ??= window.setTimeout(() => {
      this.impatience = undefined;
      if (answers.frame !== shown || answers.isCurrent || answers.fault || solver !== this.model.family?.solver) return;
      const bare = (explorer: Explorer) => {
        explorer.open(this.request());
        return explorer.frame(0, 0);
      };
      this.showSketch(this.sketch.use(solver, bare));
    }, PATIENCE);
  }
}
