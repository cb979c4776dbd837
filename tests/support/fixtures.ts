/** Loopback servers for the site and for pages that embed it. Every test also fails on an error in the console. */

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

import { test as base, expect } from "@playwright/test";
import sirv from "sirv";

export { expect };

interface Served {
  /** The folder to serve, and the path under which it appears. */
  folder?: string;
  path?: string;
  /** Further pages, by name. */
  pages?: Record<string, string>;
  headers?: Record<string, string>;
  wasmType?: string;
}

export const EMBED = '<script type="module" src="embed.js"></script>';

export function hostPage(body: string) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title><link rel="icon" href="icon.svg">${body}`;
}

export const test = base.extend<{
  serve: (options?: Served) => Promise<string>;
  /** Opens a page with this body, beside the site's files. */
  host: (body: string, options?: Served) => Promise<string>;
  site: string;
  /** Errors so far. A test that expects some empties it. */
  errors: string[];
}>({
  errors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      page.on(
        "request",
        (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && errors.push(request.url()),
      );
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],

  async serve({ page }, use) {
    const servers: ReturnType<typeof createServer>[] = [];
    await use(async ({ folder = "dist", path = "/", pages = {}, headers = {}, wasmType } = {}) => {
      const files = sirv(folder, { dev: true });
      const server = createServer((request, response) => {
        if (!request.url?.startsWith(path)) return response.writeHead(404).end();
        const name = request.url.slice(path.length);
        response.setHeader("Access-Control-Allow-Origin", "*");
        for (const [header, value] of Object.entries(headers)) response.setHeader(header, value);
        if (name in pages) return response.writeHead(200, { "Content-Type": "text/html" }).end(pages[name]);
        if (wasmType && name.endsWith(".wasm")) response.setHeader("Content-Type", wasmType);
        request.url = `/${name}`;
        files(request, response);
      });
      servers.push(server);
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
    });
    await page.close();
    for (const server of servers) server.close().closeAllConnections();
  },

  async host({ page, serve }, use) {
    await use(async (body, options = {}) => {
      const address = await serve({ ...options, pages: { ...options.pages, "host.html": hostPage(body) } });
      await page.goto(`${address}host.html`);
      return address;
    });
  },

  async site({ serve }, use) {
    await use(await serve());
  },
});
