/** What must work in a project that has installed the package. */

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { expect, type Page } from "@playwright/test";

import { Explorer, SMALL_LP } from "./explorer.ts";

const PROGRAM = `import { init, solve } from "optiscope";
await init();
const { objective } = solve({ text: ${JSON.stringify(SMALL_LP)}, method: "simplex" });`;

export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), "optiscope-"));
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  return folder;
}

export async function expectWorkingPackage(
  folder: string,
  page: Page,
  serve: (options: { folder: string }) => Promise<string>,
) {
  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);

  write("small.lp", SMALL_LP);
  expect(run("npx", "--no", "optiscope", "solve", "small.lp")).toMatch(/^solved/);
  run("npx", "--no", "optiscope", "site", "public");
  expect(existsSync(join(folder, "public/embed.js"))).toBe(true);

  const server = spawn("node_modules/.bin/optiscope", ["--port", "0"], { cwd: folder });
  try {
    const [greeting] = await once(server.stdout, "data");
    await Explorer.open(page, `${/http\S+/.exec(String(greeting))?.[0]}#/lp`);
    await page.goto("about:blank");
  } finally {
    server.kill();
  }

  write("main.js", `${PROGRAM} console.log(String(objective));`);
  expect(run(process.execPath, "main.js")).toBe("11\n");

  write(
    "typed.ts",
    `${PROGRAM}\nexport const value: number | null = objective;\n// @ts-expect-error\nsolve({ method: 1 });`,
  );
  run(
    resolve("node_modules/.bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  );

  write(
    "index.html",
    `<link rel="icon" href="data:,"><script type="module">${PROGRAM} document.title = objective;</script>`,
  );
  run(resolve("node_modules/.bin/vite"), "build", "--logLevel", "error");
  await page.goto(await serve({ folder: join(folder, "dist") }));
  await expect(page).toHaveTitle("11");
}
