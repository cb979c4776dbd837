/** Finds out, away from the page's thread, where a pasted text or some files would open. */

import { refuseOversize } from "../core/files.ts";
import type { Verdict } from "../core/inspect.ts";
import type { State } from "../share/state.ts";
import type { Modules } from "./modules.ts";
import { runErrand } from "./spawn.ts";

async function read(file: File): Promise<{ name: string; bytes: Uint8Array }> {
  refuseOversize(file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export async function destination(
  modules: Modules,
  input: string | File[],
  shown: State | undefined,
): Promise<Verdict> {
  const source = typeof input === "string" ? input : await Promise.all(input.map(read));
  const reader = await modules.readerModule();
  const inspectFrom = (current: State | undefined) => {
    const family = modules.familyOf(current?.problem ?? "");
    const incoming = { source, current, kin: family?.problems.map(({ id }) => id) ?? [] };
    return runErrand({ kind: "inspect", reader, solver: family?.solver.module, incoming });
  };
  const verdict = await inspectFrom(shown);
  if (!("state" in verdict)) return verdict;
  // This may fail, as in a saved page that holds another family. Finding that out must not cost the reader's work.
  await modules.loadFor({ problem: verdict.state.problem || undefined, text: verdict.state.text });
  return verdict.isGuess ? inspectFrom(verdict.state) : verdict;
}
