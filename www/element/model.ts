/** One explorer's state, and the solver's answers to it. Everything on screen is drawn from this. */

import type { Fault } from "../core/fault.ts";
import type { MethodInfo, Overview, ProblemInfo, Report, Request, Shown, StepRecord } from "../core/types.ts";
import type { State } from "../share/state.ts";
import type { Family } from "../solver/modules.ts";
import type { Client } from "../solver/pool.ts";
import type { Done, Job, Reply } from "../solver/protocol.ts";
import { History } from "./history.ts";
import type { Runtime } from "./runtime.ts";

/** Any step past the end of a run stands for its last. */
const LAST = 2 ** 32 - 1;
/** Milliseconds of calm after scrubbing before a replay fetches the exact step. */
const SETTLE = 200;

/** What the model tells its element: a new state, a new frame, a new result, a fault, or just something to redraw. */
export type Notice = "state" | "frame" | "result" | "fault" | "status";

let clients = 0;

export function requestOf({ problem, preset, text, method, compare, set }: State): Request {
  return { problem: problem || undefined, preset, text, method, compare, set, claims: undefined, seconds: undefined };
}

export class Model implements Client {
  readonly id = clients++;
  readonly history = new History<State>();
  /** The run whose caption, listing and table are shown. */
  focus = 0;
  /** The latest good answers. They outlast a fault, so a typo keeps the picture. */
  overview?: Overview;
  frame?: Shown;
  records?: StepRecord[][];
  result: Report | null = null;
  fault?: Fault;
  /** Whether a run is being computed, and shown as it goes. */
  isRunning = false;

  private revision = 0;
  private known = -1;
  /** The state that the overview answers, to step through while the text has a fault. */
  private good?: Pick<Job, "revision" | "request" | "caps">;
  private caps: (number | null)[] = [];
  private listsSteps = false;
  private settling?: number;
  private errand?: { job: Job; resolve(done: Done): void; reject(error: Error): void };

  constructor(
    readonly runtime: Runtime,
    public state: State,
    private readonly notify: (notice: Notice) => void,
  ) {}

  get problemId(): string {
    return this.overview?.problem ?? this.state.problem;
  }

  /** Undefined until its module has arrived. */
  get family(): Family | undefined {
    return this.runtime.modules.familyOf(this.problemId);
  }

  get problem(): ProblemInfo | undefined {
    return this.family?.problems.find(({ id }) => id === this.problemId);
  }

  get method(): MethodInfo | undefined {
    return this.problem?.methods.find(({ id }) => id === this.overview?.runs[this.focus]?.method);
  }

  get text(): string {
    return this.state.text ?? this.overview?.text ?? "";
  }

  get steps(): number {
    return this.frame?.steps ?? 0;
  }

  /** The step asked for, which the frame may lag behind. */
  get step(): number {
    return Math.max(0, Math.min(this.state.step ?? LAST, this.steps - 1));
  }

  get isSolved(): boolean {
    return this.known === this.revision;
  }

  /** The state with what its preset implied spelt out, so that it means the same with any text or later release. */
  get explicit(): State {
    if (!this.overview || !this.isSolved) return this.state;
    const { problem, text, runs, set } = this.overview;
    const [method, ...compare] = runs.map((run) => run.spec);
    return { problem, text: this.state.text ?? text, method, compare, set, step: this.state.step };
  }

  /** Shows `state`, without touching the history. */
  load(state: State): void {
    this.state = state;
    this.caps = [];
    this.solveAfresh();
    this.notify("state");
  }

  /** An undoable change. Quick changes of the same `kind` are undone together. */
  change(state: State, kind?: string): void {
    this.history.record(this.state, kind);
    this.load(state);
  }

  setText(text: string): void {
    const base = this.state.text === undefined ? this.explicit : this.state;
    this.change({ ...base, preset: undefined, text }, "typing");
  }

  setParameter(id: string, value: string): void {
    this.change({ ...this.state, set: { ...this.state.set, [id]: value } }, `parameter ${id}`);
  }

