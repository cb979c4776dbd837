/** The chosen methods, run over many seeds or over a range of one parameter. */

import { csv } from "../../core/csv.ts";
import { faultOf } from "../../core/fault.ts";
import { requestOf } from "../../core/solver.ts";
import type { ParamInfo, Trial } from "../../core/types.ts";
import type { State } from "../../share/state.ts";
import { Series } from "../../solver/series.ts";
import type { Model } from "../model.ts";

/** What a study can vary. */
export interface Variation {
  label: string;
  param: ParamInfo;
  /** The generator whose seed is varied, if that is not the instance on show. */
  preset?: string;
}

export interface Sample {
  value: number;
  /** For each method. */
  trials: Trial[];
}

export const MOST_SEEDS = 2000;
/** A range is tried at this many values, at most. */
const RANGE_VALUES = 16;

export const isSeed = ({ id }: ParamInfo) => id === "seed";

export function variations({ problem, answers }: Model): Variation[] {
  const { controls = [], preset: shown } = answers.overview ?? {};
  const presets = [...(problem?.presets ?? [])].sort((a, b) => Number(b.id === shown) - Number(a.id === shown));
  const ofGenerators = presets.flatMap(({ id, title, params }) =>
    params
      .filter(isSeed)
      .map((param) => ({ label: `the seed of “${title}”`, param, preset: id === shown ? undefined : id })),
  );
  const isNumber = ({ kind, id }: ParamInfo) => (kind === "integer" || kind === "number") && id !== "max-steps";
  const ofControls = controls
    .filter(({ param, group }) => isNumber(param) && !(isSeed(param) && group === "Example"))
    .map(({ param }) => ({ label: isSeed(param) ? "the methods' seed" : param.label, param }));
  return [...ofGenerators, ...ofControls];
}

/** Seeds are taken one by one. */
export function valuesOf(param: ParamInfo, from: number, to: number): number[] {
  const isWhole = param.kind === "integer";
  const limit = isSeed(param) ? MOST_SEEDS : RANGE_VALUES;
  const length = isWhole ? Math.min(limit, Math.floor(to - from) + 1) : limit;
  const gap = isSeed(param) ? 1 : (to - from) / Math.max(1, length - 1);
  const rounded = (value: number) => (isWhole ? Math.round(value) : Number(value.toPrecision(4)));
  return [...new Set(Array.from({ length }, (_, place) => rounded(from + place * gap)))];
}

export class Study {
  readonly samples: Sample[] = [];
  readonly series = new Series();
  /** The methods' titles. */
  readonly titles: string[];
  /** What work is counted in. */
  readonly unit: string;
  /** Why it ended early. */
  fault?: string;
  private readonly base: State;

  constructor(
    model: Model,
    readonly variation: Variation,
    readonly values: number[],
  ) {
    const [method, ...compare] = model.runs.map(({ spec }) => spec);
    const { preset, text, set } = variation.preset ? { ...model.lasting, preset: variation.preset } : model.state;
    this.base = { problem: model.problemId, preset, text, set, method, compare };
    this.titles = model.runs.map(({ title }) => title);
    this.unit = model.answers.overview?.unit ?? "";
  }

  get problem(): string {
    return this.base.problem;
  }

  stateAt(value: number): State {
    return { ...this.base, set: { ...this.base.set, [this.variation.param.id]: String(value) } };
  }

  async run(solver: WebAssembly.Module, onProgress: () => void): Promise<void> {
    try {
      for (const value of this.values) {
        const trials = await this.series.call(solver, "trial", requestOf(this.stateAt(value)));
        if (!trials) break;
        this.samples.push({ value, trials });
        onProgress();
      }
    } catch (error) {
      this.fault = faultOf(error).message;
    }
    this.series.stop();
    onProgress();
  }

  asCsv(): string {
    const rows = this.samples.flatMap(({ value, trials }) =>
      trials.map(({ method, status, objective, work, ratio, bounded }) => {
        const yardstick = ratio === null ? "" : bounded ? "bound" : "optimum";
        return [value, method, status, objective, work, ratio, yardstick];
      }),
    );
    return csv([[this.variation.param.id, "method", "status", "objective", "work", "ratio", "ratio to"], ...rows]);
  }
}
