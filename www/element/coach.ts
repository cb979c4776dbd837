/** What the reader does with a run besides watching it: guessing the next step, taking the steps, or beating it. */

import type { TurnView } from "../core/types.ts";
import type { Mode } from "../share/state.ts";
import type { Position } from "./easel.ts";
import type { Workbench } from "./workbench.ts";

/** The entries of a list of moves that name no option. */
export const HINT = "?hint";
export const SHOW_ME = "?show";

export class Coach {
  /** The move that the host page has not heard of yet. */
  unannounced?: string;
  /** The step at which the reader made her guess. */
  private guessedAt?: number;

  constructor(private readonly bench: Workbench) {}

  get mode(): Mode | undefined {
    const { state, answers } = this.bench.model;
    return state.mode === "answer" && answers.overview?.takesSolutions === false ? undefined : state.mode;
  }

  /** Where the reader stands, if she is taking the steps. */
  get turn(): TurnView | undefined {
    return (this.mode === "practice" && this.bench.model.answers.overview?.turn) || undefined;
  }

  /** Whether the picture on show is that of an open turn. */
  get isAsking(): boolean {
    const { step, steps } = this.bench.model;
    return this.turn?.done === false && step === steps - 1;
  }

  setMode(mode: Mode | undefined): void {
    const { model, player, picture } = this.bench;
    if (mode === this.mode) return;
    player.pause();
    picture.letGo();
    picture.select(undefined);
    // Moves belong to the first method. If its steps cannot be taken, another's are.
    const byHand =
      model.problem?.methods.filter(({ practice }, place) => practice && !model.answers.overview?.refusals[place]) ??
      [];
    const isByHand = ({ method }: { method: string }) => byHand.some(({ id }) => id === method);
    const method = [model.runs[model.focus], ...model.runs].find((run) => run && isByHand(run))?.spec ?? byHand[0]?.id;
    const isKept = mode !== "practice" || method === model.runs[0]?.spec;
    model.play({
      mode,
      step: mode === "predict" ? 0 : undefined,
      ...(!isKept && { method, compare: [], moves: undefined }),
    });
  }

  /** Shows a solution in place of the one that she has. */
  answer(solution: string | undefined): void {
    this.bench.player.pause();
    this.bench.picture.letGo();
    this.bench.model.play({ mode: "answer", solution });
  }

  /** Goes to the start of the method's own run. The reader's moves are kept, for when she comes back. */
  watchModel(): void {
    this.bench.model.play({ mode: undefined, step: 0 });
  }

  move(id: string): void {
    const { model, player } = this.bench;
    // An option of an earlier turn may still be on show.
    if (!model.answers.isCurrent || this.turn?.done !== false) return;
    player.pause();
    this.unannounced = id;
    model.play({ moves: [...(model.state.moves ?? []), id] });
  }

  /** Keeps this many entries of the list of moves. */
  rewind(kept: number): void {
    const { model } = this.bench;
    if (model.answers.isCurrent || model.answers.fault) model.play({ moves: model.state.moves?.slice(0, kept) });
  }

  /** Makes the move that a word or a cell stands for. */
  moveTo(things: string[]): void {
    const option = this.turn?.options.find(({ thing }) => things.includes(thing));
    if (option && this.isAsking) this.move(option.id);
  }

  /** The id of the option at a place in the picture. */
  optionAt({ x, y }: Position, reach: number): string | undefined {
    const options = this.isAsking ? (this.turn?.options ?? []) : [];
    const things = options.map(({ thing }) => thing);
    return options[this.bench.picture.easel.use((viewer) => viewer.pick(x, y, reach, things)) ?? -1]?.id;
  }

  get canGuess(): boolean {
    const { model, picture } = this.bench;
    return (
      this.mode === "predict" &&
      model.answers.frame?.blind === true &&
      picture.easel.use((viewer) => viewer.canGuess(model.focus)) === true
    );
  }

  /** A click or a tap on the picture. Returns whether it was a move or a guess. */
  tap(at: Position, reach: number): boolean {
    const { model, picture, player } = this.bench;
    const option = this.optionAt(at, reach);
    if (option !== undefined) this.move(option);
    if (!this.canGuess || !picture.easel.use((viewer) => viewer.guess(model.focus, at.x, at.y)))
      return this.turn !== undefined;
    this.guessedAt = model.step;
    player.jump(model.step + 1);
    return true;
  }

  /** A guess lasts for the step that it was about. */
  onFrame(): void {
    const { frame } = this.bench.model.answers;
    if (this.guessedAt === undefined || (this.mode === "predict" && frame?.step === this.guessedAt + 1)) return;
    this.guessedAt = undefined;
    this.bench.picture.easel.use((viewer) => viewer.guess(0));
  }

  get verdictOnGuess(): string | undefined {
    const isDue = this.guessedAt !== undefined && this.bench.model.answers.frame?.step === this.guessedAt + 1;
    return isDue ? this.bench.picture.easel.use((viewer) => viewer.judgeGuess()) : undefined;
  }
}
