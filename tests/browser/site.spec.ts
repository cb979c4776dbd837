import { existsSync, readdirSync } from "node:fs";

import { loadApi } from "../../scripts/api.ts";
import { expectAccessible, Explorer, SMALL_LP, transfer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const { problems } = (await loadApi()).catalog();
const pages = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter(
  (path) => path.endsWith(".html") && path !== "index.html",
);

test("the gallery leads to an explorer and back, under a sub-path", async ({ page, serve }) => {
  await page.goto(await serve({ path: "/course/week-3/" }));
  await expect(page.locator(".cards li")).toHaveCount(problems.length);
  await expect(page.locator(".cards img").first()).toHaveJSProperty("naturalWidth", 560);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Linear programming", exact: true }).click();
  const explorer = await new Explorer(page).solved();
  await explorer.button("First step").click();
  await expect(page).toHaveURL(/#\/lp\?step=0$/);
  await page.goBack();
  await expect(page.locator(".cards").first()).toBeVisible();
});

test("an address entered just after a step is not overwritten", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  // Holds back the news of the navigation until the address bar's pending write has had its turn.
  await page.evaluate(() => {
    addEventListener("popstate", (event) => event.stopImmediatePropagation(), { capture: true, once: true });
    document.querySelector("opti-scope")!.step = 1;
    document.querySelector("opti-scope")!.step = 0;
    location.hash = "#/cover";
    return new Promise((resolve) => setTimeout(resolve, 500));
  });
  await page.evaluate(() => dispatchEvent(new PopStateEvent("popstate")));
  await expect.poll(async () => (await explorer.get("result"))?.problem).toBe("cover");
});

test("an unknown id gets a suggestion", async ({ page, site }) => {
  await page.goto(`${site}#/lp?method=simplx`);
  await expect(page.getByRole("alert")).toContainText('Did you mean "simplex"?');
});

for (const { id } of problems) {
  test(`the ${id} explorer steps, fits a phone, and is accessible in both themes`, async ({ page, site }) => {
    const explorer = await Explorer.open(page, `${site}#/${id}`);
    await expectAccessible(page);
    await explorer.button("Last step").click({ force: true });
    const last = await explorer.pixels();
    await explorer.button("First step").click();
    await expect.poll(() => explorer.pixels()).not.toBe(last);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 360, height: 740 });
    for (const tab of ["Settings", "Steps", "Symbols", "Instance"]) {
      await explorer.unfold(tab);
      await expectAccessible(page);
      expect(await explorer.element.locator(".shell").evaluate((shell) => shell.scrollWidth - shell.clientWidth)).toBe(
        0,
      );
    }
  });
}

for (const path of pages) {
  test(`${path} has working figures and links, and is accessible`, async ({ page, site }) => {
    await page.goto(site + path);
    for (let index = 0; index < (await page.locator("opti-scope").count()); index++) {
      const figure = new Explorer(page, index);
      await figure.element.scrollIntoViewIfNeeded();
      await figure.solved();
      expect((await figure.get("result"))?.status).not.toBe("failed");
    }
    for (const words of await page.locator("opti-link").all()) {
      await words.click();
      const figure = page.locator(`opti-scope#${await words.getAttribute("for")}`);
      await expect(figure).not.toHaveJSProperty("result", null);
    }
    const links = await page.locator("a").evaluateAll((links: HTMLAnchorElement[]) => links.map(({ href }) => href));
    const local = links.filter((link) => link.startsWith(site)).map((link) => new URL(link).pathname);
    expect(local.filter((path) => !existsSync(`dist${path}`))).toEqual([]);
    await expectAccessible(page);
  });
}

for (const path of ["index.html", "lessons/lp.html"]) {
  test(`a file dropped on ${path} opens in its explorer`, async ({ page, site }) => {
    await page.goto(site + path);
    await page.locator("nav").dispatchEvent("drop", { dataTransfer: await transfer(page, "mine.txt", SMALL_LP) });
    await expect(page).toHaveURL(/#\/lp/);
    await new Explorer(page).expectObjective(11);
  });
}

test("a bare table of numbers opens as points", async ({ page, site }) => {
  await page.goto(site);
  await page.locator("nav").dispatchEvent("drop", { dataTransfer: await transfer(page, "a.csv", "0,0\n3,4\n") });
  await new Explorer(page).expectObjective(5);
  await expect(page).toHaveURL(/#\/steiner/);
});
