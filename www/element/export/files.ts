/** The contents of exported files. Whatever the reader wrote stays text in each of them. */

import { csv } from "../../core/csv.ts";
import { plainStep } from "../../core/steps.ts";
import type { StepRecord } from "../../core/types.ts";
import { toAttributes } from "../../share/attributes.ts";
import type { State } from "../../share/state.ts";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function stepsAsCsv(methods: string[], records: StepRecord[][]): string {
  const labels = [...new Set(records.flat().flatMap(({ metrics }) => metrics.map(({ label }) => label)))];
  const rows = records.flatMap((run, index) =>
    run.map(({ step, line, caption, metrics }) => [
      methods[index],
      step,
      line,
      caption,
      ...labels.map((label) => metrics.find((metric) => metric.label === label)?.value),
    ]),
  );
  return csv([["method", "step", "line", "caption", ...labels], ...rows]);
}

export function stepsAsJson(methods: string[], records: StepRecord[][], result: unknown): string {
  return JSON.stringify(
    { result, runs: records.map((run, index) => ({ method: methods[index], steps: run.map(plainStep) })) },
    null,
    1,
  );
}

/** The element for a state. Text that could end a script element travels in a data address instead. */
export function elementCode(state: State, view: string): string {
  const { text } = state;
  const isInline = text !== undefined && !/<[/!]|<script/i.test(text);
  const source: Record<string, string> =
    text === undefined || isInline
      ? {}
      : { src: `data:text/plain;charset=utf-8,${encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"))}` };
  const attributes = Object.entries({ ...toAttributes(state), ...source, view }).map(
    ([name, value]) => ` ${name}="${escapeHtml(value)}"`,
  );
  return `<opti-scope${attributes.join("")}>${isInline ? `<script type="text/plain">\n${text.trimEnd()}\n</script>` : ""}</opti-scope>`;
}

/** A page that needs no other file. Its one element fills the window, and is given `stored`, a state or a tour. */
export function standalonePage(
  element: "opti-scope" | "opti-tour",
  stored: string,
  title: string,
  script: string,
): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<style>body { margin: 0 } ${element} { height: 100dvh; --optiscope-border: 0; --optiscope-radius: 0 }</style>
<${element} autofocus><script type="text/plain">${stored.replaceAll("<", "\\u003c")}</script></${element}>
<script>${script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>
</html>
`;
}
