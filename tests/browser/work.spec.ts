/** Nothing that the reader made is lost. */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { loadApi } from "../../scripts/api.ts";
import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

const { problems } = (await loadApi()).catalog();
const FIGURE = `${EMBED}<opti-scope view="figure"><script type="text/plain">${SMALL_LP}</script></opti-scope>`;

async function typed(explorer: Explorer) {
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
  return explorer;
}

for (const [menu, choice] of [
  ["Example", "diet"],
  ["Problem", "sat"],
]) {
  test(`Back returns to a typed program after another ${menu.toLowerCase()} and a reload`, async ({ page, site }) => {
    const explorer = await typed(await Explorer.open(page, `${site}#/lp`));
    await explorer.menu(menu).selectOption(choice);
    await expect(page).toHaveURL(new RegExp(choice));
    await page.reload();
    await explorer.solved();
    await page.goBack();
    await explorer.expectObjective(11);
    await page.goForward();
    await expect.poll(() => explorer.get("state")).toContain(choice);
  });
}

test("the menu keeps each of the reader's instances once, across visits", async ({ page, site, context }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.setText("max x\nx <= 1");
  await expect(explorer.menu("Example").locator("optgroup option")).toHaveCount(1);
  await typed(explorer);
  await explorer.paste("min y\ny >= 5");
  await explorer.expectObjective(5);
  await explorer.menu("Problem").selectOption("sat");
  const later = await Explorer.open(await context.newPage(), `${site}#/cover`);
  await expect(later.menu("Example").locator("optgroup option")).toHaveText([/^min y/, /^max 3x.*Linear programming/]);
  await later.menu("Example").selectOption("recent 1");
  await later.expectObjective(11);
});

test("a frozen list of recent work opens whole", async ({ page, site }) => {
  const list = readFileSync("tests/frozen/recent-1.json", "utf8");
  await page.addInitScript((list) => localStorage.setItem("optiscope recent 1", list), list);
  const explorer = await Explorer.open(page, `${site}#/sat`);
  await explorer.menu("Example").selectOption("recent 0");
  await explorer.expectObjective(11);
  expect(await explorer.stored()).toEqual(JSON.parse(list)[0].state);
});

test("an edit during play survives an immediate reload, within Safari's limit on writes", async ({ page, site }) => {
  await page.addInitScript(() => {
    const write = history.replaceState.bind(history);
    const times: number[] = [];
    Object.assign(window, { times });
    history.replaceState = (...entry) => (times.push(performance.now()), write(...entry));
  });
  const explorer = await typed(await Explorer.open(page, `${site}#/lp?method=central-path`));
  await explorer.button("Play").click();
  await explorer.drag(/cap/, -80, 0);
  const text = await explorer.get("text");
  expect(text).not.toBe(SMALL_LP);
  const times = await page.evaluate<number[]>("times");
  expect(times.length).toBeLessThanOrEqual(2 + (times.at(-1)! - times[0]) / 300);
  await page.reload();
  await explorer.solved();
  expect(await explorer.get("text")).toBe(text);
});

test("an edit that is written after a reload has begun survives it", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  const before = page.url();
  await typed(explorer);
  await expect(page).toHaveURL(/state=/);
  // The browser comes back to the address and the entry that it had when the reload began.
  await page.evaluate((address) => history.replaceState(null, "", address), before);
  await page.reload();
  await explorer.expectObjective(11);
});

test("a refused write to the history is tried again", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await page.evaluate(() => {
    history.replaceState = () => {
      Reflect.deleteProperty(history, "replaceState");
      throw new DOMException("Too many", "SecurityError");
    };
  });
  await typed(explorer);
  await expect(page).toHaveURL(/state=/);
});

test("an exported page keeps its reader's edits", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await typed(await Explorer.open(page, pathToFileURL(await explorer.exported("Web page that works offline")).href));
  await page.reload();
  await explorer.expectObjective(11);
  await explorer.button("Reset").click();
  await explorer.expectObjective(7.4);
});

