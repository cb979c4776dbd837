import { Explorer, SMALL_LP, swipe, transfer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

let explorer: Explorer;

test.beforeEach(async ({ page, site }) => {
  explorer = await Explorer.open(page, `${site}#/lp`);
});

async function openSmallProgram() {
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
}

test("a step changes the picture, and stepping back restores every pixel", async () => {
  const counter = explorer.element.locator(".counter");
  await explorer.button("First step").click();
  await expect(explorer.element.locator(".listing [aria-current=step]")).toContainText("Start");
  const first = await explorer.pixels();
  await explorer.button("Step forward").click();
  await expect(counter).toHaveText(/^2 \//);
  await expect(explorer.element.locator(".caption")).toContainText("Predict");
  await expect.poll(() => explorer.pixels()).not.toBe(first);
  await explorer.button("Step back").click();
  await expect.poll(() => explorer.pixels()).toBe(first);
});

for (const [reducedMotion, passesThrough] of [
  ["no-preference", true],
  ["reduce", false],
] as const) {
  test(`with ${reducedMotion} for motion, a step ${passesThrough ? "moves" : "changes at once"}`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion });
    await explorer.button("First step").click();
    await expect(explorer.element.locator(".caption")).toContainText("Start");
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await explorer.element.evaluate((element) => (element.step = 1));
    await expect(explorer.element.locator(".caption")).toContainText("Predict");
    const pictures = new Set<string>();
    for (let look = 0; look < 4; look++) {
      pictures.add(await explorer.pixels());
      await page.clock.runFor(200);
    }
    expect(pictures.size).toBe(passesThrough ? 4 : 1);
  });
}

test("a run plays forwards and backwards", async () => {
  const last = await explorer.get("step");
  await explorer.element.getByLabel("Speed").selectOption("-4");
  await explorer.button("Play").click();
  await expect.poll(() => explorer.get("step")).toBe(0);
  await explorer.element.getByLabel("Speed").selectOption("16");
  await explorer.button("Play").click();
  await expect.poll(() => explorer.get("step")).toBe(last);
});

test("a mouse drag rewrites the text and the answer, and is undone in one go", async () => {
  await openSmallProgram();
  await explorer.drag(/cap/, -80, 0);
  await expect.poll(() => explorer.objective()).toBeLessThan(10.9);
  const cap = Number(/cap: x <= ([\d.]+)/.exec(await explorer.get("text"))?.[1]);
  await explorer.expectObjective(8 + cap);
  await explorer.button("Undo").click();
  await explorer.expectObjective(11);
  expect(await explorer.get("text")).toBe(SMALL_LP);
  await explorer.button("Redo").click();
  await explorer.expectObjective(8 + cap);
});

test.describe("with a finger", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a drag rewrites the text and the answer", async ({ page }) => {
    await openSmallProgram();
    await swipe(page, await explorer.placeOf(/cap/), -50, 0);
    await expect.poll(() => explorer.objective()).toBeLessThan(10.9);
    expect(await explorer.get("text")).toMatch(/cap: x <= [12]/);
  });
});

test("the keyboard alone steps and edits", async ({ page }) => {
  await openSmallProgram();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => explorer.get("step")).toBe(1);
  await page.keyboard.press("Tab");
  const focused = explorer.element.locator(".knob:focus");
  for (let tries = 0; tries < 20 && !/^Wall cap/.test((await focused.getAttribute("aria-label")) ?? ""); tries++) {
    await page.keyboard.press("n");
  }
  await page.keyboard.press("Shift+ArrowLeft");
  await expect.poll(() => explorer.objective()).toBeLessThan(10.99);
  await page.keyboard.press("Delete");
  await explorer.expectObjective(12);
  await page.keyboard.press("?");
  await expect(explorer.element.getByRole("dialog", { name: "Shortcuts" })).toBeVisible();
});

