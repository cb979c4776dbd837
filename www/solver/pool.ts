/**
 * The few workers that all the elements of a page share.
 *
 * Each client has at most one job running and one waiting: a newer job replaces the waiting one. A worker cannot
 * be interrupted, so one that is deep in a job that nobody wants any more is replaced.
 */

import { faultOf } from "../core/fault.ts";
import type { Family, Modules } from "./modules.ts";
import type { Job, Order, Reply } from "./protocol.ts";
import { Service } from "./service.ts";
import { spawnWorker } from "./spawn.ts";

const MAX_WORKERS = 3;
/** After this many milliseconds, a job is worth killing if it is stale, and worth avoiding if it is another's. */
const LONG_JOB = 250;
/** Without workers a run blocks the page, so it is stopped after this many milliseconds. */
const PAGE_TIME_LIMIT = 1000;

export interface Client {
  readonly id: number;
  receive(job: Job, reply: Reply): void;
}

/** A client's job, with the problem that its request turned out to mean. */
interface Task {
  client: Client;
  job: Job;
  problem: string;
}

interface Slot {
  worker: Worker;
  running?: Task & { isLong: boolean; timer: number };
  hasAnswered: boolean;
  /** The families whose modules it has been sent. */
  families: Set<Family>;
  /** The revision whose text it has been sent, for each client. */
  revisions: Map<number, number>;
}

function withProblem({ job, problem }: Task): Job {
  return { ...job, request: { ...job.request, problem } };
}

export class Pool {
  private slots: Slot[] = [];
  private readonly waiting = new Map<Client, Task>();
  /** The worker that holds each client's runs. */
  private readonly homes = new Map<Client, Slot>();
  private onPage?: Service;

  constructor(private readonly modules: Modules) {}

  get hasWorkers(): boolean {
    return this.onPage === undefined;
  }

  submit(client: Client, job: Job): void {
    const task = { client, job, problem: job.request.problem ?? "" };
    this.waiting.set(client, task);
    if (this.modules.familyOf(task.problem)) this.dispatch();
    else void this.awaitFamily(task);
  }

  private async awaitFamily(task: Task): Promise<void> {
    const { client, job } = task;
    try {
      task.problem = await this.modules.loadFor(job.request);
      this.dispatch();
    } catch (error) {
      if (this.waiting.get(client) !== task) return;
      this.waiting.delete(client);
      client.receive(job, { kind: "fault", fault: faultOf(error) });
    }
  }

  /** Forgets a client and frees its runs. The last one to go takes the workers with it. */
  release(client: Client): void {
    const home = this.homes.get(client);
    this.waiting.delete(client);
    this.homes.delete(client);
    this.onPage?.drop(client.id);
    if (home?.running?.client === client) this.kill(home);
    else if (home) this.post(home, { kind: "drop", client: client.id });
    if (this.homes.size + this.waiting.size === 0) this.slots.forEach((slot) => this.kill(slot));
    this.dispatch();
  }

  /** The waiting jobs whose code has arrived. */
  private ready(): [Task, Family][] {
    return [...this.waiting.values()].flatMap((task) => {
      const family = this.modules.familyOf(task.problem);
      return family ? [[task, family]] : [];
    });
  }

  private dispatch(): void {
    for (const [task, family] of this.ready()) {
      const slot = this.hasWorkers ? this.slotFor(task) : undefined;
      if (slot) this.start(slot, task, family);
    }
    if (!this.hasWorkers) setTimeout(() => this.workOnPage());
  }

  private slotFor({ client, job }: Task): Slot | undefined {
    const home = this.homes.get(client);
    if (home && !home.running?.isLong) return home.running ? undefined : home;
    if (home?.running?.client === client) {
      if (home.running.job.revision === job.revision) return undefined;
      this.kill(home);
    }
    const mayGrow = this.slots.length < MAX_WORKERS && this.slots.every((slot) => slot.running?.isLong);
    return this.slots.find((slot) => !slot.running) ?? (mayGrow ? this.spawn() : undefined);
  }

  private spawn(): Slot | undefined {
    try {
      const slot: Slot = { worker: spawnWorker(), hasAnswered: false, families: new Set(), revisions: new Map() };
      slot.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.deliver(slot, data);
      slot.worker.onerror = (event) => {
        event.preventDefault();
        this.lose(slot);
      };
      this.slots.push(slot);
      return slot;
    } catch {
      this.onPage ??= new Service();
      return undefined;
    }
  }

  private post(slot: Slot, order: Order): void {
    if (order.kind === "drop") slot.revisions.delete(order.client);
    slot.worker.postMessage(order);
  }

  private start(slot: Slot, task: Task, family: Family): void {
    const { client } = task;
    const former = this.homes.get(client);
    if (former && former !== slot) this.post(former, { kind: "drop", client: client.id });
    this.homes.set(client, slot);
    this.waiting.delete(client);
    const becomeLong = () => {
      running.isLong = true;
      this.dispatch();
    };
    // A new worker is given time to start.
    const running = {
      ...task,
      isLong: false,
      timer: window.setTimeout(becomeLong, slot.hasAnswered ? LONG_JOB : 4 * LONG_JOB),
    };
    slot.running = running;
    if (!slot.families.has(family))
      this.post(slot, { kind: "load", family: family.name, module: family.solver.module });
    slot.families.add(family);
    // Stepping through a large instance must not copy its text each time.
    const job = withProblem(task);
    const isKnown = slot.revisions.get(client.id) === job.revision;
    slot.revisions.set(client.id, job.revision);
    const brief = isKnown ? { ...job, request: undefined } : job;
    this.post(slot, { kind: "job", client: client.id, family: family.name, job: brief });
  }

  private deliver(slot: Slot, reply: Reply): void {
    const { running } = slot;
    slot.hasAnswered = true;
    if (reply.kind !== "progress") {
      clearTimeout(running?.timer);
      slot.running = undefined;
    } else if (running) {
      running.isLong = true;
    }
    this.dispatch();
    running?.client.receive(running.job, reply);
  }

  private kill(slot: Slot): void {
    slot.worker.onmessage = null;
    slot.worker.terminate();
    clearTimeout(slot.running?.timer);
    this.slots = this.slots.filter((other) => other !== slot);
    for (const [client, home] of this.homes) if (home === slot) this.homes.delete(client);
  }

  /** A worker that never answered was forbidden; one that did has crashed. */
  private lose(slot: Slot): void {
    const { running } = slot;
    this.kill(slot);
    if (slot.hasAnswered) {
      const fault = { message: "The solver crashed on this input and has restarted.", line: null, column: null };
      running?.client.receive(running.job, { kind: "fault", fault });
    } else {
      this.onPage ??= new Service();
      if (running && !this.waiting.has(running.client)) this.waiting.set(running.client, running);
    }
    this.dispatch();
  }

  private workOnPage(): void {
    const [task, family] = this.ready()[0] ?? [];
    if (!task || !family || !this.onPage) return;
    const { client, job } = task;
    this.waiting.delete(client);
    const deadline = performance.now() + PAGE_TIME_LIMIT;
    const hasTime = () => performance.now() < deadline;
    client.receive(job, this.onPage.run(client.id, family.solver, withProblem(task), hasTime));
    this.dispatch();
  }
}
