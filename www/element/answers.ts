/** The solver's answers to one explorer's state: asking for them, stopping a run, and what to show meanwhile. */

import type { Fault } from "../core/fault.ts";
import { requestOf } from "../core/solver.ts";
import type { Overview, Report, Request, Shown, StepRecord } from "../core/types.ts";
import type { State } from "../share/state.ts";
import type { Client, Pool } from "../solver/pool.ts";
import type { Done, Job, Reply } from "../solver/protocol.ts";

/** Any step past the end of a run stands for its last. */
export const LAST = 2 ** 32 - 1;
export const MAX_RUNS = 4;
/** Milliseconds of calm after scrubbing before a replay fetches the exact step. */
const SETTLE = 200;
/** Milliseconds without an answer after which the reader is offered Stop. */
const PATIENCE = 400;

export type AnswerNotice = "frame" | "result" | "fault" | "status";

/** A long run under way, or its replay up to the step at which the reader stopped it. */
export type Activity = { kind: "running" } | { kind: "stopping"; share?: number };

let clients = 0;

export class Answers implements Client {
  readonly id = clients++;
  /** The latest good answers. They outlast a typo, so that it keeps the picture. */
  overview?: Overview;
  frame?: Shown;
  records?: StepRecord[][];
  /** The request that those answer. */
  answered?: Request;
  result: Report | null = null;
  fault?: Fault;
  activity?: Activity;
  /** How many milliseconds the last frame took to make. */
  frameCost = 0;
  /** For each run that the reader stopped, its number of steps. Edits keep to them. */
  caps: (number | null)[] = [];
  listsSteps = false;

  private revision = 0;
  private known = -1;
  private progressed = -1;
  /** The job that the overview answers, to step through while the text has a fault. */
  private good?: Pick<Job, "revision" | "request" | "caps">;
  private settling?: number;
  private waiting?: number;
  private errand?: { job: Job; resolve(done: Done): void; reject(error: Error): void };

  constructor(
    private readonly pool: Pool,
    private readonly state: () => State,
    private readonly notify: (notice: AnswerNotice) => void,
  ) {}

  get isCurrent(): boolean {
    return this.known === this.revision;
  }

  /** Whether what is on show answers an earlier state, and no newer answer is about to replace it. */
  get isStale(): boolean {
    const isUnheard = this.activity?.kind === "running" && this.progressed !== this.revision;
    return this.fault !== undefined || isUnheard;
  }

  /** The runs that ended because the reader stopped them. */
  get stopped(): Overview["runs"] {
    const runs = this.isCurrent ? (this.overview?.runs ?? []) : [];
    return runs.filter(({ status, steps }, run) => status === "limit" && steps === this.caps[run]);
  }

  /** Solves the state as it now is. */
  refresh(activity?: Activity): void {
    this.revision += 1;
    this.fault = undefined;
    this.result = null;
    this.activity = activity ?? (this.activity && { kind: "running" });
    this.awaitAnswer();
    this.ask();
  }

  /** `rough` accepts a nearby snapshot for now, as suits scrubbing through a very long run. */
  ask(rough = false): void {
    clearTimeout(this.settling);
    this.errand?.reject(new Error("The export was interrupted by a change. Try it again."));
    this.errand = undefined;
    if (!this.fault || this.good) this.pool.submit(this, this.job(rough));
  }

  /** Ends the run in progress. It is replayed to where it had got, so that it can be stepped through. */
  stop(): void {
    if (this.activity?.kind === "stopping") {
      this.abandon();
      return;
    }
    const runs = this.progressed === this.revision ? (this.overview?.runs ?? []) : [];
    const cap = (run: number) => (runs[run]?.status ? (this.caps[run] ?? null) : (runs[run]?.steps ?? 0));
    this.caps = Array.from({ length: MAX_RUNS }, (_, run) => cap(run));
    this.refresh({ kind: "stopping" });
    this.notify("status");
  }

