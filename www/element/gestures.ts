/** Applies the reader's gestures to the model. Edits are worked out on the page, so they never wait for a solver. */

import { type Change, Explorer, type Gesture, Renewable, type Shown } from "../core/wasm.ts";
import type { State } from "../share/state.ts";
import { type Model, requestOf } from "./model.ts";

/** If the solver has not answered within this many milliseconds, the bare instance is drawn meanwhile. */
const PATIENCE = 50;

export class Gestures {
  /** The instance as it was when the gesture began. */
  private readonly before = new Renewable(() => new Explorer());
  private readonly sketch = new Renewable(() => new Explorer());
  private origin?: { state: State; explicit: State; hasChanged: boolean };
  private impatience?: number;

  constructor(
    private readonly model: Model,
    private readonly showSketch: (frame: Shown) => void,
  ) {}

  get isUnderWay(): boolean {
    return this.origin !== undefined;
  }

  /** Applies a gesture, or the whole of a drag so far. Returns whether it meant anything. */
  apply(gesture: Gesture): boolean {
    const { model } = this;
    if (model.fault || model.overview?.problem !== (model.state.problem || model.overview?.problem)) return false;
    if (!this.origin) {
      this.before.use((explorer) => explorer.open(requestOf(model.state)));
      this.origin = { state: model.state, explicit: model.explicit, hasChanged: false };
    }
    const change = this.before.use((explorer) => explorer.edit(gesture));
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
      if (model.frame !== shown || model.isSolved || model.fault) return;
      const bare = (explorer: Explorer) => {
        explorer.open(requestOf(model.state));
        return explorer.frame(0, 0);
      };
      this.showSketch(this.sketch.use(bare));
    }, PATIENCE);
  }
}
