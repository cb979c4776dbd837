import { readdirSync } from "node:fs";

import { loadApi } from "../../scripts/api.ts";
import { Explorer, swipe } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

const { problems } = (await loadApi()).catalog();

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

async function middleOf(explorer: Explorer) {
  const { x, y, width, height } = (await explorer.canvas.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** The place nearest the middle of the picture where the pointer finds no small handle. */
function clearPlace(explorer: Explorer) {
  return explorer.element.evaluate((element) => {
    type Probing = { probe(x: number, y: number, reach: number): { point: boolean; drags: boolean } };
    const { easel } = Reflect.get(element, "bench").picture;
    const { left, top, width, height } = easel.canvas.getBoundingClientRect();
    const offsets = [0, 30, -30, 60, -60, 100, -100, 150];
    const places = offsets.flatMap((x) => offsets.map((y) => ({ x: width / 2 + x, y: height / 2 + y })));
    const { x, y } = places.find(({ x, y }) => !easel.use((viewer: Probing) => viewer.probe(x, y, 24).point))!;
    return { x: left + x, y: top + y };
  });
}

for (const lesson of readdirSync("dist/lessons").filter((name) => name.endsWith(".html"))) {
  test(`a swipe on any figure of ${lesson} scrolls the page`, async ({ page, site }) => {
    await page.goto(`${site}lessons/${lesson}`);
    for (let index = 0; index < (await page.locator("opti-scope").count()); index++) {
      const figure = new Explorer(page, index);
      await figure.canvas
        .or(figure.element)
        .first()
        .evaluate((element) => element.scrollIntoView({ block: "center" }));
      await figure.solved();
      const [text, top] = [await figure.get("text"), await page.evaluate<number>("scrollY")];
      await swipe(page, await clearPlace(figure), 0, top > 0 ? 60 : -60);
      await expect.poll(() => page.evaluate("scrollY"), `figure ${index}`).not.toBe(top);
      expect(await figure.get("text")).toBe(text);
      await expect(figure.button("Reset")).toHaveCount(0);
    }
  });
}

const VIEWPORT = '<meta name="viewport" content="width=device-width">';

test("painting begins with a tap, and ends with Done", async ({ page, host }) => {
  await host(
    `${VIEWPORT}${EMBED}<opti-scope problem="pit" view="figure"></opti-scope><div style="height: 2000px"></div>`,
  );
  const explorer = await new Explorer(page).solved();
  const [text, middle] = [await explorer.get("text"), await middleOf(explorer)];
  await page.touchscreen.tap(middle.x, middle.y);
  await expect(explorer.button("Done")).toBeVisible();
  expect(await explorer.get("text")).toBe(text);
  await swipe(page, middle, 60, -30);
  await expect.poll(() => explorer.get("text")).not.toBe(text);
  await explorer.button("Done").tap();
  await swipe(page, middle, 0, -80);
  await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(0);
});

test("a zoomed picture is panned by a finger", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.button("Zoom in").tap();
  const before = await explorer.placeOf(/^Start/);
  await swipe(page, await clearPlace(explorer), 30, 40);
  const after = await explorer.placeOf(/^Start/);
  expect([after.x - before.x, after.y - before.y].map(Math.round)).toEqual([30, 40]);
});

test("the error notice fits the screen", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.setText("max x\nx <= 4 $$");
  for (const part of await explorer.element.getByRole("alert").locator(":scope, button, select").all()) {
    const { x, width } = (await part.boundingBox())!;
    expect([x >= 0, x + width <= 390]).toEqual([true, true]);
  }
});

test("on its side, a phone gives every picture most of the screen", async ({ page, site }) => {
  await page.setViewportSize({ width: 844, height: 340 });
  for (const { id } of problems) {
    const explorer = await Explorer.open(page, `${site}#/${id}`);
    expect((await explorer.canvas.boundingBox())!.height, id).toBeGreaterThan(260);
  }
});
