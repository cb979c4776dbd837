/** Sets rich text as elements: mathematics in its own face, and symbols and references that can be pointed at. */

import { html, nothing, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";

import { painter } from "../core/painter.ts";
import type { SetPiece, SetSpan, SymbolView } from "../core/types.ts";
import type { Model } from "./model.ts";

const MOST_REMEMBERED = 4000;
const PLAIN_NUMBER = /^[−\d.,% ]*$/;

/** How a text's symbols and references can be reached. Within another control, they are only typeset. */
export type Reach = "keyboard" | "pointer" | "none";

function piece({ text, face, level }: SetPiece): TemplateResult | string {
  // A relation stays on one line.
  const letters = face === "upright" ? text.replace(/ ([=≈≤≥<>]) /g, "\u00a0$1\u00a0") : text;
  const set =
    face === "text"
      ? letters
      : face === "italic"
        ? html`<var>${letters}</var>`
        : html`<span class="math">${letters}</span>`;
  return level === "base" ? set : level === "sub" ? html`<sub>${set}</sub>` : html`<sup>${set}</sup>`;
}

export function fraction(over: string, under: string): TemplateResult {
  return html`<span class="fraction"><span>${over}</span><span class="unseen">/</span><span>${under}</span></span>`;
}

export function content({ pieces, fraction: isFraction }: SetSpan): unknown {
  const [over = "", under = ""] = pieces[0]?.text.split("/") ?? [];
  return isFraction ? fraction(over, under) : pieces.map(piece);
}

/** Neighbouring spans that refer to the same thing. */
function byLink(spans: SetSpan[]): SetSpan[][] {
  const groups: SetSpan[][] = [];
  for (const span of spans) {
    const last = groups.at(-1);
    if (span.link && last?.[0]?.link === span.link) last.push(span);
    else groups.push([span]);
  }
  return groups;
}

export class Typesetter {
  private subject = "";
  private symbols: SymbolView[] = [];
  private readonly remembered = new Map<string, unknown>();

  constructor(private readonly model: Model) {}

  /** The symbols of the followed method. */
  get glossary(): SymbolView[] {
    const { family, problemId, method } = this.model;
    const subject = `${problemId} ${method?.id ?? ""}`;
    if (subject !== this.subject && family && method) {
      this.subject = subject;
      this.symbols = family.solver.call(({ glossary }) => glossary(problemId, method.id));
      this.remembered.clear();
    }
    return this.symbols;
  }

  set(text: string | undefined, reach: Reach = "keyboard"): unknown {
    if (text === undefined) return nothing;
    if (PLAIN_NUMBER.test(text)) return text;
    const { glossary, remembered } = this;
    if (remembered.size > MOST_REMEMBERED) remembered.clear();
    const key = `${reach} ${text}`;
    if (!remembered.has(key)) {
      const entries = glossary.map(({ symbol }) => symbol).join("\n");
      const spans = painter().call(({ typeset }) => typeset(text, entries));
      remembered.set(key, reach === "none" ? spans.map(content) : this.linked(spans, reach));
    }
    return remembered.get(key);
  }

  /** For places that take no elements. */
  plain(text: string): string {
    return painter().call(({ plain }) => plain(text));
  }

  private linked(spans: SetSpan[], reach: Reach): unknown[] {
    const met = new Set<string | number>();
    // The Tab key stops once at each thing in a text.
    const stop = (name: string | number) => {
      const isFirst = reach === "keyboard" && !met.has(name);
      met.add(name);
      return ifDefined(isFirst ? 0 : undefined);
    };
    return byLink(spans).map((group) => {
      const link = group[0]?.link;
      const entry = group.length === 1 ? group[0]?.entry : undefined;
      const words = group.map(content);
      if (link)
        return html`<span
          class="link"
          data-things=${link}
          data-entry=${ifDefined(entry ?? undefined)}
          tabindex=${stop(link)}
          >${words}</span
        >`;
      if (entry == null) return words;
      const things = this.symbols[entry]?.things.join(" ");
      return html`<span class="symbol" data-things=${things ?? ""} data-entry=${entry} tabindex=${stop(entry)}
        >${words}</span
      >`;
    });
  }
}
