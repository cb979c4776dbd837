/** The module that decodes files and recognises problems. */

import type { Instance } from "./instance.ts";

export class Reader {
  constructor(private readonly instance: Instance) {}

  /** The text of a file, whatever its encoding. */
  decode(bytes: Uint8Array): string {
    return this.instance.call(({ decode }) => decode(bytes));
  }

  /** The id of the problem that a file unmistakably belongs to. */
  recognise(fileName: string, text: string): string | undefined {
    return this.instance.call(({ recognise }) => recognise(fileName, text));
  }

  /** The id of the problem that is named, or else of the one that the text suggests. Throws if there is none. */
  choose(problem: string | null | undefined, text: string | null | undefined): string {
    return this.instance.call(({ choose }) => choose(problem, problem == null ? (text ?? "") : ""));
  }

  /** The id of the problem that a text opens in when nothing else points to one. */
  guess(text: string): string | undefined {
    try {
      return this.choose(undefined, text);
    } catch {
      return undefined;
    }
  }
}