  setMethods([method, ...compare]: string[], focus: number): void {
    this.focus = focus;
    this.change({ ...this.state, method, compare, step: undefined });
  }

  travel(direction: "undo" | "redo"): void {
    const state = this.history[direction](this.state);
    if (state) this.load(state);
  }

  /** `rough` accepts a nearby snapshot for now, as suits scrubbing through a very long run. */
  seek(step: number | undefined, rough = false): void {
    const isLast = step === undefined || (this.isSolved && step >= this.steps - 1);
    this.state = { ...this.state, step: isLast ? undefined : Math.max(0, Math.min(Math.floor(step), LAST)) };
    this.ask(rough);
    this.notify("state");
  }

  setFocus(focus: number): void {
    this.focus = focus;
    this.ask();
  }

  listSteps(wanted: boolean): void {
    this.listsSteps = wanted;
    if (wanted && !this.records) this.ask();
  }

  /** Ends the run in progress. It is replayed to where it had got, so that it can be stepped through. */
  stop(): void {
    this.caps = this.overview?.runs.map(({ status, steps }, run) => (status ? (this.caps[run] ?? null) : steps)) ?? [];
    this.isRunning = false;
    this.solveAfresh();
    this.notify("status");
  }

  /** Asks again after a failed download. */
  retry(): void {
    this.solveAfresh();
    this.notify("status");
  }

  /** Frees the runs. Asking for any step brings them back. */
  release(): void {
    clearTimeout(this.settling);
    this.runtime.pool.release(this);
  }

  /** Asks for something extra, such as a frame of an export. The answer comes to the caller, not to the screen. */
  fetch(extras: Partial<Job>): Promise<Done> {
    return new Promise((resolve, reject) => {
      this.errand = { job: { ...this.job(false), ...extras }, resolve, reject };
      this.runtime.pool.submit(this, this.errand.job);
    });
  }

  private solveAfresh(): void {
    this.revision += 1;
    this.fault = undefined;
    this.ask();
  }

  private job(rough: boolean): Job {
    const current = { revision: this.revision, request: requestOf(this.state), caps: this.caps };
    return {
      ...((this.fault && this.good) ?? current),
      step: Math.min(this.state.step ?? LAST, LAST),
      focus: this.focus,
      rough,
      known: this.known,
      records: this.listsSteps && !(this.records && this.isSolved),
      exports: false,
    };
  }

  private ask(rough = false): void {
    clearTimeout(this.settling);
    this.errand?.reject(new Error("The export was interrupted by a change. Try it again."));
    this.errand = undefined;
    this.runtime.pool.submit(this, this.job(rough));
  }

  receive(job: Job, reply: Reply): void {
    const isCurrent = job.revision === this.revision;
    if (job === this.errand?.job) {
      if (reply.kind === "done") this.errand.resolve(reply);
      else if (reply.kind === "fault") this.errand.reject(new Error(reply.fault.message));
    } else if (reply.kind === "done") {
      this.accept(job, reply);
    } else if (isCurrent && reply.kind === "fault") {
      [this.fault, this.isRunning, this.result] = [reply.fault, false, null];
      this.notify("fault");
    } else if (isCurrent && reply.kind === "progress" && this.caps.length === 0 && !this.isSolved) {
      [this.overview, this.frame, this.isRunning] = [reply.overview, reply.frame, true];
      this.notify("frame");
    }
  }

  /** Takes even an answer that is already out of date: during a drag, it is the newest picture there is. */
  private accept({ revision, request, caps }: Job, { summary, frame, records }: Done): void {
    if (summary) {
      [this.overview, this.known, this.good, this.records] = [
        summary.overview,
        revision,
        { revision, request, caps },
        undefined,
      ];
      this.focus = Math.min(this.focus, summary.overview.runs.length - 1);
    }
    [this.frame, this.records, this.isRunning] = [frame, records ?? this.records, false];
    if (!frame.exact) this.settling = window.setTimeout(() => this.ask(), SETTLE);
    const isNewResult = summary !== undefined && this.isSolved;
    if (isNewResult) this.result = summary.report;
    this.notify("frame");
    if (isNewResult) this.notify("result");
  }
}
