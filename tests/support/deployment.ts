/** A loopback server for the site whose release can be replaced, and whose network can go wrong. */

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

import { listen, staticFiles } from "../../www/cli/serve.ts";
import { test as base } from "./fixtures.ts";

export class Deployment {
  address = "";
  /** The paths asked for so far. */
  readonly requests: string[] = [];
  /** Answers a request in the server's place, if it returns true. */
  interfere: (...exchange: Parameters<RequestListener>) => unknown = () => false;
  private files = staticFiles("dist");

  constructor(private readonly scratch: string) {}

  readonly answer: RequestListener = (request, response) => {
    this.requests.push(request.url!);
    if (!this.interfere(request, response)) this.files(request, response);
  };

  /** Publishes the same site with every hash changed, as if all of it had been edited. */
  publishNext() {
    const renamed = (text: string) =>
      text.replace(/(?<=[a-z])-[0-9A-Z]{8}(?=\.(js|css|wasm)|")/g, (hash) => `-Z${hash.slice(1, -1)}`);
    cpSync("dist", this.scratch, { recursive: true });
    for (const path of readdirSync(this.scratch, { recursive: true, encoding: "utf8" })) {
      if (!/\.(js|css|html|wasm)$/.test(path)) continue;
      const bytes = readFileSync(join(this.scratch, path));
      const text = () => renamed(bytes.toString()).replace(/version:"/, "$&next");
      rmSync(join(this.scratch, path));
      writeFileSync(join(this.scratch, renamed(path)), path.endsWith(".wasm") ? bytes : text());
    }
    this.files = staticFiles(this.scratch);
  }
}

export const test = base.extend<{ deployment: Deployment }>({
  async deployment({ page, errors }, use, info) {
    const deployment = new Deployment(info.outputPath("next"));
    const server = await listen(deployment.answer, 0);
    deployment.address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await use(deployment);
    await page.close();
    server.close().closeAllConnections();
    // The browser logs each failed download, and these tests make them fail.
    errors.push(...errors.splice(0).filter((error) => !error.startsWith("Failed to load resource")));
  },
});
