/** The picture as SVG or PNG, and the run as an animated GIF. */

import { applyPalette, GIFEncoder, quantize } from "gifenc";

import { painter } from "../../core/painter.ts";
import type { Viewer } from "../../core/types.ts";
import { paintOn } from "../easel.ts";
import type { Workbench } from "../workbench.ts";

const MAX_STILLS = 60;
const MAX_GLIDING_STEPS = 24;
/** The moments of a motion that get a frame, and the milliseconds for which each stays. */
const BETWEEN = [0.2, 0.35, 0.5, 0.65, 0.8];
const BETWEEN_DELAY = 70;
const MAX_GIF_WIDTH = 900;
const CAPTION_LINES = 3;
const LINE_HEIGHT = 18;

function blankCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width: Math.round(width), height: Math.round(height) });
}

/** Lends a copy of the picture as the reader has zoomed it, without the selection and with a legend. */
async function withCopy<T>({ picture, model }: Workbench, use: (viewer: Viewer) => T | Promise<T>): Promise<T> {
  const copy = picture.easel.use((viewer) => viewer.forExport(model.answers.frame?.legend ?? []));
  if (!copy) throw new Error("There is no picture to export.");
  try {
    return await use(copy);
  } finally {
    copy.free();
  }
}

/** The copy on a new canvas, at `density` pixels to each of its own. */
function painted({ picture, host }: Workbench, viewer: Viewer, density: number): HTMLCanvasElement {
  const size = { width: picture.easel.size.width, height: viewer.height() };
  const canvas = blankCanvas(density * size.width, density * size.height);
  painter().call(() => paintOn(canvas, viewer, size, host.look().dark));
  return canvas;
}

export function svg(bench: Workbench): Promise<string> {
  const description = bench.model.answers.frame?.description ?? "";
  return withCopy(bench, (viewer) => painter().call(() => viewer.svg(description, bench.host.look().dark)));
}

export async function png(bench: Workbench): Promise<Blob> {
  const canvas = await withCopy(bench, (viewer) => painted(bench, viewer, 2));
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => {
      if (blob) resolve(blob);
      else reject(new Error("The browser could not make the image."));
    }),
  );
}

/** Every step of a short run, with the motion between them, or an even sample of a long one. Each has its caption. */
export function gif(bench: Workbench, onProgress: (share: number) => void): Promise<Blob> {
  const { model, picture, host } = bench;
  const { dark } = host.look();
  const density = Math.min(1, MAX_GIF_WIDTH / picture.easel.size.width);
  const stills = Math.max(1, Math.min(model.steps, MAX_STILLS));
  const encoder = GIFEncoder();
  return withCopy(bench, async (viewer) => {
    // A click holds the view still for a while. Only the reader's zoom should outlast the step on the screen.
    painter().call(() => viewer.letGo());
    const addFrame = (caption: string, delay: number) => {
      const { data, width, height } = captioned(painted(bench, viewer, density), caption, dark);
      const palette = quantize(data, 256);
      encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
    };
    for (let index = 0; index < stills; index++) {
      const step = Math.round((index * (model.steps - 1)) / Math.max(stills - 1, 1));
      const { frame } = await model.answers.fetch({ step, rough: true });
      const [figure = new Uint8Array()] = frame.figures;
      const caption = `${frame.step + 1} / ${frame.steps}   ${frame.caption}`;
      const mayGlide = index > 0 && model.steps <= MAX_GLIDING_STEPS;
      if (mayGlide && painter().call(() => viewer.glideTo(figure, dark, []))) {
        for (const share of BETWEEN) {
          painter().call(() => viewer.advance(share));
          addFrame(caption, BETWEEN_DELAY);
        }
      }
      painter().call(() => viewer.show(figure, true, []));
      addFrame(caption, index === stills - 1 ? 2500 : Math.max(150, Math.min(12_000 / stills, 1200)));
      onProgress((index + 1) / stills);
    }
    encoder.finish();
    return new Blob([encoder.bytes()], { type: "image/gif" });
  });
}

function captioned(figure: HTMLCanvasElement, caption: string, dark: boolean): ImageData {
  const { width } = figure;
  const height = figure.height + CAPTION_LINES * LINE_HEIGHT + 10;
  const context = blankCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser could not make the image.");
  context.fillStyle = dark ? "#181f2a" : "#f7f9fb";
  context.fillRect(0, 0, width, height);
  context.drawImage(figure, 0, 0);
  context.fillStyle = dark ? "#dde4f0" : "#1c2538";
  context.font = '14px "Optiscope Text", system-ui, sans-serif';
  const room = width - 24;
  const words = caption.split(" ");
  for (let row = 1; row <= CAPTION_LINES; row++) {
    const fits = (_: string, last: number) => context.measureText(words.slice(0, last + 1).join(" ")).width < room;
    const line = words.splice(0, row === CAPTION_LINES ? words.length : words.findLastIndex(fits) + 1);
    context.fillText(line.join(" "), 12, figure.height + row * LINE_HEIGHT, room);
  }
  return context.getImageData(0, 0, width, height);
}
