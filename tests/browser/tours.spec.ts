import { readFileSync } from "node:fs";

import { expectAccessible, Explorer } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

const FROZEN = readFileSync("tests/frozen/tour-1.json", "utf8");
const tourPage = (stored: string) => `${EMBED}<opti-tour><script type="text/plain">${stored}</script></opti-tour>`;

test("a tour of the first format opens, and the arrows and a clicker lead through it", async ({ page, host }) => {
  await host(tourPage(FROZEN));
  const figure = new Explorer(page);
  const remark = page.locator(".remark");
  await figure.expectObjective(7);
  await expect(remark).toHaveText("Three <b>terminals</b>, with x1 = 1/2.");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Back" }).focus();
  for (const [key, objective] of [
    ["ArrowRight", 11],
    ["PageUp", 7],
    ["PageDown", 11],
    ["ArrowLeft", 7],
    ["End", 11],
  ] as const) {
    await page.keyboard.press(key);
    await figure.expectObjective(objective);
  }
  await page.getByRole("button", { name: "Done" }).click();
  await expect(remark).toContainText("Three");
});

for (const [stored, message] of [
  [FROZEN.replace('"optiscope-tour":1', '"optiscope-tour":2'), /newer version/],
  [FROZEN.slice(0, 80), /damaged or incomplete/],
  [FROZEN.replace('"problem":"lp"', '"problem":3'), /Stop 2 of this tour is damaged/],
] as const) {
  test(`a faulty tour says ${message}`, async ({ page, host }) => {
    await host(tourPage(stored));
    await expect(page.getByRole("alert")).toHaveText(message);
  });
}

test("an explorer offers its tour once; it builds the picture up and leaves the reader's work alone", async ({
  page,
  site,
}) => {
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  await expect(page.getByText("New here?")).toBeVisible();
  await explorer.setText("0 0\n3 4\n");
  await explorer.expectObjective(5);
  await page.getByRole("button", { name: "Tour", exact: true }).click();
  const figure = await new Explorer(page, 1).solved();
  const terminalsAlone = await figure.pixels();
  // Both stops show the same step of the same run.
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".remark")).toContainText("spanning tree");
  await expect.poll(() => figure.pixels()).not.toBe(terminalsAlone);
  await expectAccessible(page);
  await page.keyboard.press("End");
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(await explorer.get("text")).toBe("0 0\n3 4\n");
  await page.reload();
  await explorer.expectObjective(5);
  await expect(page.getByText("New here?")).toBeHidden();
});
