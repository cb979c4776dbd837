/** Carries out jobs. It runs in a worker, or on the page where workers are forbidden. */

import { Explorer, faultOf, type OnProgress, Renewable } from "../core/wasm.ts";
import type { Done, Job, Reply } from "./protocol.ts";

interface Session {
  explorer: Renewable<Explorer>;
  revision?: number;
}

export class Service {
  private readonly sessions = new Map<number, Session>();

  run(client: number, job: Job, onProgress: OnProgress): Reply {
    const session = this.sessions.get(client) ?? { explorer: new Renewable(() => new Explorer()) };
    this.sessions.set(client, session);
    const isCurrent = session.explorer.exists && session.revision === job.revision;
    try {
      return session.explorer.use((explorer) => {
        if (!isCurrent) explorer.run(job.request, job.caps, onProgress);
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
