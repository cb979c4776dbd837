/** Undo and redo. */

const MAX_ENTRIES = 200;
/** Changes of one kind within this many milliseconds, such as keystrokes, are undone together. */
const BURST = 800;

export class History<T> {
  private past: T[] = [];
  private future: T[] = [];
  private latest = { kind: "", time: 0 };

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Remembers the value from before a change. */
  record(before: T, kind = ""): void {
    const time = performance.now();
    if (kind === "" || kind !== this.latest.kind || time - this.latest.time > BURST) {
      this.past = [...this.past.slice(1 - MAX_ENTRIES), before];
    }
    this.future = [];
    this.latest = { kind, time };
  }

  undo(current: T): T | undefined {
    return this.move(this.past, this.future, current);
  }

  redo(current: T): T | undefined {
    return this.move(this.future, this.past, current);
  }

  private move(from: T[], to: T[], current: T): T | undefined {
    if (from.length > 0) to.push(current);
    this.latest.kind = "";
    return from.pop();
  }
}
