/** A real JupyterLab on this computer, with the wheel installed, and a way to drive its notebooks. */

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { expect, type Page } from "@playwright/test";

export interface SavedNotebook {
  cells: { outputs?: { data?: Record<string, string | string[]> }[] }[];
}

interface Application {
  restored: Promise<void>;
  commands: { execute(command: string, args?: object): Promise<unknown> };
  shell: { currentWidget?: { sessionContext?: { session?: { kernel?: { status: string } } } } };
}

declare const jupyterapp: Application | undefined;

export function notebookOf(cells: string[]) {
  const cell = (source: string, index: number) => ({
    cell_type: "code",
    id: `cell-${index}`,
    metadata: {},
    execution_count: null,
    outputs: [],
    source,
  });
  const kernelspec = { name: "python3", display_name: "Python 3", language: "python" };
  return JSON.stringify({ cells: cells.map(cell), metadata: { kernelspec }, nbformat: 4, nbformat_minor: 5 });
}

export class Lab {
  private constructor(
    private readonly page: Page,
    private readonly folder: string,
    private readonly address: string,
    readonly stop: () => Promise<unknown>,
  ) {}

  /** All that it reads and writes is in `folder`, and it asks the network for no news or updates. */
  static async start(page: Page, programs: string, folder: string) {
    mkdirSync(folder, { recursive: true });
    const homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
    const token = randomUUID();
    const env = {
      ...process.env,
      ...Object.fromEntries(homes.map((name) => [name, join(folder, `.${name}`)])),
      JUPYTER_TOKEN: token,
      PATH: programs + delimiter + process.env.PATH,
    };
    const args = [
      "--no-browser",
      "--allow-root",
      "--ip=127.0.0.1",
      "--port=0",
      "--expose-app-in-browser",
      "--LabApp.news_url=None",
      "--LabApp.extension_manager=readonly",
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ];
    const server = spawn(join(programs, "jupyter-lab"), args, { cwd: folder, env });
    const ended = once(server, "exit");
    let log = "";
    server.stderr.on("data", (chunk) => (log += chunk));
    const stop = () => (server.kill(), ended);
    const address = /http:\/\/127\.0\.0\.1:[1-9]\d*/;
    try {
      await expect.poll(() => log, { timeout: 120_000 }).toMatch(address);
    } catch (error) {
      await stop();
      throw error;
    }
    return new Lab(page, folder, `${address.exec(log)?.[0]}/lab/tree/NAME?token=${token}&reset`, stop);
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** With `content`, the file is written first, and so is not trusted. */
  async open(name: string, content?: string) {
    if (content !== undefined) writeFileSync(join(this.folder, name), content);
    await this.page.goto(this.address.replace("NAME", name));
    await this.page.waitForFunction(
      () =>
        typeof jupyterapp === "object" &&
        jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle",
    );
  }

  async command(name: string, args?: object) {
    await this.page.evaluate(async ([name, args]) => void (await jupyterapp?.commands.execute(name, args)), [
      name,
      args,
    ] as const);
  }

  cell(index: number) {
    return this.page.locator(".jp-Notebook .jp-Cell").nth(index);
  }

  async run(index: number) {
    await this.cell(index).locator(".jp-InputArea .cm-content").click();
    await this.command("notebook:run-cell");
  }

  /** Runs a cell until it prints this, since the page's reports take a moment to arrive. */
  async expectPrinted(index: number, expected: string | RegExp) {
    await expect(async () => {
      await this.run(index);
      await expect(this.cell(index).locator(".jp-OutputArea")).toContainText(expected, { timeout: 1000 });
    }).toPass({ timeout: 60_000 });
  }

  /** Saves until the file holds this many static pictures, and returns its text. */
  async saveWithPictures(name: string, count: number) {
    const pictures = async () => {
      await this.command("docmanager:save");
      const { cells } = JSON.parse(this.read(name)) as SavedNotebook;
      return cells.flatMap(({ outputs = [] }) => outputs).filter(({ data }) => data?.["image/svg+xml"]).length;
    };
    await expect.poll(pictures, { timeout: 120_000 }).toBe(count);
    return this.read(name);
  }
}
