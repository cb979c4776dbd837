/**
 * The few workers that all the elements of a page share.
 *
 * Each client has at most one job running and one waiting: a newer job replaces the waiting one. A worker cannot
 * be interrupted, so one that is deep in a job that nobody wants any more is replaced.
 */

import source from "optiscope:worker";

import { faultOf } from "../core/wasm.ts";
import type { Parts } from "./parts.ts";
import type { Job, Order, Reply } from "./protocol.ts";
import { Service } from "./service.ts";

const MAX_WORKERS = 3;
/** After this many milliseconds, a job is worth killing if it is stale, and worth avoiding if it is another's. */
const LONG_JOB = 250;
/** Without workers a run blocks the page, so it is stopped after this many milliseconds. */
const PAGE_TIME_LIMIT = 1000;

export interface Client {
  readonly id: number;
  receive(job: Job, reply: Reply): void;
}

interface Slot {
  worker: Worker;
  running?: { client: Client; job: Job; isLong: boolean; timer: number };
  hasAnswered: boolean;
  /** How many of the loaded parts it has been sent. */
  linked: number;
}

export class Pool {
  private slots: Slot[] = [];
  private readonly waiting = new Map<Client, Job>();
  /** The worker that holds each client's runs. */
  private readonly homes = new Map<Client, Slot>();
  private onPage?: Service;
  /** A worker must come from the page's own origin, which a blob always does. */
  private readonly script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly parts: Parts,
  ) {}

  get hasWorkers(): boolean {
    return this.onPage === undefined;
  }

  submit(client: Client, job: Job): void {
    this.waiting.set(client, job);
    this.parts.pending(job.request)?.then(
      () => this.dispatch(),
      (error: unknown) => {
        if (this.waiting.get(client) === job) this.waiting.delete(client);
        client.receive(job, { kind: "fault", fault: faultOf(error) });
      },
    );
    this.dispatch();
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
  private ready(): [Client, Job][] {
    return [...this.waiting].filter(([, job]) => this.parts.has(job.request));
  }

  private dispatch(): void {
    for (const [client, job] of this.ready()) {
      const slot = this.hasWorkers ? this.slotFor(client, job) : undefined;
      if (slot) this.start(slot, client, job);
    }
    if (!this.hasWorkers) setTimeout(() => this.workOnPage());
  }

  private slotFor(client: Client, job: Job): Slot | undefined {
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
      const slot: Slot = { worker: new Worker(this.script), hasAnswered: false, linked: 0 };
      slot.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.deliver(slot, data);
      slot.worker.onerror = (event) => {
        event.preventDefault();
        this.lose(slot);
      };
      this.post(slot, { kind: "start", module: this.module });
      this.slots.push(slot);
      return slot;
    } catch {
      this.onPage ??= new Service();
      return undefined;
    }
  }

  private post(slot: Slot, order: Order): void {
    slot.worker.postMessage(order);
  }

  private start(slot: Slot, client: Client, job: Job): void {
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
      client,
      job,
      isLong: false,
      timer: window.setTimeout(becomeLong, slot.hasAnswered ? LONG_JOB : 4 * LONG_JOB),
    };
    slot.running = running;
    for (const part of this.parts.loaded.slice(slot.linked)) this.post(slot, { kind: "link", part });
    slot.linked = this.parts.loaded.length;
    this.post(slot, { kind: "job", client: client.id, job });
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
      if (running && !this.waiting.has(running.client)) this.waiting.set(running.client, running.job);
    }
    this.dispatch();
  }

  private workOnPage(): void {
    const [client, job] = this.ready()[0] ?? [];
    if (!client || !job || !this.onPage) return;
    this.waiting.delete(client);
    const deadline = performance.now() + PAGE_TIME_LIMIT;
    client.receive(
      job,
      this.onPage.run(client.id, job, () => performance.now() < deadline),
    );
    this.dispatch();
  }
}
