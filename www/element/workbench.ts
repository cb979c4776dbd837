/** A running explorer: its model, its two canvases, and the state of its controls. The parts draw from this. */

import { importChunk } from "../core/download.ts";
import { instanceOf, refuseOversize } from "../core/files.ts";
import { type Fault, faultOf } from "../core/fault.ts";
import { isStored, restore, type State } from "../share/state.ts";
import { Easel, type Look } from "./easel.ts";
import type { Editor } from "./editor.ts";
import { Gestures } from "./gestures.ts";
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
  notify(notice: Notice): void;
}

export interface Dialog {
  title: string;
  body: unknown;
}

export class Workbench {
  readonly model: Model;
  readonly player: Player;
  readonly picture: Picture;
  readonly chart = new Easel(false);
  readonly gestures: Gestures;

  tab: Tab = "Run";
  /** The title of the side chart that the reader picked. */
  chartTitle?: string;
  editor?: Editor;
  dialog?: Dialog;
  /** A remark on something the reader just did, such as opening a file. */
  message?: Pick<Fault, "message" | "remedy">;
  isLecture = false;
  /** The frame on the canvases, so that a sketch drawn since is not painted over by an old one. */
  private painted?: object;

  constructor(
    readonly host: Host,
    runtime: Runtime,
    state: State,
  ) {
    this.model = new Model(runtime, state, (notice) => {
      if (notice === "frame") this.paint();
      host.notify(notice);
    });
    this.player = new Player(this.model, () => this.update());
    this.gestures = new Gestures(this.model, (frame) => this.picture.easel.show(frame.figures[0], host.look()));
    const listener = {
      gesture: this.gestures.apply.bind(this.gestures),
      gestureEnded: this.gestures.end.bind(this.gestures),
      seek: (step: number) => this.player.jump(step, true),
    };
    this.picture = new Picture(listener);
    new Pointer(this.chart, { ...listener, point: () => undefined });
    this.model.load(state);
  }

  /** Changes the controls' state, and has them drawn again. */
  update(changes: Partial<Pick<Workbench, "tab" | "chartTitle" | "dialog" | "message" | "isLecture">> = {}): void {
    Object.assign(this, changes);
    this.host.notify("status");
  }

  get chartIndex(): number {
    return Math.max(0, this.model.frame?.chartTitles.indexOf(this.chartTitle ?? "") ?? 0);
  }

  paint(): void {
    const [{ frame }, look, { easel }] = [this.model, this.host.look(), this.picture];
    if (!frame) return;
    easel.show(frame === this.painted ? undefined : frame.figures[0], look);
    this.painted = frame;
    easel.canvas.ariaLabel = frame.description;
    this.chart.show(frame.figures[1 + this.chartIndex], look);
    this.chart.canvas.ariaLabel = `Chart: ${frame.chartTitles[this.chartIndex] ?? ""}`;
  }

  /** Moves to another instance altogether. The reader can undo that, but not what the host page did. */
  open(state: State, by: "reader" | "host" = "reader"): void {
    this.player.pause();
    this.picture.select(undefined);
    this.picture.zoom();
    this.model.focus = 0;
    if (by === "reader") this.model.change(state);
    else this.model.load(state);
    this.update({ message: undefined });
  }

  /** Opens an instance in whichever problem it belongs to, or a saved state. */
  async openText(text: string, owner?: string): Promise<void> {
    const reader = await this.model.runtime.modules.reader();
    const problem = owner ?? reader.recognise("", text) ?? this.model.problemId;
    this.open(isStored(text) ? restore(text, "This file") : { problem, text, set: {} });
  }

  /** `isFresh` says that the reader has not picked the problem on show, so a doubtful file is not taken to be one. */
  openFiles(files: File[], isFresh = false): void {
    const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    this.attempt(async () => {
      for (const { name, size } of files) refuseOversize(name, size);
      const reader = await this.model.runtime.modules.reader();
      const { problem, text } = instanceOf(reader, await Promise.all(files.map(read)));
      await this.openText(text, problem ?? (isFresh ? reader.guess(text) : undefined));
    });
  }

  /** Does something that may fail, and tells the reader if it does. */
  attempt(action: () => Promise<void> | void): void {
    (async () => action())().catch((error: unknown) => this.update({ message: faultOf(error) }));
  }

  showTab(tab: Tab): void {
    this.model.listSteps(tab === "Table");
    this.update({ tab });
    if (tab !== "Instance" || this.editor) return;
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
    else if (this.host.element.matches(":fullscreen")) void document.exitFullscreen();
    this.host.root.querySelector<HTMLElement>(".stage")?.focus();
  }

  free(): void {
    this.player.pause();
    this.model.release();
    [this.gestures, this.picture.easel, this.chart, this.editor].forEach((part) => part?.free());
  }
}
