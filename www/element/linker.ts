/** Linked highlighting: pointing at a word, a cell or a shape lights the same thing everywhere, and explains a symbol. */

import { html, render } from "lit";

import type { SymbolView } from "../core/types.ts";
import type { Workbench } from "./workbench.ts";

/** How the key of a whole kind ends. */
const EVERY = ".ffffffff";
/** The least distance of an explanation from the element's edge, in pixels. */
const MARGIN = 8;

const thingsOf = (element: HTMLElement) => element.dataset.things?.split(" ").filter(Boolean) ?? [];

function isSame(one: string, other: string): boolean {
  const isKind = one.endsWith(EVERY) || other.endsWith(EVERY);
  return one === other || (isKind && one.split(".")[0] === other.split(".")[0]);
}

/** A symbol's value at the current step, if it has one. */
export function currentValue({ model }: Workbench, { symbol, metric }: SymbolView): string | undefined {
  const { frame } = model.answers;
  return (
    frame?.values.find(([name]) => name === symbol)?.[1] ?? frame?.metrics.find(({ label }) => label === metric)?.text
  );
}

export class Linker {
  readonly explanation = Object.assign(document.createElement("div"), {
    id: "explanation",
    role: "tooltip",
    hidden: true,
  });
  /** The words under the pointer or the focus. */
  private words?: HTMLElement;
  /** The thing under the pointer or the focus in a picture. */
  private shape?: string;

  constructor(private readonly bench: Workbench) {}

  /** Follows the pointer and the focus. A finger's tap holds until the next. */
  readonly onEvent = (event: Event): void => {
    const isLeaving = event.type === "focusout" || event.type === "pointerleave";
    if (isLeaving && (event as PointerEvent).pointerType === "touch") return;
    const target = event.target as HTMLElement;
    if (this.explanation.contains(target)) return;
    this.pointAt(isLeaving ? undefined : (target.closest<HTMLElement>("[data-things]") ?? undefined));
  };

  /** A click on a cell that stands for an option makes that move. */
  readonly onClick = ({ target }: Event): void => {
    const words = (target as HTMLElement).closest("th, td")?.querySelector<HTMLElement>(".link");
    if (words) this.bench.coach.moveTo(thingsOf(words));
  };

  pointAtShape(thing: string | undefined): void {
    if (thing === this.shape) return;
    this.shape = thing;
    this.refresh();
  }

  /** Returns whether there was anything to dismiss. */
  dismiss(): boolean {
    const wasShown = !this.explanation.hidden;
    this.pointAt(undefined);
    return wasShown;
  }

  /** Gives the references in the question and the caption the colours of their things. */
  tint(): void {
    const { host, model, picture } = this.bench;
    for (const link of host.root.querySelectorAll<HTMLElement>(":is(.question, .caption) .link")) {
      const colour = picture.easel.use((viewer) =>
        viewer.colourOf(link.dataset.things ?? "", model.focus, host.look().dark),
      );
      link.style.setProperty("--thing", colour ?? "var(--muted)");
    }
  }

  /** Lights what is pointed at, also after the words have been drawn again. */
  refresh(): void {
    const { host, picture, chart, stop } = this.bench;
    if (!this.words?.isConnected) this.words = undefined;
    const pointed = this.words ? thingsOf(this.words) : this.shape ? [this.shape] : [];
    const entry = this.words?.dataset.entry;
    let isNamed = false;
    for (const element of host.root.querySelectorAll<HTMLElement>(
      pointed.length > 0 || entry ? "[data-things]" : ".lit",
    )) {
      const isLit =
        (entry !== undefined && element.dataset.entry === entry) ||
        thingsOf(element).some((thing) => pointed.some((other) => isSame(thing, other)));
      element.classList.toggle("lit", isLit);
      isNamed ||= isLit;
    }
    // A shape glows only if some words name it.
    const lit = isNamed ? pointed : (stop?.light ?? []);
    picture.easel.light(lit);
    chart.light(lit);
    this.explain();
  }

  private pointAt(words: HTMLElement | undefined): void {
    if (words === this.words) return;
    this.words?.removeAttribute("aria-describedby");
    this.words = words;
    this.refresh();
  }

  private explain(): void {
    const { explanation, words, bench } = this;
    const symbol = bench.typesetter.glossary[Number(words?.dataset.entry)];
    explanation.hidden = !symbol;
    const shell = explanation.offsetParent as HTMLElement | null;
    if (!symbol || !words || !shell) return;
    const set = (text: string) => bench.typesetter.set(text, "none");
    const value = currentValue(bench, symbol);
    render(
      html`<b>${set(symbol.symbol)}</b>: ${set(symbol.meaning)}
        ${value && html`<span class="now">Now ${set(value)}.</span>`}`,
      explanation,
    );
    words.setAttribute("aria-describedby", explanation.id);

    // Slides scale the page, and rectangles with it.
    const frame = shell.getBoundingClientRect();
    const box = words.getBoundingClientRect();
    const scale = frame.width / shell.offsetWidth;
    const left = (box.left + box.width / 2 - frame.left) / scale - explanation.offsetWidth / 2;
    const above = (box.top - frame.top) / scale - explanation.offsetHeight - 2;
    const top = above < MARGIN ? (box.bottom - frame.top) / scale + 2 : above;
    explanation.style.left = `${Math.max(MARGIN, Math.min(left, shell.clientWidth - explanation.offsetWidth - MARGIN))}px`;
    explanation.style.top = `${top + shell.scrollTop}px`;
  }
}
