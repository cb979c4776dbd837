/** Many calls to a solver, one after the other, in a worker that can be stopped at any moment. */

import type { BadCase, Request, Trial, TurnView } from "../core/types.ts";
import { type Errand, type ErrandReply, perform, type Task } from "./errands.ts";
import { spawnWorker } from "./spawn.ts";

interface Results {
  trial: Trial[];
  badCase: BadCase;
  practise: TurnView;
}

/** Without a worker a call blocks the page, so it is given this many seconds. */
const SECONDS_ON_PAGE = 1;

export class Series {
  isStopped = false;
  private worker?: Worker;
  private isForbidden = false;
  private abandon?: () => void;

  /** Throws what the solver refuses. Gives undefined once the series is stopped. */
  async call<T extends Task>(solver: WebAssembly.Module, task: T, request: Request): Promise<Results[T] | undefined> {
    const errand = { kind: "call", solver, task, request } as const;
    if (this.isStopped) return undefined;
    const reply = await this.inWorker(errand).catch(async () => {
      this.isForbidden = true;
      await new Promise((painted) => setTimeout(painted));
      return this.isStopped ? undefined : perform({ ...errand, request: { ...request, seconds: SECONDS_ON_PAGE } });
    });
    if (reply && "fault" in reply) throw new Error(reply.fault.message);
    return reply?.result as Results[T] | undefined;
  }

  stop(): void {
    this.isStopped = true;
    this.worker?.terminate();
    this.abandon?.();
  }

  private inWorker(errand: Errand): Promise<ErrandReply | undefined> {
    return new Promise((resolve, reject) => {
      if (this.isForbidden) throw new Error("Workers are forbidden.");
      this.worker ??= spawnWorker();
      this.abandon = () => resolve(undefined);
      this.worker.onmessage = ({ data }: MessageEvent<ErrandReply>) => resolve(data);
      this.worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error("The worker did not start."));
      };
      this.worker.postMessage(errand);
    });
  }
}
