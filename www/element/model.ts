/** One explorer's state, and the ways in which it changes. Everything on screen is drawn from this and its answers. */

import type { MethodInfo, ParamInfo, ProblemInfo, RunInfo } from "../core/types.ts";
import type { State } from "../share/state.ts";
import type { Family } from "../solver/modules.ts";
import { type AnswerNotice, Answers, LAST } from "./answers.ts";
import { History, REPLACEMENT } from "./history.ts";
import type { Runtime } from "./runtime.ts";

/** What the model tells its element. "rewritten" precedes a change that did not come from a gesture. */
export type Notice = AnswerNotice | "state" | "rewritten";

/** Moves belong to one instance and one method. Undo brings them back. */
export function withoutMoves(state: State): State {
  return { ...state, moves: undefined };
}

export class Model {
  readonly history = new History<State>();
  readonly answers: Answers;
  /** The settings that an edited example brought along unseen. They suit its text, and no other. */
  private inherited: Record<string, string> = {};

  constructor(
    readonly runtime: Runtime,
    public state: State,
    private readonly notify: (notice: Notice) => void,
  ) {
    this.answers = new Answers(runtime.pool, () => this.state, notify);
  }

  get problemId(): string {
    return this.state.problem || (this.answers.overview?.problem ?? "");
  }

  /** Undefined until its module has arrived. */
  get family(): Family | undefined {
    return this.runtime.modules.familyOf(this.problemId);
  }

  get problem(): ProblemInfo | undefined {
    return this.family?.problems.find(({ id }) => id === this.problemId);
  }

  /** The runs. Where there is no answer, those that the state asks for. */
  get runs(): RunInfo[] {
    const { overview, isStale } = this.answers;
    if (overview && !isStale) return overview.problem === this.problemId ? overview.runs : [];
    const { method, compare = [], suggested = [] } = this.state;
    const earlier = overview?.problem === this.problemId ? overview.runs.map(({ spec }) => spec) : suggested;
    const specs = method ? [method, ...compare] : earlier;
    return specs.map((spec) => {
      const [id = ""] = spec.split(":");
      const title = this.problem?.methods.find((method) => method.id === id)?.title ?? id;
      return {
        spec,
        method: id,
        title,
        message: "",
        verdict: "",
        steps: 0,
        work: 0,
        indents: [],
        status: undefined,
        advice: undefined,
        evidence: undefined,
        guarantee: undefined,
      };
    });
  }

  /** The run whose caption, listing and table are shown. */
  get focus(): number {
    return Math.max(0, Math.min(this.state.follow ?? 0, this.runs.length - 1));
  }

  get method(): MethodInfo | undefined {
    return this.problem?.methods.find(({ id }) => id === this.runs[this.focus]?.method);
  }

  get text(): string {
    return this.state.text ?? this.answers.overview?.text ?? "";
  }

  get steps(): number {
    return this.answers.frame?.steps ?? 0;
  }

  /** The step asked for, which the frame may lag behind. */
  get step(): number {
    return Math.max(0, Math.min(this.state.step ?? LAST, this.steps - 1));
  }

  /** The state with its preset turned into text and settings, ready for an edit. No method is pinned by that. */
  get editable(): State {
    const { state } = this;
    const { overview, answered } = this.answers;
    const isItsExample =
      overview?.problem === this.problemId && answered?.text == null && answered?.preset === state.preset;
    if (state.text !== undefined || !overview || !isItsExample) return state;
    const suggested = state.method === undefined && overview.suggested.length > 0 ? overview.suggested : undefined;
    const set = { ...overview.set, ...state.set };
    return { ...state, problem: overview.problem, preset: undefined, text: overview.text, set, suggested };
  }

  /** The state with its methods spelt out as well, so that it means the same in any later release. */
  get explicit(): State {
    const [method, ...compare] = this.runs.map((run) => run.spec);
    const methods = this.answers.isCurrent ? { method, compare, suggested: undefined } : {};
    return { ...this.editable, problem: this.problemId, ...methods };
  }

