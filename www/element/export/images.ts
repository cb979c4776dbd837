/** The picture as SVG or PNG, and the run as an animated GIF. */

import { applyPalette, GIFEncoder, quantize } from "gifenc";

import { painter } from "../../core/painter.ts";
import type { Viewer } from "../../core/types.ts";
import { paintOn } from "../easel.ts";
import type { Workbench } from "../workbench.ts";

const MAX_FRAMES = 60;
const MAX_GIF_WIDTH = 900;
const CAPTION_HEIGHT = 44;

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

/** Every step of a short run, or an even sample of a long one, each with its caption. */
export function gif(bench: Workbench, onProgress: (share: number) => void): Promise<Blob> {
  const { model, picture, host } = bench;
  const density = Math.min(1, MAX_GIF_WIDTH / picture.easel.size.width);
  const frames = Math.max(1, Math.min(model.steps, MAX_FRAMES));
  const encoder = GIFEncoder();
  return withCopy(bench, async (viewer) => {
    for (let index = 0; index < frames; index++) {
      const step = Math.round((index * (model.steps - 1)) / Math.max(frames - 1, 1));
      const { frame } = await model.answers.fetch({ step, rough: true });
      painter().call(() => viewer.show(frame.figures[0] ?? new Uint8Array(), true));
      const figure = painted(bench, viewer, density);
      const { width } = figure;
      const height = figure.height + CAPTION_HEIGHT;
      const context = blankCanvas(width, height).getContext("2d", { willReadFrequently: true });
      if (!context) throw new Error("The browser could not make the image.");
      context.drawImage(figure, 0, 0);
      writeCaption(context, `${frame.step + 1} / ${frame.steps}   ${frame.caption}`, host.look().dark);
      const { data } = context.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      const delay = index === frames - 1 ? 2500 : Math.max(150, Math.min(8000 / frames, 900));
      encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
      onProgress((index + 1) / frames);
    }
    encoder.finish();
    return new Blob([encoder.bytes()], { type: "image/gif" });
  });
}

function writeCaption(context: CanvasRenderingContext2D, caption: string, dark: boolean): void {
  const { width, height } = context.canvas;
  const top = height - CAPTION_HEIGHT;
  context.fillStyle = dark ? "#181f2a" : "#f7f9fb";
  context.fillRect(0, top, width, CAPTION_HEIGHT);
  context.fillStyle = dark ? "#dde4f0" : "#1c2538";
  context.font = "14px Inter, system-ui, sans-serif";
  const words = caption.split(" ");
  const fitting =
    words.findLastIndex((_, last) => context.measureText(words.slice(0, last + 1).join(" ")).width < width - 24) + 1;
  [words.slice(0, fitting), words.slice(fitting)].forEach((line, row) =>
    context.fillText(line.join(" "), 12, top + 18 + 18 * row, width - 24),
  );
}