  /** Runs again, to the end. */
  resume(): void {
    this.caps = [];
    this.refresh();
    this.notify("status");
  }

  /** Frees the runs. Asking for any step brings them back. */
  release(): void {
    clearTimeout(this.settling);
    this.rest();
    this.pool.release(this);
  }

  /** Asks for something extra, such as a frame of an export. The answer comes to the caller, not to the screen. */
  fetch(extras: Partial<Job>): Promise<Done> {
    return new Promise((resolve, reject) => {
      this.errand = { job: { ...this.job(false), ...extras }, resolve, reject };
      this.pool.submit(this, this.errand.job);
    });
  }

  receive(job: Job, reply: Reply): void {
    if (job === this.errand?.job) {
      if (reply.kind === "done") this.errand.resolve(reply);
      else if (reply.kind === "fault") this.errand.reject(new Error(reply.fault.message));
    } else if (reply.kind === "done") {
      this.accept(job, reply);
    } else if (job.revision === this.revision) {
      if (reply.kind === "fault") this.fail(reply.fault);
      else if (!this.isCurrent) this.showProgress(job, reply.overview, reply.frame);
    }
  }

  private abandon(): void {
    this.release();
    this.good = undefined;
    this.caps = [];
    this.fail({ message: "Stopped without a result.", line: null, column: null, remedy: "retry" });
  }

  private rest(): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.activity = undefined;
  }

  private job(rough: boolean): Job {
    const state = this.state();
    const current = { revision: this.revision, request: requestOf(state), caps: this.caps };
    return {
      ...((this.fault && this.good) ?? current),
      step: Math.min(state.step ?? LAST, LAST),
      focus: state.follow ?? 0,
      rough,
      known: this.known,
      records: this.listsSteps && !(this.records && this.isCurrent),
      exports: false,
    };
  }

  /** The last picture stays only while it is of the same problem and methods. */
  private fail(fault: Fault): void {
    const subject = ({ problem, method, compare }: Request) => JSON.stringify([problem, method, compare]);
    if (!this.good || subject(this.good.request) !== subject(requestOf(this.state()))) {
      this.overview = this.frame = this.records = this.answered = this.good = undefined;
    }
    this.rest();
    this.fault = fault;
    this.notify("fault");
  }

  private showProgress({ request }: Job, overview: Overview, frame: Shown): void {
    if (this.activity?.kind === "stopping") {
      const run = overview.runs.findIndex(({ status }) => !status);
      this.activity = { kind: "stopping", share: (overview.runs[run]?.steps ?? 0) / (this.caps[run] || Infinity) };
      this.notify("status");
      return;
    }
    this.overview = overview;
    this.frame = frame;
    this.answered = request;
    this.good = undefined;
    this.progressed = this.revision;
    this.activity = { kind: "running" };
    this.notify("frame");
  }

  /** Takes even an answer that is already out of date: during a drag, it is the newest picture there is. */
  private accept({ revision, request, caps }: Job, { summary, frame, records, milliseconds }: Done): void {
    if (summary) {
      this.overview = summary.overview;
      this.answered = request;
      this.known = revision;
      this.good = { revision, request, caps };
      this.records = undefined;
    }
    this.frame = frame;
    this.frameCost = milliseconds;
    this.records = records ?? this.records;
    // While edits follow each other, any answer shows that the solver is keeping up.
    if (this.isCurrent || !this.activity) this.rest();
    if (!this.isCurrent && !this.fault) this.awaitAnswer();
    if (!frame.exact) this.settling = window.setTimeout(() => this.ask(), SETTLE);
    const isNewResult = summary !== undefined && this.isCurrent;
    if (isNewResult) this.result = summary.report;
    this.notify("frame");
    if (isNewResult) this.notify("result");
  }

  private awaitAnswer(): void {
    this.waiting ??= window.setTimeout(() => {
      this.activity ??= { kind: "running" };
      this.notify("status");
    }, PATIENCE);
  }
}