  /** What a whole new text in this explorer keeps: the chosen methods, and the settings that suit any instance. */
  get lasting(): State {
    const { problem, method, compare, set } = this.editable;
    const unseen = this.unseenSettings();
    const lasts = ([id, value]: [string, string]) => unseen[id] !== value && this.parameter(id)?.default;
    return {
      problem,
      method,
      compare,
      set: Object.fromEntries(Object.entries(set).filter(lasts)),
      tab: this.state.tab,
      mode: this.state.mode,
    };
  }

  /** Shows `state`, without touching the history. */
  load(state: State): void {
    this.state = state;
    this.answers.refresh();
    this.notify("state");
  }

  /** An undoable change. Quick changes of the same `kind` are undone together. */
  change(state: State, kind?: string): void {
    this.inherited = this.unseenSettings();
    this.history.record(this.state, kind);
    this.load(withoutMoves(state));
  }

  /** An undoable change of the reader's moves or solution, or of what she does with the run. */
  play(changes: Pick<State, "mode" | "moves" | "solution" | "step" | "method" | "compare">): void {
    this.history.record(this.state);
    this.load({ ...this.state, step: undefined, ...changes });
  }

  /** Moves to another instance altogether. */
  replace(state: State, isUndoable: boolean): void {
    if (isUndoable) this.history.record(this.state, REPLACEMENT);
    this.inherited = {};
    this.answers.caps = [];
    this.notify("rewritten");
    this.load(state);
  }

  setText(text: string): void {
    const base = this.editable;
    const unseen = this.unseenSettings();
    const set = Object.fromEntries(Object.entries(base.set).filter(([id, value]) => unseen[id] !== value));
    this.notify("rewritten");
    this.change({ ...base, preset: undefined, text, set }, "typing");
  }

  setParameter(id: string, value: string): void {
    if (id === "max-steps") this.answers.caps = [];
    this.notify("rewritten");
    this.change({ ...this.state, set: { ...this.state.set, [id]: value } }, `parameter ${id}`);
  }

  /** A first method that the reader leaves as it was stays free to follow the instance. */
  setMethods([first, ...compare]: string[], focus: number): void {
    const staysFree = this.state.method === undefined && first === this.runs[0]?.spec;
    const choice = staysFree ? { compare } : { method: first, compare, suggested: undefined };
    this.answers.caps = [];
    this.notify("rewritten");
    this.change({
      ...this.state,
      ...choice,
      step: this.state.mode === "predict" ? 0 : undefined,
      follow: focus || undefined,
    });
  }

  travel(direction: "undo" | "redo"): void {
    const state = this.history.travel(direction, this.state);
    if (state) this.load({ ...state, tab: this.state.tab });
  }

  /** `rough` accepts a nearby snapshot for now, as suits scrubbing through a very long run. */
  seek(step: number | undefined, rough = false): void {
    const isLast = step === undefined || (this.answers.isCurrent && step >= this.steps - 1);
    this.look({ step: isLast ? undefined : Math.max(0, Math.min(Math.floor(step), LAST)) }, rough);
  }

  /** Changes where the reader is looking, which solves nothing again and is not undone. */
  look(where: Pick<State, "step" | "follow" | "tab">, rough = false): void {
    this.state = { ...this.state, ...where };
    this.answers.ask(rough);
    this.notify("state");
  }

  private parameter(id: string): ParamInfo | undefined {
    const { params = [], methods = [] } = this.problem ?? {};
    return [...params, ...methods.flatMap((method) => method.params)].find((param) => param.id === id);
  }

  /** The example's own settings, other than those beside the picture. */
  private unseenSettings(): Record<string, string> {
    if (this.state.text !== undefined) return this.inherited;
    const isUnseen = ([id]: [string, string]) => !(id in this.state.set) && !this.parameter(id)?.toolbar;
    return Object.fromEntries(Object.entries(this.editable.set).filter(isUnseen));
  }
}
