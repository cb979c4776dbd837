/** Carries out jobs. It runs in a worker, or on the page where workers are forbidden. */

import { faultOf } from "../core/fault.ts";
import type { Instance, Renewable } from "../core/instance.ts";
import { renewableExplorer } from "../core/solver.ts";
import type { Explorer, OnProgress, Overview, Request } from "../core/types.ts";
import type { Brief, Done, Reply } from "./protocol.ts";

interface Session {
  explorer: Renewable<Explorer>;
  request?: Request;
  /** The revision whose runs the explorer holds. */
  revision?: number;
}

export class Service {
  private readonly sessions = new Map<number, Session>();

  run(client: number, solver: Instance, job: Brief, onProgress: OnProgress): Reply {
    const session = this.sessions.get(client) ?? { explorer: renewableExplorer() };
    this.sessions.set(client, session);
    if (!session.explorer.livesIn(solver)) session.revision = undefined;
    const request = (session.request = job.request ?? session.request);
    // The page has a text that it sent.
    const slim = (overview: Overview) => (request?.text == null ? overview : { ...overview, text: "" });
    try {
      return session.explorer.use(solver, (explorer) => {
        if (request && session.revision !== job.revision) {
          explorer.run(request, job.caps, (overview, frame) => onProgress(slim(overview), frame));
        }
        session.revision = job.revision;
        return answer(explorer, job, slim);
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

function answer(explorer: Explorer, job: Brief, slim: (overview: Overview) => Overview): Done {
  if (!job.rough) explorer.seek(job.step, job.focus);
  const began = performance.now();
  const frame = explorer.frame(job.step, job.focus);
  return {
    kind: "done",
    frame,
    milliseconds: performance.now() - began,
    summary:
      job.known === job.revision ? undefined : { overview: slim(explorer.overview()), report: explorer.report(0) },
    records: job.records ? explorer.overview().runs.map((_, run) => explorer.steps(run)) : undefined,
    exports: job.exports ? explorer.exports(job.focus) : undefined,
  };
}
