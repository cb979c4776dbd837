import { expectAccessible, Explorer } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

/** Its spanning tree has length 3, and its Steiner tree 1 + √3. With p = 1 nothing is saved. */
const SQUARE = '<script type="text/plain">0 0\n1 0\n1 1\n0 1\n</script>';
/** Of the pixels of a figure. */
const HALF = (320 * 240) / 2;
const figure = (attributes = "", children = "") =>
  `<opti-scope id="f" problem="steiner" view="bare" style="width: 320px; height: 240px" ${attributes}>${SQUARE}${children}</opti-scope>`;

/** How many of the canvas's pixels have exactly this colour. */
function pixelsOf({ canvas }: Explorer, colour: number[]) {
  return canvas.evaluate((canvas: HTMLCanvasElement, colour) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    let total = 0;
    for (let at = 0; at < data.length; at += 4)
      total += Number(colour.every((value, channel) => data[at + channel] === value));
    return total;
  }, colour);
}

test("a bare figure is the picture alone, and has only the controls named", async ({ page, host }) => {
  await host(`${EMBED}${figure()}${figure('controls="p step"').replace('id="f"', "")}`);
  const [bare, controlled] = [await new Explorer(page).solved(), await new Explorer(page, 1).solved()];
  expect(await bare.canvas.boundingBox()).toMatchObject({ width: 320, height: 240 });
  await expect(bare.element.locator("button, input, select, .caption, .question")).toHaveCount(0);
  await expect(controlled.element.getByRole("slider")).toHaveCount(2);
  await bare.drag(/^A /, -15, 10);
  await expect.poll(() => bare.objective()).toBeGreaterThan(2.8);
  await bare.button("Reset").click();
  await bare.expectObjective(1 + Math.sqrt(3));
  await expectAccessible(page);
});

test("words steer a figure, by pointer and keyboard, and keep the reader's edits", async ({ page, host }) => {
  const link = (words: string, attributes: string) => `<opti-link for="f" ${attributes}>${words}</opti-link> `;
  const links = [
    link("spanning", 'method="mst"'),
    link("grid", 'method="hanan-dreyfus-wagner" set="p=1"'),
    link("first", 'step="0"'),
    link("run", 'step="0" play'),
    link("other", 'preset="triangle" method="mst"'),
  ];
  await host(`${EMBED}${figure()}<p>${links.join("")}</p>`);
  const explorer = await new Explorer(page).solved();
  const words = (name: string) => page.getByRole("button", { name, exact: true });
  await explorer.setText("0 0\n2 0\n1 1\n");
  await words("spanning").click();
  await explorer.expectObjective(2 * Math.SQRT2);
  await expect(explorer.element).toHaveAttribute("method", "mst");
  await words("first").press("Enter");
  expect(await explorer.get("step")).toBe(0);
  await words("run").press(" ");
  await expect.poll(() => explorer.get("step")).toBeGreaterThan(0);
  await words("grid").click();
  await explorer.expectObjective(3);
  await words("other").click();
  await expect.poll(() => explorer.stored()).toMatchObject({ preset: "triangle", method: "mst", set: {} });
  await explorer.button("Reset").click();
  await explorer.expectObjective(1 + Math.sqrt(3));
  await expectAccessible(page);
});

test("custom properties and parts restyle a figure, its canvas too", async ({ page, host }) => {
  const style = `<style>main { --optiscope-background: rgb(255 250 230); --optiscope-series-1: crimson }
    .green { --optiscope-series-1: lime } .serif { --optiscope-font: serif } ::part(picture) { outline: 3px solid }</style>`;
  await host(`${EMBED}${style}<main>${figure()}</main>`);
  const explorer = await new Explorer(page).solved();
  await expect.poll(() => pixelsOf(explorer, [255, 250, 230])).toBeGreaterThan(HALF);
  expect(await pixelsOf(explorer, [220, 20, 60])).toBeGreaterThan(200);
  await expect(explorer.element.locator(".stage")).toHaveCSS("outline-width", "3px");
  await explorer.element.evaluate((element) => element.parentElement!.classList.add("green"));
  await expect.poll(() => pixelsOf(explorer, [0, 255, 0])).toBeGreaterThan(200);
  expect(await pixelsOf(explorer, [220, 20, 60])).toBe(0);
  const before = await explorer.pixels();
  await explorer.element.evaluate((element) => element.classList.add("serif"));
  await expect.poll(() => explorer.pixels()).not.toBe(before);
});

test("a host's switch overrules the reader's preference, and `theme` overrules both", async ({ page, host }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await host(`${EMBED}${figure()}`);
  const explorer = await new Explorer(page).solved();
  const isWhite = async () => (await pixelsOf(explorer, [255, 255, 255])) > HALF;
  expect(await isWhite()).toBe(false);
  await page.evaluate(() => (document.body.dataset.theme = "light"));
  await expect.poll(isWhite).toBe(true);
  await explorer.element.evaluate((element) => element.setAttribute("theme", "dark"));
  await expect.poll(isWhite).toBe(false);
});

test("a poster stands in until the picture is there, and in print", async ({ page, host }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route(/steiner-.*\.wasm/, async (route) => held.then(() => route.continue()));
  await host(`${EMBED}${figure("", '<img slot="poster" src="icon.svg" alt="A tree">')}`);
  const explorer = new Explorer(page);
  const poster = page.getByAltText("A tree");
  await expect(explorer.canvas).toBeAttached();
  await expect(poster).toBeVisible();
  release();
  await explorer.solved();
  await expect(poster).toBeHidden();
  await page.emulateMedia({ media: "print" });
  await expect(poster).toBeVisible();
  await expect(explorer.canvas).toBeHidden();
});

test("a lesson prints a picture for every figure, also those that were never in view", async ({ page, site }) => {
  await page.emulateMedia({ media: "print" });
  await page.goto(`${site}lessons/steiner.html`);
  const figures = await page.locator("opti-scope").count();
  const loaded = page
    .locator("img[slot=poster]:visible")
    .evaluateAll((images: HTMLImageElement[]) => images.filter((image) => image.naturalWidth > 0).length);
  expect(figures).toBeGreaterThan(10);
  expect(await loaded).toBe(figures);
});
