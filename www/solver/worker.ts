/** The worker's entry point. */

import { instantiate, link } from "../core/wasm.ts";
import type { Order, Reply } from "./protocol.ts";
import { Service } from "./service.ts";

const service = new Service();
let started: Promise<unknown> = Promise.resolve();

function reply(message: Reply): boolean {
  postMessage(message, {
    transfer: message.kind === "fault" ? [] : message.frame.figures.map((figure) => figure.buffer),
  });
  return true;
}

onmessage = ({ data: order }: MessageEvent<Order>) => {
  if (order.kind === "start") {
    started = instantiate({ module_or_path: order.module });
    return;
  }
  started.then(() => {
    if (order.kind === "link") link(order.part);
    else if (order.kind === "drop") service.drop(order.client);
    else reply(service.run(order.client, order.job, (overview, frame) => reply({ kind: "progress", overview, frame })));
  }, reportError);
};
