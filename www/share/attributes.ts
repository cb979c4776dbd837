/** A state as the element's attributes, which are also the keys of the site's routes. */

import { modeOf, type State } from "./state.ts";

export const STATE_KEYS = ["problem", "preset", "method", "compare", "set", "step", "mode"] as const;

export type Attributes = Partial<Record<(typeof STATE_KEYS)[number], string>>;

/** Reads `a=1; b=2`. Commas, spaces and ampersands also separate, wherever a new `key=` follows. */
export function parseSet(text: string): Record<string, string> {
  const pairs = text
    .split(/[;,&\s]+(?=[\w-]+=)|;\s*$/)
    .map((pair) => pair.trim())
    .filter((pair) => pair !== "");
  const entry = (pair: string): [string, string] => {
    const [id = "", ...value] = pair.split("=");
    return [id.trim(), value.length > 0 ? value.join("=") : "true"];
  };
  return Object.fromEntries(pairs.map(entry));
}

export function parseIndex(text: string | null | undefined): number | undefined {
  return text != null && /^\d+$/.test(text) ? Number(text) : undefined;
}

export function fromAttributes(read: (key: string) => string | null): State {
  const optional = (key: string) => read(key)?.trim() || undefined;
  const mode = modeOf(optional("mode"));
  return {
    problem: optional("problem") ?? "",
    preset: optional("preset"),
    method: optional("method"),
    compare: read("compare")
      ?.split(/[\s,]+/)
      .filter((spec) => spec !== ""),
    set: parseSet(read("set") ?? ""),
    // A prediction begins at the beginning.
    step: parseIndex(read("step")) ?? (mode === "predict" ? 0 : undefined),
    mode,
  };
}

/** Everything but the text. */
export function toAttributes({ problem, preset, text, method, compare, set, step, mode }: State): Attributes {
  const pairs = Object.entries(set).map(([id, value]) => `${id}=${value}`);
  const attributes = {
    problem,
    preset: text === undefined ? preset : undefined,
    method,
    compare: compare?.length === 0 && method !== undefined ? undefined : compare?.join(","),
    set: pairs.length > 0 ? pairs.join("; ") : undefined,
    step: step?.toString(),
    mode,
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}
