/** The worker's entry point. */

import { Instance } from "../core/instance.ts";
import { type Errand, perform } from "./errands.ts";
import type { Order, Reply } from "./protocol.ts";
import { Service } from "./service.ts";

const service = new Service();
const solvers = new Map<string, Instance>();

function reply(message: Reply): boolean {
  postMessage(message, {
    transfer: message.kind === "fault" ? [] : message.frame.figures.map((figure) => figure.buffer),
  });
  return true;
}

onmessage = ({ data: order }: MessageEvent<Order | Errand>) => {
  if (order.kind === "inspect" || order.kind === "edit" || order.kind === "call") {
    postMessage(perform(order));
  } else if (order.kind === "load") {
    solvers.set(order.family, new Instance(order.module));
  } else if (order.kind === "drop") {
    service.drop(order.client);
  } else {
    const solver = solvers.get(order.family);
    if (!solver) throw new Error(`The worker was not sent the module ${order.family}.`);
    reply(
      service.run(order.client, solver, order.job, (overview, frame) => reply({ kind: "progress", overview, frame })),
    );
  }
};
