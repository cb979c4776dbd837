/** Undo and redo. */

const MAX_ENTRIES = 200;
/** Changes of one kind within this many milliseconds, such as keystrokes, are undone together. */
const BURST = 800;

/** The kind of change that moves to another instance. Two of these never count as one. */
export const REPLACEMENT = "replacement";

interface Entry<T> {
  value: T;
  /** Of the change between this value and its neighbour towards the present. */
  kind: string;
}

export class History<T> {
  private readonly stacks: Record<"undo" | "redo", Entry<T>[]> = { undo: [], redo: [] };
  private latest = { kind: "", time: 0 };

  get canUndo(): boolean {
    return this.stacks.undo.length > 0;
  }

  get canRedo(): boolean {
    return this.stacks.redo.length > 0;
  }

  /** Remembers the value from before a change. */
  record(before: T, kind = ""): void {
    const time = performance.now();
    const isBurst = kind === this.latest.kind && time - this.latest.time <= BURST;
    if (!isBurst || kind === "" || kind === REPLACEMENT) {
      this.stacks.undo = [...this.stacks.undo.slice(1 - MAX_ENTRIES), { value: before, kind }];
    }
    this.stacks.redo = [];
    this.latest = { kind, time };
  }

  clear(): void {
    this.stacks.undo = [];
    this.stacks.redo = [];
  }

  crossesInstances(direction: "undo" | "redo"): boolean {
    return this.stacks[direction].at(-1)?.kind === REPLACEMENT;
  }

  travel(direction: "undo" | "redo", current: T): T | undefined {
    const entry = this.stacks[direction].pop();
    if (entry) this.stacks[direction === "undo" ? "redo" : "undo"].push({ value: current, kind: entry.kind });
    this.latest.kind = "";
    return entry?.value;
  }
}
