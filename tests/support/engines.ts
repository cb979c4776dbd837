/** The system's own Firefox and WebKit behind one small interface. Playwright drives only its own builds of them. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { expect } from "@playwright/test";
import { WebSocket } from "ws";

import { firefox, webkitDriver } from "../../scripts/toolchain.ts";

interface Place {
  x: number;
  y: number;
}

export interface Engine {
  goto(address: string): Promise<unknown>;
  reload(): Promise<unknown>;
  back(): Promise<unknown>;
  evaluate<T>(expression: string): Promise<T>;
  /** Presses at the first place and lets go at the last. One place is a click. */
  drag(...places: Place[]): Promise<unknown>;
  press(key: "Home" | "ArrowRight"): Promise<unknown>;
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebDriver's codes for keys. */
const KEYS = { Home: "\uE011", ArrowRight: "\uE014" };

/** Input as both versions of WebDriver describe it. */
function input(perform: (actions: object[]) => Promise<unknown>): Pick<Engine, "drag" | "press"> {
  const act = (type: string, actions: object[]) => perform([{ type, id: type, actions }]);
  return {
    drag(...places) {
      const [first, ...rest] = places.map(({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
      return act("pointer", [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }]);
    },
    press: (key) =>
      act(
        "key",
        ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] })),
      ),
  };
}

/** Firefox speaks WebDriver BiDi itself. */
export async function startFirefox(): Promise<Engine> {
  const [port, profile] = [await freePort(), mkdtempSync(join(tmpdir(), "optiscope-firefox-"))];
  const args = ["--headless", "--profile", profile, "--remote-debugging-port", String(port)];
  const browser = spawn(firefox(), args, { stdio: "ignore" });
  let socket: WebSocket;
  await expect(() => once((socket = new WebSocket(`ws://127.0.0.1:${port}/session`)), "open")).toPass();
  // No events are subscribed to, so the next message is the reply.
  const call = async (method: string, params: object) => {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const { result, error, message } = JSON.parse(String(await once(socket, "message").then(([data]) => data)));
    if (error ?? result.exceptionDetails) throw new Error(message ?? result.exceptionDetails.text);
    return result;
  };
  await call("session.new", { capabilities: {} });
  const { context } = await call("browsingContext.create", { type: "tab" });
  const page = (command: string, params = {}) => call(`browsingContext.${command}`, { context, ...params });
  await page("setViewport", { viewport: { width: 1280, height: 800 } });
  return {
    ...input((actions) => call("input.performActions", { context, actions })),
    goto: (url) => page("navigate", { url, wait: "complete" }),
    reload: () => page("reload", { wait: "complete" }),
    back: () => page("traverseHistory", { delta: -1 }),
    async evaluate(code) {
      const expression = `JSON.stringify((${code}) ?? null)`;
      return JSON.parse(
        (await call("script.evaluate", { expression, target: { context }, awaitPromise: false })).result.value,
      );
    },
    screenshot: async () => Buffer.from((await page("captureScreenshot")).data, "base64"),
    close: async () => (socket.close(), browser.kill()),
  };
}

export async function startWebKit(): Promise<Engine> {
  const port = await freePort();
  const [command, ...args] = webkitDriver();
  const server = spawn(command, [...args, `--port=${port}`], { stdio: "ignore", detached: true });
  const call = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => call("GET", "/status")).toPass();
  const session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
  const post = (path: string, body = {}) => call("POST", session + path, body);
  await post("/window/rect", { width: 1280, height: 850 });
  return {
    goto: (url) => post("/url", { url }),
    reload: () => post("/refresh"),
    back: () => post("/back"),
    evaluate: (expression) => post("/execute/sync", { script: `return ${expression}`, args: [] }),
    ...input((actions) => post("/actions", { actions })),
    screenshot: async () => Buffer.from(await call("GET", `${session}/screenshot`), "base64"),
    close: () => call("DELETE", session).finally(() => process.kill(-server.pid!)),
  };
}
