import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { expectAccessible, Explorer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

/** Prim's method joins B, C and D. */
const POINTS = "0 0\n3 0\n3 4\n9 4\n";
const NAME = "<img src=x> s1024";

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

async function begin(page: Page, name: string) {
  await page.getByLabel("Your name or number").fill(name);
  await page.getByLabel("Your name or number").press("Enter");
}

test("a teacher sets a task in two explorers, a student does it, and it is marked", async ({ page, site }) => {
  const teacher = await Explorer.open(page, `${site}#/steiner`);
  await teacher.setText(POINTS);
  await expect(teacher.element.locator(".question")).toContainText("4 terminals");
  await teacher.unfold("Set homework");
  await teacher.button("Add this very instance").click();
  await teacher.menu("Title").fill("Week <3>");
  await teacher.menu("Problem").selectOption("flow-shop");
  await expect(teacher.element.locator(".classroom")).toContainText("Johnson");
  await teacher.button("Add one that differs for each student").click();
  await expect(teacher.element.locator(".classroom li")).toHaveCount(2);
  await page.reload();
  await expectAccessible(page);
  const link = await teacher.menu("homework link").inputValue();

  await page.goto(link);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Week <3>");
  await begin(page, NAME);
  const [tree, shop] = [new Explorer(page), new Explorer(page, 1)];
  const record = tree.element.locator(".counter");
  await tree.button("D").click();
  await expect(record).toHaveText("Move 1 · 1 mistake");
  await tree.button("B").click();
  await expect(record).toHaveText("Move 2 · 1 mistake");
  await page.reload();
  await expect(record).toHaveText("Move 2 · 1 mistake");
  await tree.button("Show me").click();
  await expect(record).toHaveText("Move 3 · 1 mistake");
  await tree.button("Take back").click();
  await expect(record).toHaveText("Move 2 · 1 mistake");
  await tree.button("C").click();
  await expect(record).toHaveText("Move 3 · 1 mistake");
  await tree.button("D").click();
  await tree.button("Watch the model run").click();
  await page.getByRole("button", { name: "Back to my moves" }).click();
  await expect(tree.element.locator(".caption")).toContainText("Done in 3 moves");

  await shop.element.scrollIntoViewIfNeeded();
  const own = await (await shop.solved()).get("text");
  await expect(shop.element.locator(".control")).toHaveCount(0);
  await begin(page, "s2048");
  await expect(record).toHaveText("Move 1 · 0 mistakes");
  await shop.element.scrollIntoViewIfNeeded();
  expect(await (await shop.solved()).get("text")).not.toBe(own);
  await begin(page, NAME);
  await expect(page.getByRole("listitem").first()).toContainText("done, 1 mistake, 1 take-back");
  await expectAccessible(page);
  const file = await downloaded(page, "Save hand-in file");

  await page.goto(await page.getByLabel("hand-in link").inputValue());
  const summary = page.getByRole("main").getByRole("status").last();
  await expect(summary).toContainText("1 hand-in marked, 0 rejected");
  const forged = { name: "forged.json", mimeType: "text/plain", buffer: Buffer.from(file.replace(NAME, "s2048")) };
  await page.locator("[type=file]").setInputFiles(forged);
  await page.getByLabel("Links").fill(`Here it is: ${link}.`);
  await page.getByRole("button", { name: "Add links" }).click();
  await expect(summary).toHaveText('1 hand-in marked, 1 rejected. The task is "Week <3>".');
  await page.reload();
  const rows = page.getByRole("row");
  await expect(rows.nth(1)).toContainText(`${NAME} 1 of 2 done, 1 mistake, 1 take-back no move made`, {
    useInnerText: true,
  });
  await expect(rows.nth(2)).toContainText("The seed of exercise 1 is not the one for this name");
  await expectAccessible(page);
  expect(await downloaded(page, "Save as CSV")).toContain(`"${NAME}",1,1,3,1,0,1,0,0,0,0,0,`);
});

test("frozen work of version 1 is found again, and a damaged link says so", async ({ page, site }) => {
  const stored = JSON.parse(readFileSync("tests/frozen/homework-storage-1.json", "utf8"));
  await page.addInitScript((stored) => Object.assign(localStorage, stored), stored);
  const [fragment] = /#task=\w+/.exec(readFileSync("tests/frozen/homework-links-1.txt", "utf8"))!;
  await page.goto(`${site}homework.html${fragment}`);
  await expect(page.getByLabel("Your name or number")).toHaveValue("s1024");
  await expect(page.getByRole("listitem").first()).toContainText("done");
  await page.goto(`${site}homework.html${fragment.slice(0, -20)}`);
  await expect(page.getByRole("alert")).toContainText("damaged or incomplete");
  const explorer = await Explorer.open(page, `${site}#/steiner?tab=homework`);
  await expect(explorer.menu("Title")).toHaveValue("Week 3");
  await expect(explorer.element.locator(".classroom li")).toHaveCount(9);
});
