/** The WebAssembly instance of this thread, and its recovery from a panic. */

import { __wbg_reset_state, currentExports } from "../wasm/optiscope.js";

export * from "../wasm/optiscope.js";
export { default as instantiate } from "../wasm/optiscope.js";

/** Something that went wrong, as data that can cross to and from a worker. */
export interface Fault {
  message: string;
  line: number | null;
  column: number | null;
}

const CRASH = "optiscope hit an internal error on this input and has restarted. Nothing you entered is lost.";

let restarts = 0;
const parts: WebAssembly.Module[] = [];

/** Adds a problem's code to the instance. scripts/build/split.ts explains parts. */
export function link(part: WebAssembly.Module): void {
  new WebAssembly.Instance(part, { base: currentExports() });
  parts.push(part);
}

/** Calls into the module. A trap leaves its memory in an unknown state, so the instance is then replaced. */
export function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    __wbg_reset_state();
    parts.splice(0).forEach(link);
    restarts += 1;
    throw new Error(CRASH, { cause: error });
  }
}

export function faultOf(error: unknown): Fault {
  const {
    message = String(error),
    line = null,
    column = null,
  } = error instanceof Object ? (error as Partial<Fault>) : {};
  return { message, line, column };
}

/** An object inside the module, made on first use and again after a restart. */
export class Renewable<T extends { free(): void }> {
  private held?: { value: T; restarts: number };

  constructor(private readonly make: () => T) {}

  get exists(): boolean {
    return this.held?.restarts === restarts;
  }

  use<R>(call: (value: T) => R): R {
    return guarded(() => {
      if (!this.held || !this.exists) this.held = { value: this.make(), restarts };
      return call(this.held.value);
    });
  }

  free(): void {
    if (this.exists) this.held?.value.free();
    this.held = undefined;
  }
}
