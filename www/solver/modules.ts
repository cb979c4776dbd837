/** Fetches the reader, and each family's solver, when it is first needed. */

import { Reader } from "../core/reader.ts";
import type { Release } from "../core/release.ts";
import { Instance } from "../core/instance.ts";
import type { ProblemInfo, Request } from "../core/types.ts";

export interface Family {
  name: string;
  /** The page's own instance. It turns gestures into edits, and solves where workers are forbidden. */
  solver: Instance;
  problems: ProblemInfo[];
}

export class Modules {
  private readonly compiling = new Map<string, Promise<WebAssembly.Module>>();
  private readonly families = new Map<string, Family>();
  private loadedReader?: Reader;

  constructor(
    private readonly release: Release,
    private readonly fetch: (name: string) => Promise<WebAssembly.Module>,
  ) {}

  readerModule(): Promise<WebAssembly.Module> {
    return this.compile(this.release.reader);
  }

  async reader(): Promise<Reader> {
    const module = await this.readerModule();
    return (this.loadedReader ??= new Reader(new Instance(module)));
  }

  /** The family of a problem, if it has arrived. */
  familyOf(problem: string): Family | undefined {
    return this.families.get(this.moduleOf(problem) ?? "");
  }

  /** Finds out which problem a request means, and loads its family. */
  async loadFor({ problem: named, text }: Pick<Request, "problem" | "text">): Promise<string> {
    const problem = named && this.moduleOf(named) ? named : (await this.reader()).choose(named, text);
    const name = this.moduleOf(problem);
    if (name === undefined) {
      const held = this.release.problems.map(({ title }) => title).join("; ");
      throw new Error(`This saved page has no solver for "${problem}". It holds only: ${held}.`);
    }
    const solver = new Instance(await this.compile(name));
    if (!this.families.has(name)) {
      this.families.set(name, { name, solver, problems: solver.call(({ problems }) => problems()) });
    }
    return problem;
  }

  private moduleOf(problem: string): string | undefined {
    return this.release.problems.find(({ id }) => id === problem)?.module;
  }

  /** A failed download is tried again at the next call. */
  compile(name: string): Promise<WebAssembly.Module> {
    const compiling =
      this.compiling.get(name) ??
      this.fetch(name).catch((error: unknown) => {
        this.compiling.delete(name);
        throw error;
      });
    this.compiling.set(name, compiling);
    return compiling;
  }
}