test("a typo keeps the picture and marks its line", async ({ page }) => {
  await openSmallProgram();
  await explorer.unfold("Instance");
  await explorer.element.locator(".cm-line", { hasText: "sum" }).click();
  await page.keyboard.press("End");
  const before = await explorer.pixels();
  await page.keyboard.type("@");
  await expect(explorer.element.getByRole("alert")).toContainText("Line 2");
  await expect(explorer.element.locator(".faulty")).toHaveText("sum: x + y <= 4@");
  expect(await explorer.pixels()).toBe(before);
  await page.keyboard.press("Backspace");
  await page.keyboard.type("0");
  await explorer.expectObjective(83);
  await expect(explorer.element.locator(".faulty")).toHaveCount(0);
});

test("odd programs get an answer or a message with a place", async () => {
  const alert = explorer.element.getByRole("alert");
  for (const text of ["", "max x\nx <= NaN", "max x\nx <= 1e300 x"]) {
    await openSmallProgram();
    await explorer.setText(text);
    await expect(alert).toContainText(/Line \d+, column \d+/);
  }
  await explorer.setText("max x + y\n0x + 0y <= 1\nx + y <= 2");
  await explorer.expectObjective(2);
  await explorer.setText("max 0x + 0y\nx + y <= 2");
  await explorer.expectObjective(0);
});

test("methods are compared, set and tabulated", async () => {
  await openSmallProgram();
  await explorer.element.getByLabel("Compare with", { exact: true }).selectOption("central-path");
  await expect(explorer.element.locator(".runs li")).toHaveCount(3);
  await explorer.element.getByLabel("Method", { exact: true }).selectOption("taylor-predictor");
  await expect.poll(async () => (await explorer.get("result"))?.method).toBe("taylor-predictor");

  await explorer.button("Follow Simplex").click();
  await explorer.unfold("Steps");
  await expect(explorer.element.getByRole("group", { name: /tableau/i })).toContainText("xys1s2");
  await explorer.element.locator("tr.step").nth(1).click();
  expect(await explorer.get("step")).toBe(1);

  await explorer.unfold("Settings");
  await explorer.element.getByRole("textbox", { name: "Step limit" }).first().fill("2");
  await explorer.page.keyboard.press("Enter");
  await expect.poll(async () => (await explorer.get("result"))?.status).toBe("limit");
});

test("a file opens by button, by drop and by paste", async ({ page }) => {
  const file = { name: "a.lp", mimeType: "text/plain", buffer: Buffer.from(SMALL_LP) };
  await explorer.element.locator("[type=file]").setInputFiles(file);
  await explorer.expectObjective(11);
  await explorer.canvas.dispatchEvent("drop", { dataTransfer: await transfer(page, "b.txt", "max x\nx <= 7") });
  await explorer.expectObjective(7);
  await explorer.paste("min x\nx >= 5");
  await explorer.expectObjective(5);
});

test("the view zooms, and fits again", async () => {
  const whole = await explorer.pixels();
  await explorer.button("Zoom in").click();
  expect(await explorer.pixels()).not.toBe(whole);
  await explorer.button("Show everything").click();
  expect(await explorer.pixels()).toBe(whole);
});

test("lecture mode enlarges the type and follows a clicker", async ({ page }) => {
  const typeSize = () => explorer.element.locator(".caption").evaluate((p) => parseFloat(getComputedStyle(p).fontSize));
  const usual = await typeSize();
  await explorer.button("Lecture mode").click();
  await expect.poll(typeSize).toBeGreaterThan(1.3 * usual);
  for (const key of ["Home", "PageDown", "PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  expect(await explorer.get("step")).toBe(2);
  await page.keyboard.press("Escape");
  await expect.poll(typeSize).toBe(usual);
});

test("a letter is dragged along its string, and a click still changes it", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/subsequence`);
  await explorer.setText("ACGT\nTTGA\n");
  await explorer.button("First step").click();
  await expect(explorer.handle(/Letter 4 of s2/)).toBeAttached();
  await expect(explorer.handle(/Letter 5 of s1/)).not.toBeAttached();
  await explorer.drag(/Letter 1 of s1/, 400, 0);
  await expect.poll(() => explorer.get("text")).toBe("CGTA\nTTGA\n");
  await explorer.solved();
  const { x, y } = await explorer.placeOf(/Letter 4 of s2/);
  await page.mouse.click(x, y);
  await expect.poll(() => explorer.get("text")).toBe("CGTA\nTTGC\n");
});
