/** A run's steps in the form that the API and the exported JSON share. */

import type { StepRecord } from "./types.ts";

export function plainStep({ step, line, caption, metrics, table }: StepRecord) {
  return {
    step,
    line,
    caption,
    metrics: Object.fromEntries(metrics.map(({ label, value }) => [label, value])),
    table: table ?? null,
  };
}
