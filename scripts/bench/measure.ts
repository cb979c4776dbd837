/** Timing, statistics and public files, for every benchmark. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import type { Api } from "../api.ts";

export interface Context {
  api: Api;
  /** The folder of public benchmark files, if one was given. */
  data?: string;
}

export type Benchmark = (context: Context) => Promise<void> | void;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(share * values.length), values.length - 1)] ?? NaN;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function geometricMean(values: number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Numbers from 0 to 1, by scrambling a counter. Successive ones must be unrelated, or random clauses are easy. */
export function seeded(seed: number): () => number {
  let state = seed;
  const mix = (bits: number, factor: number) => Math.imul(bits ^ (bits >>> 16), factor);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(mix(mix(state, 0x21f0aaad), 0x735a2d97), 1) >>> 0) / 2 ** 32;
  };
}

/** The median milliseconds of `repeats` calls after one to warm up, and what that one returned. */
export function timed<T>(call: () => T, repeats = 5): { milliseconds: number; result: T } {
  const result = call();
  const once = () => {
    const start = performance.now();
    call();
    return performance.now() - start;
  };
  return { milliseconds: quantile(Array.from({ length: repeats }, once), 0.5), result };
}

export function report(label: string, value: number, unit = ""): void {
  console.log(
    `${label.padEnd(72)} ${value.toLocaleString("en", { maximumSignificantDigits: 3 }).padStart(12)} ${unit}`,
  );
}

export interface Answer {
  file: string;
  instance: string;
  status: string;
  value: number;
  measure: string;
  note: string;
  bytes: Buffer;
}

/** The files that a folder's answers.tsv lists. Says so if there are none. */
export function publicFiles({ data }: Context, name: string): Answer[] {
  if (data === undefined || !existsSync(join(data, name))) {
    console.log(`Skipped the public files: give --data with a folder that holds ${name}/.`);
    return [];
  }
  const rows = readFileSync(join(data, name, "answers.tsv"), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  return rows.map((row) => {
    const [file = "", instance = "", status = "", value = "", , measure = "", note = ""] = row.split("\t");
    return { file, instance, status, value: Number(value), measure, note, bytes: readFileSync(join(data, name, file)) };
  });
}
