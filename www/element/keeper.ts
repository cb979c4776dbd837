/** Keeps the reader's work: for this tab, so that a reload loses nothing, and in the list of recent instances. */

import { remember } from "../share/recent.ts";
import { isSameWork, type State } from "../share/state.ts";
import type { Model } from "./model.ts";
import type { Draft } from "./source.ts";

/** Milliseconds between saves. */
const INTERVAL = 300;

export class Keeper {
  /** What the host page asked for. */
  authored?: State;
  /** Absent where a script sets the state, since that script then decides what a reload shows. */
  draft?: Draft;
  /** Whether there is an editor to mend a text in, and a menu to list recent work. */
  isFullView = false;
  private timer?: number;
  /** The last state that went into the list, of the instance on show. */
  private listed?: State;
  /** The state that the instance on show began as. */
  private beginning?: State;

  constructor(
    private readonly model: Model,
    private readonly onListed: () => void,
  ) {}

  get differsFromAuthor(): boolean {
    return this.authored !== undefined && !isSameWork(this.authored, this.model.state);
  }

  saveSoon(): void {
    this.beginning ??= this.model.state;
    this.timer ??= window.setTimeout(() => this.save(), INTERVAL);
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { state, answers, history } = this.model;
    if (answers.fault && !this.isFullView) return;
    this.draft?.write(this.differsFromAuthor ? state : undefined);
    const isReadersOwn = history.canUndo && this.differsFromAuthor;
    if (!this.isFullView || !isReadersOwn || (this.listed && isSameWork(this.listed, state))) return;
    remember({ ...state, problem: this.model.problemId }, (this.listed ?? this.beginning)?.text);
    this.listed = state;
    this.onListed();
  }

  /** Saves the instance on show for good, since the next state is another one. */
  turnOver(): void {
    this.save();
    this.listed = this.beginning = undefined;
  }
}
