/** The options that the commands share, and the request that they stand for. */

import { readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { parseArgs, ParseArgsConfig } from "node:util";

import { catalog, init, type SolveRequest } from "../api/index.ts";
import { reader } from "../api/whole.ts";
import { instanceOf, type Opened, refuseOversize } from "../core/files.ts";

export const text = { type: "string" } as const;
export const flag = { type: "boolean" } as const;

export const COMMON_OPTIONS = {
  problem: text,
  preset: text,
  method: text,
  set: { ...text, multiple: true },
  seconds: text,
  solution: text,
  output: { ...text, short: "o" },
  json: flag,
} as const;

/** The values of the common options, and of some more. */
export type Options<More extends ParseArgsConfig["options"] = typeof COMMON_OPTIONS> = ReturnType<
  typeof parseArgs<{ options: typeof COMMON_OPTIONS & More }>
>["values"];

export function wholeNumber(name: string, value: string | undefined): number | undefined {
  if (value !== undefined && !/^\d{1,9}$/.test(value))
    throw new Error(`--${name} takes a whole number, not "${value}".`);
  return value === undefined ? undefined : Number(value);
}

export async function readFile(name: string): Promise<Opened> {
  if (name === "-") return { name, bytes: await buffer(process.stdin) };
  refuseOversize(name, statSync(name).size);
  return { name, bytes: readFileSync(name) };
}

export async function readRequest(
  files: string[],
  options: Options,
): Promise<SolveRequest & { solution?: Uint8Array }> {
  if (files.length > 0 && options.preset !== undefined) throw new Error("Give a file or a preset, not both.");
  await init();
  const instance = files.length > 0 ? instanceOf(reader(), await Promise.all(files.map(readFile))) : undefined;
  const text = instance?.text;
  const owners = catalog().problems.filter(({ presets }) => presets.some(({ id }) => id === options.preset));
  const problem = options.problem ?? (instance ? instance.problem : owners[0]?.id);
  if (text === undefined && options.problem === undefined && owners.length !== 1) {
    throw new Error("Give a file, - for standard input, or --problem with an optional --preset.");
  }
  const pairs = (options.set ?? []).map((pair) => {
    const [, id, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (id === undefined) throw new Error(`--set takes KEY=VALUE, not "${pair}".`);
    return [id, value] as const;
  });
  const { preset, method, seconds } = options;
  if (seconds !== undefined && !/^(\d+\.?\d*|\.\d+)$/.test(seconds))
    throw new Error(`--seconds takes a number, not "${seconds}".`);
  return {
    problem,
    text,
    preset,
    method,
    set: Object.fromEntries(pairs),
    seconds: seconds === undefined ? undefined : Number(seconds),
    solution: options.solution === undefined ? undefined : (await readFile(options.solution)).bytes,
  };
}
