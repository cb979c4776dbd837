/** A student's whole task in each headline explorer, in Firefox and in WebKit. Screenshots go to test-results. */

import { writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";
import { serve } from "../../www/cli/serve.ts";
import { type Engine, startFirefox, startWebKit } from "../support/engines.ts";

const { solve } = await loadApi();
const ELEMENT = 'document.querySelector("opti-scope")';

/** Each explorer's handle, and how far to drag it. */
const EDITS = [
  ["lp", "Wall c3", -40, 40],
  ["sat", "Start at", 30, 20],
  ["steiner", "B (", 40, 30],
  ["cover", "", 70, 70],
] as const;

for (const [name, start] of [
  ["Firefox", startFirefox],
  ["WebKit", startWebKit],
] as const) {
  test.describe(name, () => {
    test.describe.configure({ mode: "default" });
    let engine: Engine;
    let server: Awaited<ReturnType<typeof serve>>;

    test.beforeAll(async () => {
      [engine, server] = await Promise.all([start(), serve("dist", 0)]);
    });
    test.afterAll(async () => {
      await engine.close();
      server.close().closeAllConnections();
    });

    const read = (property: string) => engine.evaluate(`${ELEMENT}?.${property} ?? null`);
    const part = (selector: string) => `shadowRoot.querySelector(${JSON.stringify(selector)})`;
    const placeOf = async (selector: string) => {
      const box = (await read(`${part(selector)}.getBoundingClientRect().toJSON()`)) as DOMRect;
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    };
    const click = async (selector: string) => engine.drag(await placeOf(selector));

    for (const [problem, handle, right, down] of EDITS) {
      test(`${problem}: step, edit, undo, share, reload and go back`, async () => {
        await engine.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/?${problem}#/${problem}`);
        await expect.poll(() => read("result?.objective")).toBe(solve({ problem }).objective);
        await engine.evaluate('void (errors = [], addEventListener("error", ({ message }) => errors.push(message)))');

        await click(".counter");
        for (const key of ["Home", "ArrowRight"] as const) await engine.press(key);
        await expect.poll(() => read("step")).toBe(1);
        await click('[aria-label="Last step"]');

        const before = await read("state");
        const from = await placeOf(handle ? `.knob[aria-label^="${handle}"]` : ".knob");
        const path = [0, 0.5, 1].map((share) => ({ x: from.x + share * right, y: from.y + share * down }));
        await engine.drag(...path);
        await expect.poll(() => read("state")).not.toBe(before);
        const edited = await read("state");
        await click('[aria-label="Undo"]');
        await expect.poll(() => read("state")).toBe(before);
        await click('[aria-label="Redo"]');
        await expect.poll(() => read("result?.problem")).toBe(problem);
        writeFileSync(test.info().outputPath(`${problem}.png`), await engine.screenshot());

        await click(".actions .primary");
        await expect.poll(() => read(`${part("dialog textarea")}?.value`)).toContain("state=");
        await click('dialog [aria-label="Close"]');
        expect(await engine.evaluate("errors")).toEqual([]);

        await engine.reload();
        await expect.poll(() => read("result?.problem")).toBe(problem);
        expect(await read("state")).toBe(edited);
        // The first fold holds the text, and remembers being opened.
        await expect.poll(() => read(`${part(".fold > button")}?.textContent`)).toContain("Instance");
        if (await read(`${part(".fold > button")}.matches('[aria-expanded="false"]')`)) await click(".fold > button");
        await expect.poll(() => read(`${part(".cm-line")}?.textContent`)).toBeTruthy();
        const text = await read("text");
        // A reader clicks to open a file. WebKit's Back skips an entry that was left without a gesture.
        await click(".counter");
        await engine.evaluate(`void ${ELEMENT}.open(new File(["max x\\nx <= 7"], "a.lp"))`);
        await expect.poll(() => read("result?.objective")).toBe(7);
        await engine.back();
        await expect.poll(() => read("text")).toBe(text);
      });
    }
  });
}
