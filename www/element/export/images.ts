/** The picture as PNG, and the run as an animated GIF. */

import { applyPalette, GIFEncoder, quantize } from "gifenc";

import { painter, renewableViewer } from "../../core/painter.ts";
import { paintOn } from "../easel.ts";
import type { Workbench } from "../workbench.ts";

const MAX_FRAMES = 60;
const MAX_GIF_WIDTH = 900;
const CAPTION_HEIGHT = 44;

function blankCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width: Math.round(width), height: Math.round(height) });
}

export function png({ picture: { easel }, host }: Workbench): Promise<Blob> {
  const { size } = easel;
  const canvas = blankCanvas(2 * size.width, 2 * size.height);
  easel.use((viewer) => paintOn(canvas, viewer, size, host.look().dark));
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => {
      if (blob) resolve(blob);
      else reject(new Error("The browser could not make the image."));
    }),
  );
}

/** Every step of a short run, or an even sample of a long one, each with its caption. */
export async function gif({ model, picture, host }: Workbench, onProgress: (share: number) => void): Promise<Blob> {
  const shrink = Math.min(1, MAX_GIF_WIDTH / picture.easel.size.width);
  const [width, height] = [
    Math.round(picture.easel.size.width * shrink),
    Math.round(picture.easel.size.height * shrink),
  ];
  const [figure, captioned, { dark }] = [
    blankCanvas(width, height),
    blankCanvas(width, height + CAPTION_HEIGHT),
    host.look(),
  ];
  const context = captioned.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser could not make the image.");
  const [encoder, viewer] = [GIFEncoder(), renewableViewer()];
  const frames = Math.max(1, Math.min(model.steps, MAX_FRAMES));
  try {
    for (let index = 0; index < frames; index++) {
      const { frame } = await model.fetch({
        step: Math.round((index * (model.steps - 1)) / Math.max(frames - 1, 1)),
        rough: true,
      });
      viewer.use(painter(), (viewer) => {
        viewer.resize(width, height);
        viewer.show(frame.figures[0] ?? new Uint8Array(), true);
        paintOn(figure, viewer, { width, height }, dark);
      });
      context.drawImage(figure, 0, 0);
      writeCaption(context, `${frame.step + 1} / ${frame.steps}   ${frame.caption}`, dark);
      const { data } = context.getImageData(0, 0, captioned.width, captioned.height);
      const palette = quantize(data, 256);
      const delay = index === frames - 1 ? 2500 : Math.max(150, Math.min(8000 / frames, 900));
      encoder.writeFrame(applyPalette(data, palette), captioned.width, captioned.height, { palette, delay });
      onProgress((index + 1) / frames);
    }
  } finally {
    viewer.free();
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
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
