/** A running explorer: its model, its two canvases, and the state of its controls. The parts draw from this. */

import { importChunk } from "../core/download.ts";
import { type Fault, faultOf } from "../core/fault.ts";
import type { Request, Shown } from "../core/types.ts";
import { type Attributes, fromAttributes } from "../share/attributes.ts";
import { readArrangement, writeArrangement } from "../share/panel.ts";
import type { State } from "../share/state.ts";
import type { Stop } from "../share/tour.ts";
import { destination } from "../solver/destination.ts";
import { Coach } from "./coach.ts";
import { Easel, type Look, type Position } from "./easel.ts";
import type { Editor } from "./editor.ts";
import { loadFonts } from "./fonts.ts";
import { Gestures } from "./gestures.ts";
import { Keeper } from "./keeper.ts";
import { Linker } from "./linker.ts";
import { Model, type Notice } from "./model.ts";
import type { View } from "./parts/shell.ts";
import { Picture } from "./picture.ts";
import { Player } from "./player.ts";
import { Pointer } from "./pointer.ts";
import type { Runtime } from "./runtime.ts";
import { Typesetter } from "./typesetter.ts";

/** The sections of the side panel. "table" holds the list of steps, and "instance" the text. */
export type Section =
  "instance" | "charts" | "theorems" | "symbols" | "table" | "settings" | "experiments" | "homework";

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
  readonly typesetter: Typesetter;
  readonly linker = new Linker(this);
  readonly coach = new Coach(this);
  readonly arrangement = readArrangement();

  /** The title of the side chart that the reader picked. */
  chartTitle?: string;
  editor?: Editor;
  dialog?: Dialog;
  message?: Message;
  isLecture = false;
  /** The ids of the parameters that the host page wants beside the picture, and `text` for the editor. */
  offered: string[] = [];
  /** The tour's stop that is on show. */
  stop?: Stop;
  /** The frame on the canvases, so that a sketch drawn since is not painted over by an old one. */
  private painted?: { frame: Shown; answered?: Request; stop?: Stop };
  /** Counts files and pastes, so that a slow one cannot overtake what the reader did next. */
  private openings = 0;
  private hasAskedForEditor = false;
  private isBare = false;

  constructor(
    readonly host: Host,
    runtime: Runtime,
    state: State,
  ) {
    this.model = new Model(runtime, state, (notice) => this.onNotice(notice));
    this.keeper = new Keeper(this.model, () => this.update());
    this.typesetter = new Typesetter(this.model);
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
      pointAt: (thing: string | undefined) => this.linker.pointAtShape(thing),
      tap: (at: Position, reach: number) => this.coach.tap(at, reach),
      isLocked: () => this.coach.turn !== undefined,
      ownsTouch: () => this.isLecture,
    };
    this.picture = new Picture(listener, (text) => this.typesetter.set(text, "none"));
    new Pointer(this.chart, { ...listener, point: () => undefined, tap: () => false, isLocked: () => false });
    this.model.load(state);
  }

  /** Changes the controls' state, and has them drawn again. */
  update(changes: Partial<Pick<Workbench, "chartTitle" | "dialog" | "message" | "isLecture">> = {}): void {
    Object.assign(this, changes);
    this.host.notify("status");
  }

  isOpen(section: Section): boolean {
    if (!this.keeper.isFullView) return section === "instance" && this.offered.includes("text");
    return this.arrangement.open.includes(section) || this.model.state.tab === section;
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
    // A tour's last stop stays until the picture of the next is there.
    if (this.stop !== this.painted?.stop && !this.model.answers.isCurrent) return;
    if (!this.painted)
      void loadFonts(this.model.runtime.assets).then(() => [easel, this.chart].forEach((each) => each.paint()));
    const { hidden } = this;
    const isRearranged = !this.stop && hidden.join() !== easel.hidden.join();
    if (isRearranged) easel.free();
    easel.hidden = hidden;
    if (figure && this.glidesTo(frame)) easel.glideTo(figure, this.player.motionTime);
    else easel.show(frame === this.painted?.frame && !isRearranged ? undefined : figure, look);
    this.painted = { frame, answered, stop: this.stop };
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
    this.model.replace(by === "reader" ? { ...this.manner, ...state } : state, by === "reader");
    this.update({ message: undefined });
  }

  /** Moves on to a tour's stop. */
  present(stop: Stop): void {
    this.stop = stop;
    this.keeper.authored = stop.state;
    this.model.history.clear();
    this.player.pause();
    this.picture.zoom();
    this.model.replace(stop.state, false);
  }

  /** Takes on some attributes. Another example starts from what the author declared, and another problem from nothing. */
  steer(given: Attributes): void {
    const { model, keeper } = this;
    const read = fromAttributes((key) => given[key as keyof Attributes] ?? null);
    const changes = Object.fromEntries(Object.keys(given).map((key) => [key, read[key as keyof Attributes]]));
    const changed = (state: State) => ({ ...state, ...changes, set: { ...state.set, ...read.set } });
    if (given.problem) this.open(read);
    else if (given.preset) this.open({ ...changed(keeper.authored ?? model.state), text: undefined });
    else if (Object.keys(changes).join() === "step") this.player.jump(read.step);
    else model.change(changed(model.state));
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
      const { runtime, lasting, answers } = this.model;
      const takesSolutions = !isFresh && answers.overview?.takesSolutions === true;
      const verdict = await destination(runtime.modules, source, isFresh ? undefined : lasting, takesSolutions);
      if (opening !== this.openings) return;
      if ("refusal" in verdict) this.update({ message: { message: verdict.refusal, text: verdict.text } });
      else if ("state" in verdict) this.open(verdict.state);
      else if ("solution" in verdict) this.coach.answer(verdict.solution);
      else (await importChunk(() => import("./tour/from-explorer.ts"), import.meta.url)).openTour(this, verdict.tour);
    });
  }

  /** Does something that may fail, and tells the reader if it does. */
  attempt(action: () => Promise<void> | void): void {
    (async () => action())().catch((error: unknown) => this.update({ message: faultOf(error) }));
  }

  /** The address names the section that was unfolded last, so that a link shows it too. */
  setOpen(section: Section, isOpen: boolean): void {
    if (section === "instance" && !this.editor) this.hasAskedForEditor = false;
    const others = this.arrangement.open.filter((open) => open !== section);
    this.rearrange({ open: isOpen ? [...others, section] : others });
    if (isOpen || this.model.state.tab === section) this.model.look({ tab: isOpen ? section : undefined });
  }

  rearrange(changes: Partial<Workbench["arrangement"]>): void {
    writeArrangement(Object.assign(this.arrangement, changes));
    this.update();
  }

  /** Takes in the element's view, and fetches what its open sections need. */
  arrange(view: View, offered: string[]): void {
    const { answers } = this.model;
    this.keeper.isFullView = view === "full";
    this.isBare = view === "bare";
    this.offered = offered;
    if (answers.listsSteps !== this.isOpen("table")) {
      answers.listsSteps = !answers.listsSteps;
      if (answers.listsSteps) answers.ask();
    }
    if (!this.isOpen("instance") || this.hasAskedForEditor) return;
    this.hasAskedForEditor = true;
    this.attempt(async () => {
      const { Editor } = await importChunk(() => import("./editor.ts"), import.meta.url);
      this.editor ??= new Editor(this.host.root, (text) => this.model.setText(text));
      this.update();
    });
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

  /** The things that are left out of the picture. A bare one keeps its further panes only if they hold what was asked for. */
  private get hidden(): string[] {
    if (!this.isBare) return this.stop?.hide ?? [];
    const { runs, state } = this.model;
    const needsPanes = runs.length > 1 || this.coach.mode !== undefined || state.set.panes === "true";
    return ["inset", "legend", ...(needsPanes ? [] : ["title", "further-panes"])];
  }

  /** What another instance keeps of this one: the open section, and the mode. */
  private get manner(): Pick<State, "tab" | "mode" | "step"> {
    const { tab, mode } = this.model.state;
    return { tab, mode, step: mode === "predict" ? 0 : undefined };
  }

  /** The picture moves to a step nearby. After an edit, a long jump or at high speed, it changes at once. */
  private glidesTo(frame: Shown): boolean {
    const { painted } = this;
    const { answered, activity } = this.model.answers;
    if (painted && painted.stop !== this.stop) return this.player.motionTime > 0;
    const moves = (request?: Request) => request?.moves?.length ?? NaN;
    if (Math.abs(moves(answered) - moves(painted?.answered)) > 0) return this.player.motionTime > 0;
    if (!painted || painted.answered !== answered || activity || this.gestures.isUnderWay) return false;
    const distance = Math.abs(frame.step - painted.frame.step);
    const isNearby = distance === 1 || (distance > 0 && painted.frame.coarse?.includes(frame.step) === true);
    return isNearby && this.player.motionTime > 0;
  }

  private onNotice(notice: Notice): void {
    if (notice === "frame") this.coach.onFrame();
    if (notice === "frame") this.paint();
    else if (notice === "rewritten") this.picture.letGo();
    else if (notice === "state") this.keeper.saveSoon();
    this.host.notify(notice);
  }
}
