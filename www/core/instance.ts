/** Instances of WebAssembly modules, and their recovery from a panic. */

/** What wasm-bindgen's glue offers besides the module's own exports. */
interface Glue {
  initSync(options: { module: WebAssembly.Module }): unknown;
}

const CRASH = "optiscope hit an internal error on this input and has restarted. Nothing you entered is lost.";

export class Instance<Exports extends Glue> {
  private exports?: Exports;

  /** `bind` makes a fresh copy of the glue, which can serve one instance only. */
  constructor(
    private readonly bind: () => Exports,
    readonly module: WebAssembly.Module,
  ) {}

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
    const exports = this.bind();
    exports.initSync({ module: this.module });
    return exports;
  }
}

/** An object inside an instance. It is made on first use, and again after a restart or in another instance. */
export class Renewable<Exports extends Glue, T extends { free(): void }> {
  private held?: { value: T; instance: Instance<Exports>; exports: Exports };

  constructor(private readonly make: (exports: Exports) => T) {}

  livesIn(instance: Instance<Exports>): boolean {
    return this.held !== undefined && instance.isCurrent(this.held.exports);
  }

  use<R>(instance: Instance<Exports>, call: (value: T) => R): R {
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
