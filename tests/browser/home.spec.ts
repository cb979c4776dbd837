import { readdirSync } from "node:fs";

import { expectAccessible, Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

test("the home page names the book, and its figure plays", async ({ page, site }) => {
  const figure = await Explorer.open(page, site);
  await expect(page.locator(".hero")).toContainText("Advances in Optimization and Approximation");
  await expect.poll(() => figure.get("step")).toBe(2);
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the home page opens a file", async ({ page, site }) => {
  await page.goto(site);
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open your own file" }).click(),
  ]);
  await chooser.setFiles({ name: "mine.lp", mimeType: "text/plain", buffer: Buffer.from(SMALL_LP) });
  await expect(page).toHaveURL(/#\/lp/);
  await new Explorer(page).expectObjective(11);
});

test("the search finds a problem, a lesson's section, and a method on an example that suits it", async ({
  page,
  site,
}) => {
  await page.goto(`${site}manual.html`);
  const field = page.getByRole("searchbox");
  const first = page.locator(".found a").first();
  await field.fill("steiner tre");
  await expect(first).toHaveText("Steiner trees Explorer");
  await expectAccessible(page);
  await field.fill("<b>xyzzy");
  await expect(page.getByRole("search")).toContainText("Nothing matches");
  await field.fill("ruler compass");
  await expect(first).toContainText("Ruler and compass");
  await field.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Ruler and compass" })).toBeInViewport();
  await field.fill("hanan grid");
  await expect(first).toContainText("Method");
  await field.press("Enter");
  await expect.poll(async () => (await new Explorer(page).get("result"))?.status).toBe("solved");
});

test("the menu leads to every lesson and every page of the manual", async ({ page, site }) => {
  for (const [name, ...folders] of [
    ["Lessons", "docs/lessons", "docs/course"],
    ["Manual", "docs"],
  ]) {
    await page.goto(site);
    await page.locator("nav").getByRole("link", { name }).click();
    await expect(page.locator("article li a")).toHaveCount(
      folders.flatMap((folder) => readdirSync(folder)).filter((file) => file.endsWith(".md")).length,
    );
  }
  await page.locator("nav").getByRole("link", { name: "Explorers" }).click();
  await expect(page.locator("#explorers")).toBeInViewport();
});
