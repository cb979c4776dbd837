/** A canvas that shows one figure, sharp at any size, pixel ratio or scaling of the page. */

import { Renewable } from "../core/instance.ts";
import { painter } from "../core/painter.ts";
import type { Viewer } from "../core/types.ts";

export interface Position {
  x: number;
  y: number;
}

export interface Look {
  dark: boolean;
  /** Enlarges type and lines, for a lecture hall. */
  scale: number;
  /** The host page's custom properties: names and values in turn. */
  properties: string[];
}

/** Milliseconds for which a measured size is trusted, unless the canvas is resized. */
const REMEASURE = 2000;

export class Easel {
  readonly canvas = document.createElement("canvas");
  /** The things to leave out of the next figures. */
  hidden: string[] = [];
  private lit = "";
  private readonly viewer = new Renewable(({ Viewer }) => Viewer.blank());
  private readonly observer = new ResizeObserver(() => {
    this.box = undefined;
    this.paint();
  });
  private box?: { width: number; height: number; pageScale: number; time: number };
  private figure?: Uint8Array;
  /** The request for the next frame of a motion. */
  private animation?: number;
  private look: Look = { dark: false, scale: 1, properties: [] };

  /** A figure's own title is left out where `titled` is false. */
  constructor(
    private readonly titled: boolean,
    private readonly onPaint?: () => void,
  ) {
    this.canvas.role = "img";
  }

  get scale(): number {
    return this.look.scale;
  }

  /** In the figure's own pixels. */
  get size(): { width: number; height: number } {
    const { width, height } = this.measure();
    return { width: width / this.scale, height: height / this.scale };
  }

  /** Measuring forces a layout, which is too slow for every frame of a drag. Nothing reports a change of scale. */
  private measure(): NonNullable<Easel["box"]> {
    if (this.box && performance.now() - this.box.time < REMEASURE) return this.box;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pageScale = Math.max(1, this.canvas.getBoundingClientRect().width / width);
    return (this.box = { width, height, pageScale, time: performance.now() });
  }

  /** Undefined until there is a figure. */
  use<T>(call: (viewer: Viewer) => T): T | undefined {
    const { figure } = this;
    const isNew = figure !== undefined && !this.viewer.livesIn(painter());
    return (
      figure &&
      this.viewer.use(painter(), (viewer) => {
        if (isNew) viewer.show(figure, this.titled, this.hidden);
        return call(viewer);
      })
    );
  }

  /** Without a new figure, keeps the one it has. */
  show(figure = this.figure, look = this.look): void {
    if (figure === this.figure && JSON.stringify(look) === JSON.stringify(this.look)) return;
    if (!this.figure) this.observer.observe(this.canvas);
    const isNew = figure !== this.figure;
    this.endMotion();
    this.use((viewer) => viewer.advance(1));
    [this.figure, this.look] = [figure, look];
    if (figure && isNew) this.viewer.use(painter(), (viewer) => viewer.show(figure, this.titled, this.hidden));
    this.paint();
  }

  /** Moves to another step's figure, in this many milliseconds. */
  glideTo(figure: Uint8Array, milliseconds: number): void {
    const isMoving = this.use((viewer) => viewer.glideTo(figure, this.look.dark, this.hidden));
    this.figure = figure;
    this.endMotion();
    const began = performance.now();
    const advance = () => {
      const share = isMoving ? (performance.now() - began) / milliseconds : 1;
      this.animation = share < 1 ? requestAnimationFrame(advance) : undefined;
      this.use((viewer) => viewer.advance(share));
      this.paint();
    };
    advance();
  }

  /** Makes these things glow. */
  light(things: string[]): void {
    if (things.join() === this.lit || !this.figure) return;
    this.lit = things.join();
    this.use((viewer) => viewer.light(things));
    this.paint();
  }

  private endMotion(): void {
    if (this.animation !== undefined) cancelAnimationFrame(this.animation);
    this.animation = undefined;
  }

  /** Shows nothing. */
  clear(): void {
    if (!this.figure) return;
    this.free();
    this.canvas.width = 0;
    this.onPaint?.();
  }

  paint(): void {
    const { canvas } = this;
    const { width, height } = this.size;
    if (width < 1 || height < 1 || !this.figure) return;
    const density = Math.min(4, devicePixelRatio * this.measure().pageScale) * this.scale;
    const [across, down] = [Math.round(width * density), Math.round(height * density)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    this.use((viewer) => {
      viewer.resize(width, height);
      viewer.restyle(this.look.dark, this.look.properties);
      paintOn(canvas, viewer, { width, height }, this.look.dark);
    });
    // What lies over the canvas waits for the end of a motion.
    if (this.animation === undefined) this.onPaint?.();
  }

  /** Goes through the bounding rectangle, since slides scale the page. */
  locate({ clientX, clientY }: { clientX: number; clientY: number }): Position {
    const [box, { width, height }] = [this.canvas.getBoundingClientRect(), this.size];
    return { x: ((clientX - box.left) / box.width) * width, y: ((clientY - box.top) / box.height) * height };
  }

  free(): void {
    this.endMotion();
    this.observer.disconnect();
    this.viewer.free();
    this.figure = undefined;
    this.lit = "";
  }
}

/** Paints a viewer of the given size over the whole of a canvas. */
export function paintOn(canvas: HTMLCanvasElement, viewer: Viewer, size: Easel["size"], dark: boolean): void {
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) return;
  context.setTransform(canvas.width / size.width, 0, 0, canvas.height / size.height, 0, 0);
  viewer.paint(context, dark);
}