test("an iframe keeps its reader's edits", async ({ page, site, host }) => {
  await host(`<iframe src="${site}#/lp?view=compact" width="800" height="600" title="figure"></iframe>`);
  const element = page.frameLocator("iframe").locator("opti-scope");
  await expect(element.locator(".caption")).not.toBeEmpty();
  await element.evaluate((element, text) => Object.assign(element, { text }), SMALL_LP);
  await page.reload();
  await expect(element).toHaveJSProperty("text", SMALL_LP);
  await expect(element.getByRole("button", { name: "Reset" })).toBeVisible();
});

test("a note, an empty file and our own exports are refused, and the work stays", async ({ page, site }) => {
  const explorer = await typed(await Explorer.open(page, `${site}#/lp`));
  const files: [string, string | Buffer][] = [
    ["note.txt", "Dear reader,\nbring a pencil.\n"],
    ["meeting.txt", "Dear reader,\nbring a pencil.\nRoom 12 at 10 am\n"],
    ["typo.csv", "x,y\n0,0\n1,n/a\n2,5\n3,1\n"],
    ["empty.lp", ""],
  ];
  for (const label of ["SVG", "PNG", "Steps as CSV", "Steps as JSON", "Web page that works offline"]) {
    const path = await explorer.exported(label);
    files.push([`lp.${path.split(".").at(-1)}`, readFileSync(path)]);
  }
  await explorer.button("Close").click();
  for (const [name, content] of files) {
    await explorer.openFile(name, content);
    await expect(explorer.element.getByRole("alert"), name).toContainText(/unchanged|binary/);
    expect(await explorer.get("text"), name).toBe(SMALL_LP);
    await explorer.button("Dismiss").click();
  }
});

test("an exported solution is not taken for an instance", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/flow-shop`);
  const path = await explorer.exported("Schedule as CSV");
  await typed(await Explorer.open(page, `${site}?again#/lp`));
  await explorer.element.locator("[type=file]").setInputFiles(path);
  await expect(explorer.element.locator(".caption")).toContainText("This solution cannot be read");
  expect(await explorer.get("text")).toBe(SMALL_LP);
  await explorer.menu("Problem").selectOption("queues");
  await expect(explorer.button("Your answer")).toBeHidden();
  await explorer.element.locator("[type=file]").setInputFiles(path);
  await expect(explorer.element.getByRole("alert")).toContainText("is a solution");
});

test("a figure offers Undo and Reset once it differs from the author's", async ({ page, host }) => {
  await host(FIGURE);
  const explorer = await new Explorer(page).solved();
  await explorer.button("Step back").click();
  await expect(explorer.button("Reset")).toHaveCount(0);
  await explorer.drag(/cap/, -60, 0);
  await explorer.button("Undo").click();
  await expect(explorer.button("Reset")).toHaveCount(0);
  await explorer.drag(/cap/, -60, 0);
  await page.reload();
  await explorer.button("Reset").click();
  await page.reload();
  await explorer.expectObjective(11);
});

test("a figure does not bring back a text that cannot be read", async ({ page, host }) => {
  await host(FIGURE);
  const explorer = await new Explorer(page).solved();
  await explorer.setText("max x\n<= <=");
  await expect(explorer.element.getByRole("alert")).toBeVisible();
  await page.reload();
  await explorer.expectObjective(11);
});

for (const { id } of problems) {
  test(`an edit in ${id} pins no method, and survives another example and Back`, async ({ page, site }) => {
    const explorer = await Explorer.open(page, `${site}#/${id}`);
    const text = `${await explorer.get("text")}\n`;
    await explorer.setText(text);
    await explorer.solved();
    expect(await explorer.stored()).not.toHaveProperty("method");
    await explorer.menu("Example").selectOption({ index: 1 });
    await expect.poll(() => explorer.get("text")).not.toBe(text);
    await page.goBack();
    await expect.poll(() => explorer.get("text")).toBe(text);
  });
}
