/** The course in linear and integer programming, as a lecturer and a student use it. */

import type { Page } from "@playwright/test";

import { expectAccessible, Explorer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const UNITS = ["Corners", "The simplex method", "Duality", "The central path", "Whole numbers", "Hard problems"];

const open = (page: Page, site: string, problem: string, keys: Record<string, string>) =>
  Explorer.open(page, `${site}#/${problem}?${new URLSearchParams(keys).toString()}`);

/** The cells of the table beside the picture, a row to a line. */
const rows = ({ element }: Explorer) =>
  element
    .locator(".beside tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim()).join("|")));

/** How many pixels of the table are cut off, and how many of its fractions reach out of their cells. */
const faults = ({ element }: Explorer) =>
  element.locator(".beside .scrolls").evaluate((box) => ({
    clipped: box.scrollWidth - box.clientWidth + box.scrollHeight - box.clientHeight,
    overlaps: [...box.querySelectorAll("td .fraction")].filter(
      (part) => part.getBoundingClientRect().right > part.closest("td")!.getBoundingClientRect().right,
    ).length,
  }));

/** Calls `look` at each step of the run, from the first. */
async function atEveryStep({ element, page }: Explorer, look: () => Promise<void>) {
  const counter = element.locator(".counter");
  const steps = Number((await counter.innerText()).split("/")[1]);
  expect(steps).toBeGreaterThan(3);
  for (let step = 0; step < steps; step++) {
    await element.evaluate((scope, step) => Object.assign(scope, { step }), step);
    await expect(counter).toHaveText(`${step + 1} / ${steps}`);
    await page.waitForTimeout(100);
    await look();
  }
}

test("six units lead from the home page to one another, and each into the book", async ({ page, site }) => {
  await page.goto(site);
  await page.getByRole("link", { name: "Start the course" }).click();
  for (const [index, title] of UNITS.entries()) {
    await expect(page.locator("article h1")).toHaveText(`${index + 1}. ${title}`);
    for (const figure of await page.locator("opti-scope").all()) {
      await figure.scrollIntoViewIfNeeded();
      await expect(figure.locator(".caption")).toContainText(/\w/);
      await expect(figure.locator(".notice")).toHaveCount(0);
    }
    await expect(page.locator("opti-scope[mode]").first()).toBeAttached();
    const ending = page.locator("article h2:last-of-type ~ :is(p, ul)");
    await expect(ending.locator("a[href*='lessons/']").first()).toBeVisible();
    if (index + 1 < UNITS.length) await ending.locator(`a[href^="${index + 2}-"]`).click();
  }
});

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
] as const) {
  for (const set of [
    "size=6",
    "size=6; goal=minimise; artificials=big-m",
    "size=6; goal=minimise; layout=dictionary",
  ]) {
    test(`a lecture at ${width} pixels shows the whole tableau, with ${set}`, async ({ page, site }) => {
      await page.setViewportSize({ width, height });
      const explorer = await open(page, site, "lp", { preset: "exercise", method: "simplex", set });
      await explorer.button("Lecture mode").click();
      await atEveryStep(explorer, () => expect.poll(() => faults(explorer)).toEqual({ clipped: 0, overlaps: 0 }));
      await expect(explorer.canvas).toBeHidden();
    });
  }
}

test("the region keeps its size from pivot to pivot, and the tableau becomes a dictionary", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "production" });
  await explorer.pixels();
  await expect.poll(async () => (await rows(explorer)).at(-1)).toBe("z|0|0|0|3/2|1|36||");
  const widths = new Set<number | undefined>();
  await atEveryStep(explorer, async () => void widths.add((await explorer.canvas.boundingBox())?.width));
  expect(widths.size).toBe(1);
  await expectAccessible(page);
  await explorer.element.getByText("Dictionary", { exact: true }).click();
  await expect.poll(async () => (await rows(explorer)).at(-1)).toBe("z =|36||||− 3/2 s2|− s3|");
});

test("a cycle keeps its picture beside the tableau in a lecture", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "cycling", step: "6" });
  await explorer.button("Lecture mode").click();
  await expect(explorer.element.locator(".caption")).toContainText("basis of 6 pivots ago");
  await expect.poll(() => faults(explorer)).toEqual({ clipped: 0, overlaps: 0 });
  await expect(explorer.canvas).toBeVisible();
});

test("a student pivots by clicking the tableau, and learns where a wrong row leads", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "production" });
  await explorer.button("Your turn").click();
  const caption = explorer.element.locator(".caption");
  const pick = async (headings: string, name: string, counter: string) => {
    await explorer.element.locator(`.beside ${headings} th`, { hasText: name }).click();
    await expect(explorer.element.locator(".counter")).toContainText(counter);
  };
  await expect(caption).toContainText("Which variable enters");
  await pick("thead", "x2", "Move 2");
  await pick("tbody", "s3", "1 mistake");
  await expect(caption).toContainText(/\(0, 9\) lies beyond c2, where s2 would be −6/);
  await pick("tbody", "s2", "Move 3");
  await pick("thead", "x1", "Move 4");
  await explorer.element.locator(".beside tbody th", { hasText: "s3" }).click();
  await expect(caption).toContainText(/Done in 4 moves, with 1 mistake.*36/s);
});

test("the level line is slid by hand", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "production", method: "graphical", set: "level=15" });
  await expect(explorer.handle(/^Level line z = 15$/)).toBeAttached();
  await explorer.drag(/^Level line/, 0, -60);
  await expect(explorer.handle(/^Level line z = (2\d|3[0-5])\b/)).toBeAttached();
});

test("the dual is written out, follows a drag, and opens with the same optimum", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "carpenter" });
  await expect.poll(async () => (await rows(explorer))[0]).toMatch(/min 10y1 \+ 8y2/);
  await explorer.drag(/^Wall wood/, -20, 0);
  await expect.poll(() => explorer.objective()).toBeLessThan(28);
  await expect.poll(async () => (await rows(explorer))[0]).not.toMatch(/min 10y1/);
  const optimum = (await explorer.objective())!;
  await explorer.element.getByText("Open the dual").click();
  await expect(explorer.element.locator(".question")).toContainText("least");
  await explorer.expectObjective(optimum);
});

test("one click leads from the relaxation to the integer program, and one back", async ({ page, site }) => {
  const explorer = await open(page, site, "lp", { preset: "production" });
  await explorer.setText("max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nx, y integer\n");
  await explorer.expectObjective(41.25);
  await explorer.element.getByText("Solve in whole numbers").click();
  await explorer.expectObjective(40);
  await expectAccessible(page);
  await explorer.element.getByText("Open the relaxation").click();
  await explorer.expectObjective(41.25);
});

test("on a phone, the tableau stands whole beneath the region", async ({ page, site }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const explorer = await open(page, site, "lp", { preset: "production" });
  await atEveryStep(explorer, () => expect.poll(() => faults(explorer)).toEqual({ clipped: 0, overlaps: 0 }));
  await expect(explorer.canvas).toBeVisible();
});
