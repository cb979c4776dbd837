/** A running explorer: its model, its two canvases, and the state of its controls. The parts draw from this. */

import { importChunk } from "../core/download.ts";
import { type Fault, faultOf } from "../core/fault.ts";
import type { Request, Shown } from "../core/types.ts";
import type { State } from "../share/state.ts";
import { destination } from "../solver/destination.ts";
import { Easel, type Look } from "./easel.ts";
import type { Editor } from "./editor.ts";
import { Gestures } from "./gestures.ts";
import { Keeper } from "./keeper.ts";
import { Model, type Notice } from "./model.ts";
import { Picture } from "./picture.ts";
import { Player } from "./player.ts";
import { Pointer } from "./pointer.ts";
import type { Runtime } from "./runtime.ts";

export const TABS = ["Run", "Instance", "Settings", "Table"] as const;
export type Tab = (typeof TABS)[number];

export interface Host {
  readonly element: HTMLElement;
  readonly root: ShadowRoot;
  look(): Look;
  /** "leave" precedes the reader's move to another instance. */
  notify(notice: Notice | "leave"): void;
}

export interface Dialog {
  title: string;
  body: unknown;
}

/** A remark on something the reader just did. A refused text stays with it, to be read as another problem. */
export interface Message extends Pick<Fault, "message" | "remedy"> {
  text?: string;
}

export class Workbench {
  readonly model: Model;
  readonly player: Player;
  readonly picture: Picture;
  readonly chart = new Easel(false);
  readonly gestures: Gestures;
  readonly keeper: Keeper;

  /** The title of the side chart that the reader picked. */
  chartTitle?: string;
  editor?: Editor;
  dialog?: Dialog;
  message?: Message;
  isLecture = false;
  /** The frame on the canvases, so that a sketch drawn since is not painted over by an old one. */
  private painted?: { frame: Shown; answered?: Request };
  /** Counts files and pastes, so that a slow one cannot overtake what the reader did next. */
  private openings = 0;

  constructor(
    readonly host: Host,
    runtime: Runtime,
    state: State,
  ) {
    this.model = new Model(runtime, state, (notice) => this.onNotice(notice));
    this.keeper = new Keeper(this.model, () => this.update());
    this.player = new Player(this.model, () => this.update());
    this.gestures = new Gestures(
      this.model,
      (frame) => this.picture.easel.show(frame.figures[0], host.look()),
      (action) => this.attempt(action),
    );
    const listener = {
      gesture: this.gestures.apply.bind(this.gestures),
      gestureEnded: this.gestures.end.bind(this.gestures),
      seek: (step: number) => this.player.jump(step, true),
      ownsTouch: () => this.isLecture,
    };
    this.picture = new Picture(listener);
    new Pointer(this.chart, { ...listener, point: () => undefined });
    this.prepareTab();
    this.model.load(state);
  }

  /** Changes the controls' state, and has them drawn again. */
  update(changes: Partial<Pick<Workbench, "chartTitle" | "dialog" | "message" | "isLecture">> = {}): void {
    Object.assign(this, changes);
    this.host.notify("status");
  }

  get tab(): Tab {
    return TABS.find((tab) => tab.toLowerCase() === this.model.state.tab) ?? TABS[0];
  }

  get chartIndex(): number {
    return Math.max(0, this.model.answers.frame?.chartTitles.indexOf(this.chartTitle ?? "") ?? 0);
  }

  paint(): void {
    const { frame, answered } = this.model.answers;
    const { easel } = this.picture;
    easel.canvas.ariaLabel = frame?.description ?? "No picture yet.";
    if (!frame) {
      easel.clear();
      return;
    }
    const look = this.host.look();
    const [figure] = frame.figures;
    if (figure && this.glidesTo(frame)) easel.glideTo(figure, this.player.motionTime);
    else easel.show(frame === this.painted?.frame ? undefined : figure, look);
    this.painted = { frame, answered };
    this.chart.show(frame.figures[1 + this.chartIndex], look);
    this.chart.canvas.ariaLabel = `Chart: ${frame.chartTitles[this.chartIndex] ?? ""}`;
  }

