/** Applies the reader's gestures to the model. Edits are worked out on the page, so they never wait for a solver. */

import { renewableExplorer } from "../core/solver.ts";
import type { Change, Explorer, Gesture, Request, Shown } from "../core/types.ts";
import type { State } from "../share/state.ts";
import { type Model, requestOf } from "./model.ts";

/** If the solver has not answered within this many milliseconds, the bare instance is drawn meanwhile. */
const PATIENCE = 50;

export class Gestures {
  /** The instance as it was when the gesture began. */
  private readonly before = renewableExplorer();
  private readonly sketch = renewableExplorer();
  private origin?: { state: State; explicit: State; hasChanged: boolean };
  private impatience?: number;

  constructor(
    private readonly model: Model,
    private readonly showSketch: (frame: Shown) => void,
  ) {}

  get isUnderWay(): boolean {
    return this.origin !== undefined;
  }

  private get request(): Request {
    return requestOf({ ...this.model.state, problem: this.model.problemId });
  }

  /** Applies a gesture, or the whole of a drag so far. Returns whether it meant anything. */
  apply(gesture: Gesture): boolean {
    const { model } = this;
    const solver = model.family?.solver;
    if (!solver || model.fault || model.overview?.problem !== (model.state.problem || model.problemId)) return false;
    if (!this.origin) {
      this.before.use(solver, (explorer) => explorer.open(this.request));
      this.origin = { state: model.state, explicit: model.explicit, hasChanged: false };
    }
    const change = this.before.use(solver, (explorer) => explorer.edit(gesture));
    if (change?.step != null) model.seek(change.step);
    else if (change) this.commit(change, this.origin);
    return change !== null;
  }

  end(): void {
    this.origin = undefined;
  }

  free(): void {
    clearTimeout(this.impatience);
    this.before.free();
    this.sketch.free();
  }

  private commit({ text, set }: Change, origin: NonNullable<Gestures["origin"]>): void {
    const { model } = this;
    const base = text == null ? origin.state : { ...origin.explicit, preset: undefined, text };
    const state = { ...base, set: { ...base.set, ...Object.fromEntries(set) } };
    if (state.text === model.state.text && JSON.stringify(state.set) === JSON.stringify(model.state.set)) return;
    if (origin.hasChanged) model.load(state);
    else model.change(state);
    origin.hasChanged = true;
    this.sketchUnlessAnswered();
  }

  private sketchUnlessAnswered(): void {
    const { model } = this;
    const shown = model.frame;
    this.impatience ??= window.setTimeout(() => {
      this.impatience = undefined;
      if (model.frame !== shown || model.isSolved || model.fault || !model.family) return;
      const bare = (explorer: Explorer) => {
        explorer.open(this.request);
        return explorer.frame(0, 0);
      };
      this.showSketch(this.sketch.use(model.family.solver, bare));
    }, PATIENCE);
  }
}
