import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { marked } from "marked";

import { loadApi } from "../../scripts/api.ts";
import { expectAccessible, Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";
import { NAMED_LP, NAMES } from "../support/names.ts";

const { draw, handout, steps } = await loadApi();

const SIMPLEX = { text: SMALL_LP, method: "simplex" };

test.use({ serviceWorkers: "block" });

let explorer: Explorer;
const read = async (label: string) => readFileSync(await explorer.exported(label), "utf8");
const status = () => explorer.element.locator("dialog output");

test.beforeEach(async ({ page, site }) => {
  explorer = await Explorer.open(page, `${site}#/lp?method=simplex`);
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
});

test("the printer is fetched on first use, and writes what the API writes", async ({ page }) => {
  const downloads = () =>
    page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.includes("printer")).length);
  await read("SVG");
  await expectAccessible(page);
  expect(await downloads()).toBe(0);
  expect(await read("TikZ")).toBe(draw({ ...SIMPLEX, format: "tikz", clean: true }));
  expect(await read("Clean SVG")).toBe(draw({ ...SIMPLEX, clean: true }));
  expect(await read("Handout")).toBe(handout(SIMPLEX));
  expect(await read("Worksheet")).toBe(handout({ ...SIMPLEX, worksheet: true, key: false }));
  expect(await read("Worksheet with key")).toBe(handout({ ...SIMPLEX, worksheet: true }));
  expect(await downloads()).toBe(1);
  expect([await explorer.get("step"), await explorer.objective()]).toEqual([3, 11]);
});

test("a figure leaves out the answer if asked, and keeps the zoom", async () => {
  const withoutAnswer = async () => {
    await explorer.button("Export").click();
    await explorer.menu("Leave out the answer").check();
  };
  await withoutAnswer();
  await explorer.button("TikZ").click();
  await expect(status()).toContainText("Take an earlier step");
  await explorer.button("Close").click();
  await explorer.button("First step").click();
  await withoutAnswer();
  const whole = await read("TikZ");
  expect(whole).toBe(draw({ ...SIMPLEX, format: "tikz", clean: true, answer: false }));
  await explorer.button("Close").click();
  await explorer.button("Zoom in").click();
  await withoutAnswer();
  expect(await read("TikZ")).not.toBe(whole);
});

test("the program and the table copy as Markdown in which names are text", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await explorer.setText(NAMED_LP);
  await expect.poll(() => explorer.element.locator(".question").textContent()).toContain("7 constraints");
  await explorer.button("Export").click();
  const cells = async (what: string) => {
    await explorer.button(`Copy ${what} as Markdown`).click();
    await expect(status()).toHaveText(`Copied ${what} as Markdown.`);
    const markup = await marked(await page.evaluate(() => navigator.clipboard.readText()));
    expect(markup).not.toMatch(/<(img|a|em|del)\b/);
    return page.evaluate((markup) => {
      const table = new DOMParser().parseFromString(markup, "text/html");
      return [...table.querySelectorAll("th, td")].map((cell) => cell.textContent);
    }, markup);
  };
  const program = await cells("the program");
  expect(program).toEqual(expect.arrayContaining(["maximise", ...NAMES.slice(2).map((name) => `(${name})`)]));
  expect(program[1]).toContain(NAMES[0]);
  expect(await cells("this step's table")).toEqual(expect.arrayContaining(NAMES.slice(0, 2)));
});

test("where the clipboard is refused, the text is shown and selected", async ({ page }) => {
  await page.evaluate(() => (navigator.clipboard.writeText = () => Promise.reject(new Error("Refused."))));
  await explorer.button("Export").click();
  await explorer.button("Copy the program as LaTeX").click();
  await expect(status()).toContainText("press Ctrl+C");
  await expect(explorer.menu("Text to copy")).toBeFocused();
  await expect(explorer.menu("Text to copy")).toHaveValue(/subject to & \$x \+ y \\le 4\$ & \(sum\)/);
});

test("a saved page says where LaTeX can be had", async ({ page }) => {
  await Explorer.open(page, pathToFileURL(await explorer.exported("Web page that works offline")).href);
  await explorer.button("Export").click();
  await explorer.button("TikZ").click();
  await expect(status()).toContainText("open that on the optiscope site");
});

test("the handout of a race is of the method that the reader follows", async ({ page, site }) => {
  await page.goto("about:blank");
  await Explorer.open(page, `${site}#/lp?preset=pentagon&method=central-path&compare=simplex&follow=1`);
  expect(await read("Handout")).toBe(handout({ problem: "lp", preset: "pentagon", method: "simplex" }));
});

test("the steps' JSON holds their tables", async () => {
  const { runs } = JSON.parse(await read("Steps as JSON"));
  expect(runs[0].steps).toEqual(steps(SIMPLEX));
  expect(runs[0].steps[3].table.rows.flat()).toContain("11");
});
