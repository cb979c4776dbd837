/**
 * The module that anywidget loads for each figure. It is small, since a notebook may save it with each: the program
 * comes from the kernel, once for the page.
 */

import type { WidgetModel } from "./protocol.ts";
import { randomId, View } from "./view.ts";

/** Each figure has its own copy of this module, so what they share is kept on the page. */
const shared = globalThis as { optiscopePage?: string };

async function run(program: DataView<ArrayBuffer>[]): Promise<void> {
  const address = URL.createObjectURL(new Blob(program, { type: "text/javascript" }));
  await import(address);
  URL.revokeObjectURL(address);
}

export default {
  initialize({ model }: { model: WidgetModel }): void {
    model.on("msg:custom", (_, buffers) => {
      if (!customElements.get("opti-scope")) void run(buffers);
    });
  },

  /** Until the program is there, the static picture stays. */
  render({ model, el }: { model: WidgetModel; el: HTMLElement }): () => void {
    const life = new AbortController();
    if (!customElements.get("opti-scope")) model.send({ kind: "program", page: (shared.optiscopePage ??= randomId()) });
    void customElements.whenDefined("opti-scope").then(async () => {
      if (!life.signal.aborted) await new View(model, life.signal).showIn(el);
    });
    return () => life.abort();
  },
};
