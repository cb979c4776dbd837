/** A student's work on a task, kept in her browser after every move. docs/sharing.md has the format. */

import { readStorage, writeStorage } from "../share/storage.ts";
import { hashOf, isWork, plainName, seedFor, storeTask, type Task, type Work } from "./task.ts";

export class WorkRecord {
  /** False once the browser has refused to keep a move. */
  isKept = true;
  private readonly key: string;
  /** For a browser that keeps nothing. */
  private readonly remembered = new Map<string, string>();

  constructor(private readonly task: Task) {
    this.key = `optiscope homework 1 ${hashOf(storeTask(task))}`;
  }

  /** The name that was typed last. */
  get name(): string {
    return this.read(this.key) ?? "";
  }

  set name(name: string) {
    this.write(this.key, name);
  }

  /** Each exercise has an entry of its own, so that two tabs do not undo each other's work. */
  work(name: string, place: number): Work {
    const fresh = { seed: seedFor(this.task, place, name), moves: [], takenBack: 0 };
    try {
      const kept: unknown = JSON.parse(this.read(this.keyOf(name, place)) ?? "");
      return isWork(kept) && kept.seed === fresh.seed ? kept : fresh;
    } catch {
      return fresh;
    }
  }

  keep(name: string, place: number, moves: string[]): void {
    const { seed, moves: before, takenBack } = this.work(name, place);
    const goesOn = before.every((move, turn) => move === moves[turn]);
    this.write(this.keyOf(name, place), JSON.stringify({ seed, moves, takenBack: takenBack + Number(!goesOn) }));
  }

  private keyOf(name: string, place: number): string {
    return `${this.key} ${place} ${plainName(name)}`;
  }

  private read(key: string): string | undefined {
    return this.remembered.get(key) ?? readStorage("localStorage", key);
  }

  private write(key: string, value: string): void {
    this.isKept = writeStorage("localStorage", key, value);
    if (this.isKept) this.remembered.delete(key);
    else this.remembered.set(key, value);
  }
}
