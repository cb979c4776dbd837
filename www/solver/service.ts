/** Carries out jobs. It runs in a worker, or on the page where workers are forbidden. */

import { faultOf } from "../core/fault.ts";
import { type RenewableExplorer, renewableExplorer, type Solver } from "../core/solver.ts";
import type { Explorer, OnProgress } from "../core/types.ts";
import type { Done, Job, Reply } from "./protocol.ts";

interface Session {
  explorer: RenewableExplorer;
  revision?: number;
}

export class Service {
  private readonly sessions = new Map<number, Session>();

  run(client: number, solver: Solver, job: Job, onProgress: OnProgress): Reply {
    const session = this.sessions.get(client) ?? { explorer: renewableExplorer() };
    this.sessions.set(client, session);
    if (!session.explorer.livesIn(solver)) session.revision = undefined;
    try {
      return session.explorer.use(solver, (explorer) => {
        if (session.revision !== job.revision) explorer.run(job.request, job.caps, onProgress);
        session.revision = job.revision;
        return answer(explorer, job);
      });
    } catch (error) {
      return { kind: "fault", fault: faultOf(error) };
    }
  }

  drop(client: number): void {
    this.sessions.get(client)?.explorer.free();
    this.sessions.delete(client);
  }
}

function answer(explorer: Explorer, job: Job): Done {
  if (!job.rough) explorer.seek(job.step);
  return {
    kind: "done",
    frame: explorer.frame(job.step, job.focus),
    summary: job.known === job.revision ? undefined : { overview: explorer.overview(), report: explorer.report(0) },
    records: job.records ? explorer.overview().runs.map((_, run) => explorer.steps(run)) : undefined,
    exports: job.exports ? explorer.exports(job.focus) : undefined,
  };
}
