/** From the files that somebody opened to one instance. */

import type { Reader } from "./reader.ts";

export interface Opened {
  name: string;
  bytes: Uint8Array;
}

/** Checked before a file is read. The solvers have the same limit. */
const MAX_FILE_BYTES = 64 << 20;

export function refuseOversize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES) throw new Error(`${name} is larger than the limit of ${MAX_FILE_BYTES >> 20} MB.`);
}

/** Some formats split an instance into files with different extensions. Those are read as one text. */
export function instanceOf(reader: Reader, files: Opened[]): { problem?: string; text: string } {
  const texts = files.map(({ bytes }) => reader.decode(bytes));
  const owners = files.map(({ name }, index) => reader.recognise(name, texts[index] ?? ""));
  const extensions = files.map(({ name }) => name.toLowerCase().replace(/\.gz$/, "").split(".").at(-1));
  if (new Set(owners).size > 1 || new Set(extensions).size < files.length) {
    throw new Error("These files are not parts of one instance. Open one at a time.");
  }
  return { problem: owners[0], text: texts.join("\n") };
}
