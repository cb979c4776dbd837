import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";

import loadHighs from "highs";

import { Explorer, SMALL_LP, transfer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const MARKUP = "<img/src=x/onerror=alert(1)></script>";
/** The small program again, with a variable and a constraint named to cause trouble. */
const HOSTILE = `NAME hostile
OBJSENSE MAX
ROWS
 N profit
 L ${MARKUP}
 L cap
COLUMNS
 =1+1 profit 3 ${MARKUP} 1
 =1+1 cap 1
 <b> profit 2 ${MARKUP} 1
RHS
 rhs ${MARKUP} 4 cap 3
ENDATA
`;

// A test goes offline, which would interrupt the start of the offline copy.
test.use({ serviceWorkers: "block" });

let explorer: Explorer;
const read = async (label: string) => readFileSync(await explorer.exported(label));

test.beforeEach(async ({ page, site, errors }) => {
  page.on("dialog", (dialog) => errors.push(`A script ran: ${dialog.message()}`));
  explorer = await Explorer.open(page, `${site}#/lp?method=simplex`);
  await explorer.setText(HOSTILE);
  await explorer.expectObjective(11);
});

test("the SVG is well formed, and names in it are text", async ({ page }) => {
  await page.goto(pathToFileURL(await explorer.exported("SVG")).href);
  await expect(page.locator("parsererror, b")).toHaveCount(0);
  expect((await page.locator("text").allTextContents()).join()).toContain("<b>");
});

test("the PNG and the GIF decode, the GIF with a frame for each step and five between two", async ({ page }) => {
  const decode = (bytes: Buffer, type: string) =>
    page.evaluate(
      async ([bytes, type]) => {
        const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type });
        const { image } = await decoder.decode();
        await decoder.completed;
        return [image.displayWidth, decoder.tracks.selectedTrack?.frameCount];
      },
      [[...bytes], type] as const,
    );
  const width = await explorer.canvas.evaluate((canvas) => canvas.clientWidth);
  expect(await decode(await read("PNG"), "image/png")).toEqual([2 * width, 1]);
  const steps = (await explorer.get("step")) + 1;
  expect(await decode(await read("Animated GIF"), "image/gif")).toEqual([width, steps + 5 * (steps - 1)]);
});

test("the steps are listed, and no cell of the CSV is a formula", async () => {
  const { steps } = (await explorer.get("result"))!;
  const csv = (await read("Steps as CSV")).toString();
  expect(csv.trim().split("\r\n")).toHaveLength(1 + steps);
  expect(csv).toContain("=1+1");
  expect(csv).not.toMatch(/(^|,)"?[=+@]/m);
  const json = JSON.parse((await read("Steps as JSON")).toString());
  expect([json.result.objective, json.runs[0].steps.length]).toEqual([11, steps]);
});

test("the instance goes on to another solver", async () => {
  const highs = await loadHighs();
  expect(highs.solve((await read("Instance as LP")).toString()).ObjectiveValue).toBe(11);
  const mps = (await read("Instance as MPS")).toString();
  await explorer.setText(SMALL_LP.replace("4", "5"));
  await explorer.expectObjective(13);
  await explorer.setText(mps);
  await explorer.expectObjective(11);
});

test("the exported page replays offline, and can export itself again", async ({ page, context }) => {
  const path = await explorer.exported("Web page that works offline");
  await context.setOffline(true);
  await Explorer.open(page, pathToFileURL(path).href);
  await Explorer.open(page, pathToFileURL(await explorer.exported("Web page that works offline")).href);
  expect(await explorer.get("text")).toBe(HOSTILE);
  await explorer.button("First step").click();
  await explorer.unfold("Steps");
  await expect(explorer.element.getByRole("group", { name: /tableau/i })).toContainText("<b>");
  await explorer.element.locator("tr.step").nth(2).click();
  await expect(explorer.element.locator(".caption")).toContainText(MARKUP);
  await expect(page.locator("img")).toHaveCount(0);
});

test("the exported page carries its own problem alone, and says so when given another", async ({ page }) => {
  const path = await explorer.exported("Web page that works offline");
  expect(statSync(path).size).toBeLessThan(0.6 * statSync("dist/optiscope.standalone.js").size);
  await Explorer.open(page, pathToFileURL(path).href);
  await expect(explorer.element.getByLabel("Problem").locator("option")).toHaveText(["Linear programming"]);
  await explorer.canvas.dispatchEvent("drop", { dataTransfer: await transfer(page, "a.cnf", "p cnf 1 1\n1 0\n") });
  await expect(page.getByRole("alert")).toContainText("It holds only: Linear programming");
});

test("exported pictures keep the zoom, name the runs, and leave the selection out", async ({ page }) => {
  await explorer.menu("Compare with").selectOption("central-path");
  await explorer.solved();
  const pictures = async () => {
    const files = [await read("SVG"), await read("PNG"), await read("Animated GIF")];
    await explorer.button("Close").click();
    return files.map((bytes) => bytes.toString("latin1"));
  };
  const plain = await pictures();
  expect(plain[0]).toMatch(/>Simplex<\/text>/);
  expect(plain[0]).not.toContain("paint-order");
  const { x, y } = await explorer.placeOf(/^Wall cap/);
  await page.mouse.click(x, y);
  expect((await pictures()).map((file, index) => file === plain[index])).toEqual([true, true, true]);
  await explorer.button("Zoom in").click();
  expect((await pictures()).map((file, index) => file === plain[index])).toEqual([false, false, false]);
});
