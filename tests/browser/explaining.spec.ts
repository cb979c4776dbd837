import { readFileSync } from "node:fs";

import { expectAccessible, Explorer } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

/** The first edge of the spanning tree of the twelve towns joins D to A. */
const FIRST_EDGE = "#/steiner?method=mst&step=0";

test("words light their shape, and the shape its words, by pointer and by keyboard", async ({ page, site }) => {
  const explorer = await Explorer.open(page, site + FIRST_EDGE);
  const word = explorer.element.locator(".caption .link", { hasText: /^D$/ });
  const calm = await explorer.pixels();
  for (const reach of [() => word.hover(), () => word.focus()]) {
    await reach();
    await expect.poll(() => explorer.pixels()).not.toBe(calm);
    await explorer.button("Play").hover();
    await word.blur();
    await expect.poll(() => explorer.pixels()).toBe(calm);
  }
  const { x, y } = await explorer.placeOf(/^D /);
  await page.mouse.move(x, y);
  await expect(explorer.element.locator(".caption .link.lit")).toHaveText("D");
  await page.mouse.move(0, 0);
  await explorer.handle(/^A /).focus();
  await expect(explorer.element.locator(".caption .link.lit")).toHaveText("A");
});

test("a table's cell lights the caption's words, and a symbol the listing's", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner?preset=quad&step=0&tab=table`);
  await explorer.element.locator("tbody .link").first().hover();
  await expect(explorer.element.locator(".caption .lit")).toHaveText("AB–CD");
  await explorer.element.locator(".caption .link", { hasText: "middle edge" }).hover();
  await expect(explorer.element.locator(".listing .lit")).toHaveText(["s", "s"]);
});

test("a symbol is explained with its value on hover and on focus, until Escape", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner?preset=counter-example`);
  const symbol = explorer.element.locator(".question .symbol", { hasText: "p" });
  const explanation = explorer.element.getByRole("tooltip");
  await symbol.hover();
  await expect(explanation).toHaveText(/How length is measured.*Now 3\./s);
  await expectAccessible(page);
  await page.mouse.move(0, 0);
  await expect(explanation).toBeHidden();
  await symbol.focus();
  await expect(symbol).toHaveAccessibleDescription(/How length is measured/);
  await page.keyboard.press("Escape");
  await expect(explanation).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("a tap explains a term within the screen", async ({ page, site }) => {
    const explorer = await Explorer.open(page, site + FIRST_EDGE);
    await explorer.element.locator(".caption .symbol").first().tap();
    await expect(explorer.element.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    await explorer.element.locator(".counter").tap();
    await expect(explorer.element.getByRole("tooltip")).toBeHidden();
  });
});

test("a reader's names stay text in a caption", async ({ page, site }) => {
  const explorer = await Explorer.open(page, site + FIRST_EDGE);
  await explorer.setText("name,x,y\n<i>$a_1$</i>,0,0\n\ufdd0b^2,1,0\nfar,9,9\n");
  await expect(explorer.element.locator(".caption")).toContainText("b^2 is the nearest. It is joined to <i>$a_1$</i>");
});

test("the panel remembers its sections and its width, also in their first format", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  const panel = explorer.element.locator(".panel");
  const width = async () => Math.round((await panel.boundingBox())!.width);
  await expect(explorer.element.locator(".fold > [aria-expanded=true]")).toHaveCount(0);
  await explorer.unfold("Theorems");
  const { x, y } = (await panel.boundingBox())!;
  await page.mouse.move(x, y + 200);
  await page.mouse.down();
  await page.mouse.move(1280 - 500, y + 200);
  await page.mouse.up();
  await explorer.menu("Width of the side panel").press("ArrowRight");
  await page.goto("about:blank");
  await Explorer.open(page, `${site}#/cover`);
  await expect(explorer.element.locator(".claims").first()).toBeVisible();
  expect(await width()).toBe(500 - 24);

  await page.evaluate(
    (stored) => localStorage.setItem("optiscope panel 1", stored),
    readFileSync("tests/frozen/panel-1.json", "utf8"),
  );
  await page.reload();
  await expect(explorer.element.locator(".fold > [aria-expanded=true]")).toHaveText(["Symbols", "Settings"]);
  expect(await width()).toBe(480);
});

test("the list of steps follows the current step", async ({ page, site }) => {
  const explorer = await Explorer.open(
    page,
    `${site}#/steiner?preset=random&method=mst&set=points=50&step=0&tab=table`,
  );
  const list = explorer.element.locator(".scrolls").last();
  await list.scrollIntoViewIfNeeded();
  for (const step of [40, 3]) {
    await explorer.element.evaluate((element, step) => (element.step = step), step);
    await expect(list.locator("[aria-current=step] th")).toHaveText(`${step + 1} Join`);
    await expect(list.locator("[aria-current=step] th")).toBeInViewport();
  }
});

test("a race ends with a scoreboard, and a heuristic is set against the optimum", async ({ page, site }) => {
  const explorer = await Explorer.open(
    page,
    `${site}#/steiner?preset=triangle&method=mst&compare=smith-branch-bound&step=0`,
  );
  const scoreboard = explorer.element.locator(".scoreboard");
  await expect(scoreboard).toContainText("The bars count trials");
  await explorer.button("Last step").click();
  await expect(scoreboard).toHaveText(/Branch and bound wins on the result: 1.732051, against 2 for Minimum/);
  // 2 / √3 = 1.155
  await expect(explorer.element.locator(".outcome").first()).toHaveText("Length 2, 15% above the best");
});

test("a figure offers the controls that it names, and leads to the explorer with its state", async ({
  page,
  host,
  context,
}) => {
  await host(
    `${EMBED}<opti-scope problem="steiner" preset="random" method="mst" step="2" view="figure" controls="seed text"></opti-scope>`,
  );
  const figure = await new Explorer(page).solved();
  await expect(figure.element.locator(".tools .control")).toHaveCount(1);
  await figure.button("Another").click();
  await expect(figure.element.getByRole("link", { name: "Open the explorer" })).toHaveAttribute(
    "href",
    /seed%3D2&step=2/,
  );
  await figure.element.locator(".cm-content").fill("0 0\n3 4\n");
  await figure.expectObjective(5);
  await expectAccessible(page);
  const [opened] = await Promise.all([context.waitForEvent("page"), figure.element.getByRole("link").click()]);
  await new Explorer(opened).expectObjective(5);
});

test("the painter's widths are those of the bundled faces, which do not hold up the first picture", async ({
  page,
  site,
}) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/*.woff2", (route) => released.then(() => route.continue()));
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  await expect(explorer.handle(/^A /)).toBeAttached();
  release();
  await explorer.pixels();
  const rows = readFileSync("src/paint/advances.tsv", "utf8")
    .split("\n")
    .slice(1, -1)
    .map((row) => row.split("\t"));
  const wrong = await page.evaluate((rows) => {
    const context = document.createElement("canvas").getContext("2d")!;
    const fonts = ["400", "600", "400", "italic"].map(
      (style, face) => `${style} 1000px "Optiscope ${face < 2 ? "Text" : "Math"}"`,
    );
    return fonts.flatMap((font, face) => {
      context.font = font;
      const measured = rows.map(
        ([letter, ...widths]) => [letter, Number(widths[face]), context.measureText(letter).width] as const,
      );
      return measured
        .filter(([, listed, width]) => listed > 0 && Math.abs(listed - width) > 1.5)
        .map((row) => `${font} ${row}`);
    });
  }, rows);
  expect(rows.length).toBeGreaterThan(200);
  expect(wrong).toEqual([]);
});
