/** Replays moves for the pages of homework, away from the page's thread. */

import type { MethodInfo } from "../core/types.ts";
import { loadRuntime } from "../element/runtime.ts";
import { assets } from "../embed.ts";
import type { Family } from "../solver/modules.ts";
import { Series } from "../solver/series.ts";
import type { Replay } from "./marking.ts";
import type { Exercise } from "./task.ts";

const series = new Series();
/** The worker takes one call at a time. */
let queue: Promise<unknown> = Promise.resolve();

async function familyOf(problem: string | undefined): Promise<Family | undefined> {
  const { modules } = await loadRuntime(assets, "");
  return modules.familyOf(await modules.loadFor({ problem, text: undefined }));
}

export async function methodOf({ problem, method }: Exercise): Promise<MethodInfo | undefined> {
  const { methods } = (await familyOf(problem))?.problems.find(({ id }) => id === problem) ?? {};
  return methods?.find(({ id }) => id === method.split(":")[0]);
}

export const replay: Replay = (request) => {
  const call = async () => {
    const family = await familyOf(request.problem);
    return family && series.call(family.solver.module, "practise", request);
  };
  const result = queue.then(call);
  queue = result.catch(() => undefined);
  return result;
};

export function titleOf(problem: string): string {
  return assets.release.problems.find(({ id }) => id === problem)?.title ?? problem;
}
