/** Instances of WebAssembly modules, and their recovery from a panic. */

import bind from "optiscope:glue";

/** Those of the whole module. A smaller one has only its share of them. */
type Exports = ReturnType<typeof bind>;

const CRASH = "optiscope hit an internal error on this input and has restarted. Nothing you entered is lost.";

export class Instance {
  private exports?: Exports;

  constructor(readonly module: WebAssembly.Module) {}

  /** Calls into the module. A trap leaves its memory in an unknown state, so the next call gets a new instance. */
  call<T>(use: (exports: Exports) => T): T {
    try {
      return use((this.exports ??= this.instantiate()));
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      this.exports = undefined;
      throw new Error(CRASH, { cause: error });
    }
  }

  /** Whether objects that were made with these exports are still alive. */
  isCurrent(exports: Exports): boolean {
    return this.exports === exports;
  }

  private instantiate(): Exports {
    const exports = bind();
    exports.initSync({ module: this.module });
    return exports;
  }
}

/** An object inside an instance. It is made on first use, and again after a restart or in another instance. */
export class Renewable<T extends { free(): void }> {
  private held?: { value: T; instance: Instance; exports: Exports };

  constructor(private readonly make: (exports: Exports) => T) {}

  livesIn(instance: Instance): boolean {
    return this.held !== undefined && instance.isCurrent(this.held.exports);
  }

  use<R>(instance: Instance, call: (value: T) => R): R {
    if (!this.livesIn(instance)) this.free();
    return instance.call((exports) => {
      this.held ??= { value: this.make(exports), instance, exports };
      return call(this.held.value);
    });
  }

  free(): void {
    if (this.held && this.livesIn(this.held.instance)) this.held.value.free();
    this.held = undefined;
  }
}
