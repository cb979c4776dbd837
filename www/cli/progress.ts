/** A line on the terminal that shows a long run going on. */

import { writeSync } from "node:fs";

const CLEAR_LINE = "\r\x1b[K";

/** `work` gets nothing to call where the output is a file or a pipe. A run never yields, so writes are synchronous. */
export function withProgress<T>(work: (show?: (steps: number, seconds: number) => void) => T): T {
  const { isTTY, fd } = process.stderr;
  if (!isTTY) return work();
  try {
    return work((steps, seconds) => {
      writeSync(
        fd,
        `${CLEAR_LINE}step ${steps.toLocaleString("en")}, ${seconds.toFixed(0)} s (--seconds sets a limit)`,
      );
    });
  } finally {
    writeSync(fd, CLEAR_LINE);
  }
}
