/** The search for a small instance on which a heuristic does badly. */

import { faultOf } from "../../core/fault.ts";
import { requestOf } from "../../core/solver.ts";
import type { BadCase, RunInfo } from "../../core/types.ts";
import type { State } from "../../share/state.ts";
import { Series } from "../../solver/series.ts";
import type { Model } from "../model.ts";

export const ROUNDS = 25;

export class Hunt {
  readonly series = new Series();
  rounds = 0;
  tried = 0;
  worst?: BadCase;
  /** Why the last round found nothing. */
  fault?: string;
  private readonly base: State;

  constructor(
    model: Model,
    readonly run: RunInfo,
  ) {
    this.base = { problem: model.problemId, text: "", method: run.spec, set: model.lasting.set };
  }

  get problem(): string {
    return this.base.problem;
  }

  /** The worst instance, with the method that finds its optimum beside the heuristic. */
  get state(): State | undefined {
    return this.worst && { ...this.base, text: this.worst.text, compare: [this.worst.exact] };
  }

  async search(solver: WebAssembly.Module, onProgress: () => void): Promise<void> {
    while (this.rounds < ROUNDS && !this.series.isStopped) {
      const seed = this.rounds + 1;
      const request = requestOf({ ...this.base, set: { ...this.base.set, seed: String(seed) } });
      try {
        const found = await this.series.call(solver, "badCase", request);
        this.tried += found?.tried ?? 0;
        if (found && found.ratio > (this.worst?.ratio ?? 0)) this.worst = found;
      } catch (error) {
        this.fault = faultOf(error).message;
        if (!this.worst) break;
      }
      this.rounds += 1;
      onProgress();
    }
    this.series.stop();
    onProgress();
  }
}
