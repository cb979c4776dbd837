/** Mouse, pen and touch on a figure: hover, drag, click, pan and zoom. */

import type { Action, Gesture, Probe } from "../core/types.ts";
import type { Easel, Position } from "./easel.ts";

/** How near counts as touching, and how far counts as moving, in pixels. */
const REACH = { mouse: 12, touch: 24 };
const SLOP = { mouse: 2, touch: 6 };
const DOUBLE_CLICK_MILLISECONDS = 450;

export interface PointerListener {
  /** Returns whether the gesture meant anything. */
  gesture(gesture: Gesture): boolean;
  gestureEnded(): void;
  seek(step: number): void;
  /** The hover text changed or moved. */
  point(text: string | undefined, at: Position): void;
  /** The pointer or the focus is on the thing with this key. */
  pointAt(thing: string | undefined): void;
  /** Whether there is no page to scroll, as in a lecture. */
  ownsTouch(): boolean;
}

/** What moving does. A finger that may only mean to scroll leaves that to the page. */
type Mode = "drag" | "scrub" | "pan" | "scroll";

interface Press {
  id: number;
  device: "mouse" | "touch";
  probe: Probe;
  mode: Mode;
  start: Position;
  last: Position;
  hasMoved: boolean;
}

const distance = (a: Position, b: Position) => Math.hypot(a.x - b.x, a.y - b.y);

export class Pointer {
  /** Whether a tap has chosen a line or an area, so that a finger on it now drags instead of scrolling. */
  isArmed = false;
  private press?: Press;
  private lastClick = { at: { x: 0, y: 0 }, time: -Infinity };

  constructor(
    private readonly easel: Easel,
    private readonly listener: PointerListener,
  ) {
    const { canvas } = easel;
    canvas.addEventListener("pointerdown", (event) => this.down(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.up(event));
    canvas.addEventListener("pointercancel", (event) => this.up(event));
    canvas.addEventListener("pointerleave", ({ pointerType }) => this.hover(undefined, pointerType === "touch"));
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    const claimTouch = (event: TouchEvent) => {
      if (!this.press || this.press.mode === "scroll") return;
      if (event.cancelable) event.preventDefault();
      event.stopPropagation();
    };
    canvas.addEventListener("touchstart", claimTouch, { passive: false });
    canvas.addEventListener("touchmove", claimTouch, { passive: false });
  }

  get isDragging(): boolean {
    return this.press?.hasMoved === true && this.press.mode === "drag";
  }

  private modeFor(probe: Probe, device: Press["device"]): Mode {
    if (device === "mouse" || this.listener.ownsTouch())
      return probe.drags ? "drag" : probe.step == null ? "pan" : "scrub";
    if (probe.drags && (probe.point || (probe.selected && this.isArmed))) return "drag";
    return probe.pans ? "pan" : "scroll";
  }

  private grab({ start, device }: Press): void {
    this.easel.use((viewer) => viewer.grab(start.x, start.y, REACH[device]));
  }

  private down(event: PointerEvent): void {
    const at = this.easel.locate(event);
    const device = event.pointerType === "touch" ? "touch" : "mouse";
    const probe = this.easel.use((viewer) => viewer.probe(at.x, at.y, REACH[device]));
    if (!probe || event.button !== 0 || !event.isPrimary) return;
    const mode = this.modeFor(probe, device);
    // Slide shows read pointer events as swipes.
    if (mode === "drag") event.stopPropagation();
    if (event.isTrusted) this.easel.canvas.setPointerCapture(event.pointerId);
    this.press = { id: event.pointerId, device, probe, mode, start: at, last: at, hasMoved: false };
    if (mode === "drag" || device === "mouse") this.grab(this.press);
    this.listener.point(undefined, at);
    this.easel.paint();
  }

  private move(event: PointerEvent): void {
    const { press, easel } = this;
    const at = easel.locate(event);
    if (press?.id !== event.pointerId) {
      if (!press) this.hover(at);
      return;
    }
    press.hasMoved ||= distance(at, press.start) > SLOP[press.device];
    if (!press.hasMoved) return;
    if (press.mode === "drag") {
      event.stopPropagation();
      const gesture = easel.use((viewer) => viewer.drag(at.x, at.y));
      if (gesture) this.listener.gesture(gesture);
    } else if (press.mode === "scrub") {
      this.seek(at);
    } else if (press.mode === "pan") {
      easel.use((viewer) => viewer.zoom(press.start.x, press.start.y, 1, at.x - press.last.x, at.y - press.last.y));
      easel.paint();
    }
    press.last = at;
  }

  private up(event: PointerEvent): void {
    const { press } = this;
    if (press?.id !== event.pointerId) return;
    this.press = undefined;
    if (press.hasMoved || event.type === "pointercancel") this.easel.use((viewer) => viewer.release(null));
    else this.tap(press, event.timeStamp);
    this.listener.gestureEnded();
    this.easel.paint();
  }

  private tap(press: Press, time: number): void {
    const { probe, device, mode } = press;
    const isUnclaimed = device === "touch" && mode !== "drag";
    if (isUnclaimed) {
      this.grab(press);
      this.isArmed = probe.drags;
    }
    // The tap that begins painting paints nothing.
    const action = isUnclaimed && probe.paints ? null : this.click(press, time);
    const gesture = this.easel.use((viewer) => viewer.release(action));
    // Where a double click means nothing, it was a second click.
    const meanings: Action[] = action === "double-click" ? [action, "click"] : ["click"];
    const hasEdited = gesture && meanings.some((action) => this.listener.gesture({ ...gesture, action }));
    if (hasEdited && probe.background) this.easel.use((viewer) => viewer.holdForDrawing());
    if (!gesture) this.seek(press.start);
    if (device !== "touch") return;
    this.listener.point(probe.text ?? undefined, press.start);
    this.listener.pointAt(probe.thing ?? undefined);
  }

  /** Counts clicks itself, since browsers report no double tap. */
  private click({ start, device }: Press, time: number): Action {
    const isDouble =
      time - this.lastClick.time < DOUBLE_CLICK_MILLISECONDS && distance(start, this.lastClick.at) < REACH[device] / 2;
    this.lastClick = { at: start, time: isDouble ? -Infinity : time };
    return isDouble ? "double-click" : "click";
  }

  private seek(at: Position): void {
    const step = this.easel.use((viewer) => viewer.probe(at.x, at.y, 0))?.step;
    if (step != null) this.listener.seek(step);
  }

  /** What a finger has tapped stays lit after it has lifted. */
  private hover(at: Position | undefined, staysLit = false): void {
    const probe = this.easel.use((viewer) => {
      viewer.hover(at?.x, at?.y);
      return at && viewer.probe(at.x, at.y, REACH.mouse);
    });
    this.easel.canvas.style.cursor = probe?.drags
      ? "grab"
      : probe?.step != null
        ? "pointer"
        : probe?.clicks
          ? "crosshair"
          : "";
    if (!staysLit) this.listener.pointAt(probe?.thing ?? undefined);
    this.listener.point(probe?.text ?? undefined, at ?? { x: 0, y: 0 });
    this.easel.paint();
  }

  /** The plain wheel scrolls the host page. A pinch on a touchpad arrives as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const at = this.easel.locate(event);
    const factor = Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 120);
    this.easel.use((viewer) => viewer.zoom(at.x, at.y, factor, 0, 0));
    this.easel.paint();
  }
}
