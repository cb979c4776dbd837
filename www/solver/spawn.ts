/** Starting workers. */

import source from "optiscope:worker";

import { type Errand, type ErrandReply, perform, type Results } from "./errands.ts";

let script: string | undefined;

/** A worker must come from the page's own origin, which a blob always does. */
export function spawnWorker(): Worker {
  script ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return new Worker(script);
}

function inWorker(errand: Errand): Promise<ErrandReply> {
  return new Promise((resolve, reject) => {
    const worker = spawnWorker();
    worker.onmessage = ({ data }: MessageEvent<ErrandReply>) => {
      worker.terminate();
      resolve(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(new Error("The worker did not start."));
    };
    worker.postMessage(errand);
  });
}

/** Where workers are forbidden, the page does the errand itself. */
export async function runErrand<E extends Errand>(errand: E): Promise<Results[E["kind"]]> {
  const reply = await inWorker(errand).catch(() => perform(errand));
  if ("fault" in reply) throw new Error(reply.fault.message);
  return reply.result as Results[E["kind"]];
}
