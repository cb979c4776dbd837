/** Running other programs. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

/** The project's root. Every script works from there. */
export const root = fileURLToPath(new URL("..", import.meta.url));
process.chdir(root);

export type Environment = Record<string, string>;

export function announce(stage: string): void {
  console.error(`\n▸ ${stage}`);
}

/** Runs a command with its output on standard error, which keeps `npm pack` parsable. Exits if it fails. */
export function run(command: string, args: string[], env: Environment = {}): void {
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
  if (status !== 0) {
    fail(`${[command, ...args].join(" ")} failed${error ? `: ${error.message}` : "."}`);
  }
}

/** Like `run`, but lets other work go on meanwhile. */
export async function start(command: string, args: string[]): Promise<void> {
  const [status] = (await once(spawn(command, args, { stdio: ["ignore", 2, 2] }), "exit")) as [number | null];
  if (status !== 0) fail(`${[command, ...args].join(" ")} failed.`);
}

/** Works on as many items at once as there are processors. */
export async function inParallel<T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const lane = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  return results;
}

/** Runs a command that npm installed. */
export function runTool(name: string, args: string[]): void {
  run(`node_modules/.bin/${name}`, args);
}

/** What a command prints, or undefined if it fails or does not exist. */
export function output(command: string, args: string[], timeout = 120_000): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", timeout, maxBuffer: 1 << 28 });
  return status === 0 ? stdout.trim() : undefined;
}

export function fail(message: string): never {
  console.error(`\n${message}`);
  process.exit(1);
}
