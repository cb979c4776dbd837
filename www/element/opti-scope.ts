/** `<opti-scope>`: its attributes, properties, events and life on a page. docs/embedding.md describes them. */

import { html, LitElement, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";

import { type Fault, faultOf } from "../core/fault.ts";
import type { Report } from "../core/types.ts";
import { type Attributes, fromAttributes, parseIndex, STATE_KEYS } from "../share/attributes.ts";
import { FORMAT, restore, type State, store } from "../share/state.ts";
import type { Stop } from "../share/tour.ts";
import { customProperties, isDark, watchAppearance } from "./appearance.ts";
import { keepingFocus } from "./focus.ts";
import type { Notice } from "./model.ts";
import { OptiLink } from "./opti-link.ts";
import { fitTable } from "./parts/fit.ts";
import { remedyButton } from "./parts/remedy.ts";
import { placeholder, shell, type View } from "./parts/shell.ts";
import { followCurrent } from "./parts/table.ts";
import { type Assets, loadRuntime, type Runtime } from "./runtime.ts";
import { declaredState, Draft } from "./source.ts";
import controls from "./styles/controls.css";
import layout from "./styles/layout.css";
import panel from "./styles/panel.css";
import theme from "./styles/theme.css";
import words from "./styles/words.css";
import { OptiTour } from "./tour/opti-tour.ts";
import { Workbench } from "./workbench.ts";

const LECTURE_SCALE = 1.6;

export let assets: Assets;

export class OptiScope extends LitElement {
  static override styles = [theme, controls, layout, panel, words].map(unsafeCSS);

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...STATE_KEYS, "src", "view", "theme", "controls", "autoplay", "loop"];
  }

  /** @internal A notebook reads the state and the picture from it. */
  bench?: Workbench;
  /** What was set by script, or left at removal, before there is a workbench to hold it. */
  private pending: Partial<State> = {};
  private pendingStop?: Stop;
  private failure?: Fault;
  private isVisible = false;
  /** Counts starts, so that a slow one cannot overtake a later one. */
  private starts = 0;
  private isStarting = false;
  private isSteering = false;
  private announcedStep?: number;
  private wantsToPlay = false;
  private connection?: AbortController;
  /** Reading them forces the page's styles to be worked out, so they are kept until they may have changed. */
  private properties?: string[];
  private readonly visibility = new IntersectionObserver(
    (entries) => this.onVisibility(entries.at(-1)?.isIntersecting ?? false),
    { rootMargin: "200px" },
  );

  /** The instance as text. */
  get text(): string {
    return this.bench?.model.text ?? this.pending.text ?? "";
  }

  set text(text: string) {
    if (this.bench) this.bench.model.setText(text);
    else this.pending.text = text;
  }

  /** The current step, counted from 0. */
  get step(): number {
    return this.bench?.model.step ?? this.pending.step ?? 0;
  }

  set step(value: number | string) {
    const step = Number.isFinite(Number(value)) ? Math.max(0, Math.floor(Number(value))) : undefined;
    if (this.bench) this.bench.player.jump(step);
    else this.pending.step = step;
  }

  /** What `solve` returns for the first method; null until that is known. */
  get result(): Report | null {
    return this.bench?.model.answers.result ?? null;
  }

  /** Instance, methods, parameters and step, as versioned JSON text. It may also be set to the parsed object. */
  get state(): string {
    return store(this.current);
  }

  set state(stored: string | object) {
    const json = typeof stored === "string" ? stored : JSON.stringify({ optiscope: FORMAT, ...stored });
    const state = restore(json, "This state");
    if (this.bench) this.author(this.bench, state, state, undefined);
    else this.pending = state;
  }

  /** @internal The state without the cost of writing it out, for the site's own script. */
  get current(): State {
    return this.bench?.model.state ?? { ...fromAttributes((key) => this.getAttribute(key)), ...this.pending };
  }

  /** @internal A tour's stop. Its remark replaces the caption and the controls. */
  set stop(stop: Stop) {
    this.pendingStop = stop;
    if (this.bench) this.bench.present(stop);
    else this.pending = stop.state;
  }

  /** @internal What an `<opti-link>` asks for. Unlike a change by the page's own script, the reader can undo it. */
  steer(attributes: Attributes, plays: boolean): void {
    const { bench } = this;
    this.pause();
    this.isSteering = bench !== undefined;
    for (const [name, value] of Object.entries(attributes)) this.setAttribute(name, value);
    this.isSteering = false;
    bench?.steer(attributes);
    if (plays) this.play();
  }

  /** Opens files as if they had been dropped on the element. */
  async open(...files: File[]): Promise<void> {
    const isFresh = !this.bench && !this.pending.problem && !this.hasAttribute("problem");
    if (!this.bench) await this.start();
    this.bench?.take(files, isFresh);
  }

  play(): void {
    this.wantsToPlay = true;
    this.playIfDue();
  }

  pause(): void {
    this.wantsToPlay = false;
    this.bench?.player.pause();
  }

  /** Goes back to what the page declared or last set. */
  reset(): void {
    this.bench?.reset();
  }

  override focus(): void {
    void this.updateComplete.then(() =>
      this.renderRoot
        .querySelector<HTMLElement>(".stage")
        ?.focus({ preventScroll: true, focusVisible: false } as FocusOptions),
    );
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.adoptEarlyProperties();
    this.connection = new AbortController();
    const { signal } = this.connection;
    const restyle = () => {
      this.properties = undefined;
      this.requestUpdate();
    };
    restyle();
    watchAppearance(this, restyle, signal);
    this.addEventListener(
      "fullscreenchange",
      () => this.bench?.update({ isLecture: document.fullscreenElement === this }),
      {
        signal,
      },
    );
    addEventListener("pagehide", () => this.bench?.keeper.save(), { signal });
    addEventListener("online", () => this.retry(), { signal });
    this.visibility.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection?.abort();
    this.visibility.disconnect();
    // An element that is only being moved is back in place by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.pending = this.bench?.model.state ?? this.pending;
      this.bench?.free();
      [this.bench, this.isVisible, this.isStarting, this.starts] = [undefined, false, false, this.starts + 1];
      this.requestUpdate();
    });
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    const { bench } = this;
    if (this.isSteering) return;
    if (name === "problem" || name === "preset" || name === "src") {
      if (this.starts > 0) this.pending = {};
      if (bench ?? (this.isVisible || this.isStarting)) void this.start();
    } else if (name === "step") {
      bench?.player.jump(parseIndex(value));
    } else if (name === "method" || name === "compare" || name === "set" || name === "mode") {
      const all = fromAttributes((key) => this.getAttribute(key));
      const declared = name === "mode" ? { mode: all.mode, step: all.step } : { [name]: all[name], moves: undefined };
      if (bench?.keeper.authored) bench.keeper.authored = { ...bench.keeper.authored, ...declared };
      bench?.model.load({ ...bench.model.state, ...declared });
    } else if ((name === "autoplay" || name === "loop") && value !== old) {
      bench?.player.pause();
      this.planPlayback();
    }
    this.requestUpdate();
  }

  /** A script may have set properties before the element was defined; those hide the real ones. */
  private adoptEarlyProperties(): void {
    for (const name of ["state", "text", "step"].filter((name) => Object.hasOwn(this, name))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  private onVisibility(isVisible: boolean): void {
    const isFirstSight = isVisible && !this.isVisible && !this.bench && !this.isStarting;
    this.isVisible = isVisible;
    if (isFirstSight) void this.start();
    if (!isVisible) this.bench?.picture.select(undefined);
    if (!isVisible && this.bench?.player.isPlaying) {
      this.bench.player.pause();
      this.wantsToPlay = true;
    }
    this.playIfDue();
  }

  /** @internal A notebook wants the result even of a figure that is never scrolled into view. */
  async start(): Promise<void> {
    const start = ++this.starts;
    this.isStarting = true;
    try {
      const runtime = await loadRuntime(assets, this.pending.problem ?? this.getAttribute("problem") ?? "");
      const declared = await declaredState(this, runtime.modules);
      if (start !== this.starts) return;
      const authored = { ...declared, ...this.pending };
      if (authored.text === undefined) authored.problem ||= assets.release.problems[0]?.id ?? "";
      const draft = "problem" in this.pending ? undefined : new Draft(this, declared);
      const isUntouched = Object.keys(this.pending).length === 0 && !this.bench;
      const state = (isUntouched && draft?.read()) || authored;
      this.pending = {};
      this.failure = undefined;
      if (this.bench) this.author(this.bench, state, authored, draft);
      else this.bench = this.createWorkbench(runtime, state, authored, draft);
      this.planPlayback();
    } catch (error) {
      if (start !== this.starts) return;
      this.failure = faultOf(error);
      this.bench?.update({ message: this.failure });
      this.emit("error", this.failure);
    }
    this.isStarting = false;
    this.requestUpdate();
  }

  /** Asks again for whatever could not be downloaded. */
  private retry(): void {
    if (this.bench?.model.answers.fault?.remedy === "retry") this.bench.model.answers.resume();
    if (this.failure?.remedy !== "retry") return;
    this.failure = undefined;
    this.requestUpdate();
    void this.start();
  }

  private get view(): View {
    const asked = this.getAttribute("view");
    return asked === "compact" || asked === "figure" || asked === "bare" ? asked : "full";
  }

  private get isDark(): boolean {
    return isDark(this.getAttribute("theme"));
  }

  /** Shows what the host page asked for. */
  private author(bench: Workbench, state: State, authored: State, draft: Draft | undefined): void {
    bench.open(state, "host");
    Object.assign(bench.keeper, { authored, draft });
  }

  private createWorkbench(runtime: Runtime, state: State, authored: State, draft: Draft | undefined): Workbench {
    const look = () => {
      const isLarge = this.bench?.isLecture === true && this.clientWidth > 900;
      return {
        dark: this.isDark,
        scale: isLarge ? LECTURE_SCALE : 1,
        properties: (this.properties ??= customProperties(this)),
      };
    };
    const host = { element: this, root: this.renderRoot as ShadowRoot, look, notify: this.onNotice.bind(this) };
    const bench = new Workbench(host, runtime, state);
    if (this.pendingStop) bench.present(this.pendingStop);
    Object.assign(bench.keeper, { authored, draft });
    return bench;
  }

  private planPlayback(): void {
    const loop = this.getAttribute("loop") === "false" ? null : this.getAttribute("loop");
    const [, from = 0, to = Infinity] = /^(\d+)\D+(\d+)$/.exec(loop?.trim() ?? "") ?? [];
    if (this.bench) this.bench.player.loop = loop === null ? undefined : { from: Number(from), to: Number(to) };
    const isAsked = loop !== null || (this.getAttribute("autoplay") ?? "false") !== "false";
    this.wantsToPlay = isAsked && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.playIfDue();
  }

  private playIfDue(): void {
    if (!this.wantsToPlay || !this.isVisible || !this.bench?.model.answers.isCurrent) return;
    this.wantsToPlay = false;
    this.bench.player.play();
  }

  private onNotice(notice: Notice | "leave"): void {
    // During a drag, the controls wait for the answer and leave the processor to the solver.
    if (notice !== "state" || !this.bench?.gestures.isUnderWay) this.requestUpdate();
    if (!this.bench) return;
    const { fault, result, frame, isCurrent, activity } = this.bench.model.answers;
    if (notice === "state") {
      this.emit("change", null);
    } else if (notice === "leave") {
      this.emit("leave", null);
    } else if (notice === "fault") {
      this.emit("error", fault);
    } else if (notice === "result") {
      this.emit("result", result);
      this.announceMove(this.bench);
      this.playIfDue();
    } else if (notice === "frame" && frame && (isCurrent || !activity) && frame.step !== this.announcedStep) {
      this.announcedStep = frame.step;
      this.emit("step", { step: frame.step, steps: frame.steps });
    }
  }

  private announceMove({ coach }: Workbench): void {
    const { unannounced: move, turn } = coach;
    coach.unannounced = undefined;
    if (move !== undefined && turn)
      this.emit("move", { move, legal: !turn.isMistake, mistakes: turn.mistakes, done: turn.done });
  }

  private emit(name: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(`optiscope-${name}`, { detail, bubbles: true, composed: true }));
  }

  protected override update(changes: PropertyValues): void {
    this.bench?.arrange(this.view, this.getAttribute("controls")?.split(/[\s,]+/) ?? []);
    keepingFocus(this.renderRoot, () => super.update(changes));
  }

  protected override render(): TemplateResult {
    const poster = this.querySelector(":scope > [slot=poster]") ? "has-poster" : "";
    const classes = `shell ${this.view} ${this.isDark ? "dark" : "light"} ${poster}`;
    const { bench, failure } = this;
    const remedy = remedyButton(failure?.remedy, assets, () => this.retry());
    const isWaiting = !failure && !bench?.model.answers.frame && !bench?.model.answers.fault;
    return html`<slot
        name="poster"
        class=${isWaiting ? "waiting" : ""}
        @slotchange=${() => this.requestUpdate()}
      ></slot>
      ${bench ? shell(bench, this.view, classes) : placeholder(classes, failure?.message, remedy)}`;
  }

  protected override updated(): void {
    this.bench?.paint();
    this.bench?.linker.tint();
    this.bench?.linker.refresh();
    followCurrent(this.renderRoot);
    fitTable(this.renderRoot);
    const dialog = this.renderRoot.querySelector("dialog");
    if (dialog && !dialog.open) dialog.showModal();
  }
}

/** Defines the elements, unless another copy of the script has. */
export function define(source: Assets): void {
  assets = source;
  if (!customElements.get("opti-scope")) customElements.define("opti-scope", OptiScope);
  if (!customElements.get("opti-link")) customElements.define("opti-link", OptiLink);
  if (!customElements.get("opti-tour")) customElements.define("opti-tour", OptiTour);
}

declare global {
  interface HTMLElementTagNameMap {
    "opti-scope": OptiScope;
  }
}
