/** Where an element's first state comes from: its attributes, a file, a child script, or the tab's last visit. */

import { fromAttributes } from "../share/attributes.ts";
import { isStored, restore, type State, store } from "../share/state.ts";
import { MOST_STORED_LETTERS, readStorage, writeStorage } from "../share/storage.ts";
import type { Modules } from "../solver/modules.ts";

/** The text of an element's child script, once the page has been read that far. */
export async function childScript(element: HTMLElement): Promise<string | undefined> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
  }
  const inline = element.querySelector(':scope > script[type="text/plain"]')?.textContent;
  return inline == null ? undefined : dedent(inline);
}

export async function declaredState(element: HTMLElement, modules: Modules): Promise<State> {
  const inline = await childScript(element);
  const source = element.getAttribute("src");
  const text = source ? await download(source, modules) : inline;
  if (text !== undefined && isStored(text)) return restore(text, "The declared state");
  const state = fromAttributes((key) => element.getAttribute(key));
  if (state.problem || text === undefined) return { ...state, text };
  const reader = await modules.reader();
  return { ...state, problem: reader.recognise(source ?? "", text) ?? reader.guess(text) ?? "", text };
}

async function download(source: string, modules: Modules): Promise<string> {
  const response = await fetch(source).catch(() => undefined);
  if (!response?.ok) throw new Error(`The instance could not be loaded from "${source}".`);
  return (await modules.reader()).decode(new Uint8Array(await response.arrayBuffer()));
}

/** Removes the indentation that the surrounding HTML gave every line. */
function dedent(text: string): string {
  const lines = text
    .replace(/^[ \t]*\r?\n/, "")
    .trimEnd()
    .split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

/** The reader's work on one element, kept for this tab. */
export class Draft {
  private readonly key: string;

  /** A draft belongs to a place on a page and to what was declared there, so an edited page starts afresh. */
  constructor(element: HTMLElement, declared: State) {
    const place = [...document.querySelectorAll(element.localName)].indexOf(element);
    let hash = 0;
    for (const letter of store(declared)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
    this.key = `optiscope ${location.pathname} ${place} ${hash}`;
  }

  read(): State | undefined {
    const stored = readStorage("sessionStorage", this.key);
    try {
      return stored === undefined ? undefined : restore(stored, "The saved work");
    } catch {
      return undefined;
    }
  }

  /** Without a state, forgets the draft. */
  write(state: State | undefined): void {
    if ((state?.text?.length ?? 0) <= MOST_STORED_LETTERS)
      writeStorage("sessionStorage", this.key, state && store(state));
  }
}
