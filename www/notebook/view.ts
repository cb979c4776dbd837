/** One view of a notebook's figure: an `<opti-scope>` that takes Python's orders and reports what it shows. */

import type { Workbench } from "../element/workbench.ts";
import { isSameWork, type State } from "../share/state.ts";
import type { Still, WidgetModel } from "./protocol.ts";

/** Milliseconds between two reports, and of calm before the static picture is taken. */
const REPORT_INTERVAL = 100;
const CALM = 250;
/** Every picture has this size, in pixels, whatever the window's. */
const STILL = { width: 640, height: 420 };
/** A larger picture would swell the notebook, and the instance's text stands in for it. */
const MOST_STILL_LETTERS = 500_000;

export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function stillOf({ model, picture }: Workbench): Still | null {
  const { frame, result } = model.answers;
  const copy = frame && result && picture.easel.use((viewer) => viewer.forExport(frame.legend));
  if (!copy) return null;
  try {
    copy.resize(STILL.width, STILL.height);
    const svg = copy.svg(frame.description, false);
    return svg.length > MOST_STILL_LETTERS ? null : { svg, description: frame.description, caption: frame.caption };
  } finally {
    copy.free();
  }
}

export class View {
  private readonly id = randomId();
  private readonly element = document.createElement("opti-scope");
  private revision = 0;
  /** What was taken over from another view. Reporting it back would undo what the reader has done there since. */
  private followed?: State;
  private reporting?: number;
  private resting?: number;

  constructor(
    private readonly model: WidgetModel,
    private readonly life: AbortSignal,
  ) {}

  async showIn(place: HTMLElement): Promise<void> {
    const { element, model } = this;
    const { name, attributes, height } = model.get("_look");
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
    if (height) element.style.height = `${height}px`;
    if (!attributes.theme) this.followTheme();
    for (const event of ["change", "result", "step", "error"])
      element.addEventListener(`optiscope-${event}`, () => this.reportSoon());
    const hideStill = Object.assign(document.createElement("style"), {
      textContent: `.${name}, .jp-OutputArea-child:has(.${name}) { display: none }`,
    });
    place.classList.add("optiscope-figure");
    place.append(hideStill, element);
    this.revision = model.get("_order").revision;
    element.state = model.get("_order").state;
    model.on("change:_order", () => this.obey());
    // It settles once the output is on the page.
    await element.updateComplete;
    this.start();
  }

  /** Python wants the result, and the notebook the picture, whether or not anybody scrolls here. */
  private start(): void {
    if (!this.element.bench && !this.life.aborted) void this.element.start();
  }

  private followTheme(): void {
    const { body } = document;
    const follow = () => {
      const isLight = body.dataset.jpThemeLight;
      if (isLight) this.element.setAttribute("theme", isLight === "true" ? "light" : "dark");
    };
    const observer = new MutationObserver(follow);
    observer.observe(body, { attributeFilter: ["data-jp-theme-light"] });
    this.life.addEventListener("abort", () => observer.disconnect());
    follow();
  }

  private obey(): void {
    const { element } = this;
    const { revision, state, author } = this.model.get("_order");
    if (author === this.id && revision === this.revision) return;
    this.revision = revision;
    this.followed = author === undefined ? undefined : state;
    const shown = element.bench?.model.editable;
    // A new text or step alone is an edit like the reader's own, which she can undo.
    if (
      shown &&
      state.text !== undefined &&
      shown.mode === state.mode &&
      isSameWork({ ...shown, text: state.text }, state)
    ) {
      if (shown.text !== state.text) element.text = state.text;
      element.bench?.player.pause();
      element.bench?.model.look({ step: state.step });
    } else {
      element.state = state;
    }
    this.start();
    this.reportSoon();
  }

  private reportSoon(): void {
    this.reporting ??= window.setTimeout(() => this.report(), REPORT_INTERVAL);
    clearTimeout(this.resting);
    this.resting = window.setTimeout(() => this.sendStill(), CALM);
  }

  /** The explorer, if it has something of its own to tell. */
  private get source(): Workbench | undefined {
    const { bench } = this.element;
    if (!bench || this.life.aborted) return undefined;
    const { editable } = bench.model;
    const { followed } = this;
    if (followed && isSameWork(followed, editable) && followed.step === editable.step) return undefined;
    this.followed = undefined;
    return bench;
  }

  private report(): void {
    this.reporting = undefined;
    const model = this.source?.model;
    if (!model) return;
    const { result, fault } = model.answers;
    this.model.send({
      kind: "report",
      revision: this.revision,
      author: this.id,
      state: { ...model.editable, problem: model.problemId },
      step: result ? model.step : (model.state.step ?? null),
      result,
      error: fault?.message ?? null,
    });
  }

  private sendStill(): void {
    const { source } = this;
    if (source) this.model.send({ kind: "still", revision: this.revision, still: stillOf(source) });
  }
}
