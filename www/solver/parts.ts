/** Fetches each problem's code when it is first needed, and links it on the page. */

import { guarded, guess, link, partOf, type Request } from "../core/wasm.ts";

export type Compile = (part: string) => Promise<WebAssembly.Module>;

export class Parts {
  /** In the order of their arrival. */
  readonly loaded: WebAssembly.Module[] = [];
  private readonly arrived = new Set<string>();
  private readonly loading = new Map<string, Promise<void>>();

  /** Without `compile`, the module is whole. */
  constructor(private readonly compile?: Compile) {}

  has(request: Request): boolean {
    return this.missing(request) === undefined;
  }

  /** Loads what the request lacks, if anything. A failed download is tried again next time. */
  pending(request: Request): Promise<void> | undefined {
    const name = this.missing(request);
    if (name === undefined || !this.compile) return undefined;
    const arrive = (part: WebAssembly.Module) => {
      link(part);
      this.loaded.push(part);
      this.arrived.add(name);
    };
    const loading =
      this.loading.get(name) ??
      this.compile(name)
        .then(arrive)
        .finally(() => this.loading.delete(name));
    this.loading.set(name, loading);
    return loading;
  }

  private missing({ problem, text }: Request): string | undefined {
    const name = this.compile && guarded(() => partOf(problem ?? guess(text ?? "") ?? ""));
    return name === undefined || this.arrived.has(name) ? undefined : name;
  }
}