  /** Moves to another instance altogether. The reader can undo that, but not what the host page did. */
  open(state: State, by: "reader" | "host" = "reader"): void {
    this.openings += 1;
    this.keeper.turnOver();
    if (by === "reader") this.host.notify("leave");
    this.player.pause();
    this.picture.zoom();
    this.model.replace(by === "reader" ? { tab: this.model.state.tab, ...state } : state, by === "reader");
    this.prepareTab();
    this.update({ message: undefined });
  }

  /** Back to what the author of the page declared. */
  reset(): void {
    const { authored } = this.keeper;
    if (authored) this.open(authored);
  }

  travel(direction: "undo" | "redo"): void {
    if (this.model.history.crossesInstances(direction)) {
      this.keeper.turnOver();
      this.picture.letGo();
      this.model.answers.caps = [];
    }
    this.model.travel(direction);
    this.picture.select(undefined);
  }

  /** Opens a pasted text or files where they belong. `isFresh` says that the reader has not picked the problem on show. */
  take(source: string | File[], isFresh = false): void {
    const opening = ++this.openings;
    this.attempt(async () => {
      const verdict = await destination(this.model.runtime.modules, source, isFresh ? undefined : this.model.lasting);
      if (opening !== this.openings) return;
      if ("refusal" in verdict) this.update({ message: { message: verdict.refusal, text: verdict.text } });
      else this.open(verdict.state);
    });
  }

  /** Does something that may fail, and tells the reader if it does. */
  attempt(action: () => Promise<void> | void): void {
    (async () => action())().catch((error: unknown) => this.update({ message: faultOf(error) }));
  }

  showTab(tab: Tab): void {
    this.model.look({ tab: tab === TABS[0] ? undefined : tab.toLowerCase() });
    this.prepareTab();
  }

  /** Fills the screen; where that is not allowed, as in some frames, the window. */
  setLecture(isLecture: boolean): void {
    this.update({ isLecture });
    if (isLecture && "requestFullscreen" in this.host.element)
      this.host.element.requestFullscreen().catch(() => undefined);
    else if (document.fullscreenElement === this.host.element) void document.exitFullscreen();
    this.host.root.querySelector<HTMLElement>(".stage")?.focus();
  }

  free(): void {
    this.keeper.save();
    this.player.pause();
    this.model.answers.release();
    [this.gestures, this.picture.easel, this.chart, this.editor].forEach((part) => part?.free());
  }

  /** The picture moves to a step nearby. After an edit, a long jump or at high speed, it changes at once. */
  private glidesTo(frame: Shown): boolean {
    const { painted } = this;
    const { answered, activity } = this.model.answers;
    if (!painted || painted.answered !== answered || activity || this.gestures.isUnderWay) return false;
    const distance = Math.abs(frame.step - painted.frame.step);
    const isNearby = distance === 1 || (distance > 0 && painted.frame.coarse?.includes(frame.step) === true);
    return isNearby && this.player.motionTime > 0;
  }

  private onNotice(notice: Notice): void {
    if (notice === "frame") this.paint();
    else if (notice === "rewritten") this.picture.letGo();
    else if (notice === "state") this.keeper.saveSoon();
    this.host.notify(notice);
  }

  /** Fetches what the open tab needs. */
  private prepareTab(): void {
    const { answers } = this.model;
    if (answers.listsSteps !== (this.tab === "Table")) {
      answers.listsSteps = !answers.listsSteps;
      if (answers.overview) answers.ask();
    }
    if (this.tab !== "Instance" || this.editor) return;
    this.attempt(async () => {
      const { Editor } = await importChunk(() => import("./editor.ts"), import.meta.url);
      this.editor ??= new Editor(this.host.root, (text) => this.model.setText(text));
      this.update();
    });
  }
}
