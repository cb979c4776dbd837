import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { EMBED, expect, hostPage, test } from "../support/fixtures.ts";

const small = (attributes = "") =>
  `<opti-scope ${attributes}><script type="text/plain">${SMALL_LP}</script></opti-scope>`;

test("the script may come from another origin, under a sub-path, and still gets a worker", async ({
  page,
  serve,
  host,
}) => {
  const elsewhere = await serve({ path: "/deep/down/" });
  await host(`<script type="module" src="${elsewhere}embed.js"></script>${small()}`);
  const explorer = new Explorer(page);
  await explorer.expectObjective(11);
  expect(page.workers()).toHaveLength(1);
  await explorer.unfold("Instance");
  await expect(explorer.element.locator(".cm-content")).toContainText("cap: x <= 3");
});

test("the module may be served with the wrong type", async ({ page, host }) => {
  const response = page.waitForResponse(/\.wasm$/);
  await host(EMBED + small(), { wasmType: "text/plain" });
  expect((await response).headers()["content-type"]).toBe("text/plain");
  await new Explorer(page).expectObjective(11);
});

test("the standalone script works from a file", async ({ page }, info) => {
  const script = `<script src="${pathToFileURL(resolve("dist/optiscope.standalone.js"))}"></script>`;
  writeFileSync(info.outputPath("page.html"), hostPage(script + small()).replace("icon.svg", "data:,"));
  const explorer = await Explorer.open(page, pathToFileURL(info.outputPath("page.html")).href);
  await explorer.expectObjective(11);
  expect(page.workers()).toHaveLength(1);
});

test("attributes, properties and events do what the manual says", async ({ page, host }) => {
  const listen = `<script>heard = []; for (const name of ["result", "step", "error"])
    addEventListener("optiscope-" + name, ({ detail }) => heard.push([name, detail.objective ?? detail.step ?? detail.line]))</script>`;
  await host(`${listen}${EMBED}<opti-scope src="small.lp" method="simplex" step="1" theme="dark"></opti-scope>`, {
    pages: { "small.lp": SMALL_LP },
  });
  const explorer = await new Explorer(page).solved();
  const corner = await explorer.canvas.evaluate(
    (canvas: HTMLCanvasElement) => canvas.getContext("2d")!.getImageData(0, 0, 1, 1).data[0],
  );
  expect(corner).toBeLessThan(60);
  await explorer.element.evaluate((element) => element.setAttribute("step", "0"));
  await expect.poll(() => page.evaluate("heard.length")).toBe(3);
  await explorer.setText("max x\n<= <=");
  await expect
    .poll(() => page.evaluate("heard"))
    .toEqual([
      ["step", 1],
      ["result", 11],
      ["step", 0],
      ["error", 2],
    ]);
  expect(await explorer.get("result")).toBeNull();
});

test("a figure loops over its range of steps", async ({ page, host }) => {
  const listen = `<script>seen = []; addEventListener("optiscope-step", ({ detail }) => seen.push(detail.step))</script>`;
  await host(`${listen}${EMBED}<opti-scope problem="lp" view="figure" step="2" loop="2-4"></opti-scope>`);
  await expect.poll(() => page.evaluate("seen.slice(0, 5)")).toEqual([2, 3, 4, 2, 3]);
});

test("a drag follows the pointer inside a scaled slide", async ({ page, host }) => {
  const capAfterDrag = async (scale: number) => {
    await host(
      `${EMBED}<div style="width: 900px; transform: scale(${scale}); transform-origin: 0 0">${small('view="compact"')}</div>`,
    );
    const explorer = await new Explorer(page).solved();
    await explorer.drag(/cap/, -100 * scale, 0);
    await expect.poll(() => explorer.objective()).toBeLessThan(10.9);
    return Number(/cap: x <= ([\d.]+)/.exec(await explorer.get("text"))?.[1]);
  };
  expect(await capAfterDrag(0.5)).toBeCloseTo(await capAfterDrag(1), 1);
});

test("an element that is hidden at load starts when it is shown", async ({ page, host }) => {
  const withoutTableau = small(`method="predictor-corrector"`);
  await host(
    `${EMBED}<details><summary>More</summary>${small()}</details><div hidden id="tab">${withoutTableau}</div>`,
  );
  await page.getByText("More").click();
  await new Explorer(page).expectObjective(11);
  const hidden = new Explorer(page, 1);
  expect(await hidden.get("result")).toBeNull();
  await page.evaluate("tab.hidden = false; tab.scrollIntoView()");
  await hidden.expectObjective(11);
  expect(await hidden.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.width)).toBeGreaterThan(500);
});

test("neither the question nor the picture is crushed at any width", async ({ page, host }) => {
  await host(EMBED + small());
  const explorer = await new Explorer(page).solved();
  for (const width of [600, 760, 860, 920, 1000, 1100, 1200]) {
    await page.setViewportSize({ width, height: 800 });
    for (const part of [explorer.element.locator(".question"), explorer.canvas])
      await expect.poll(async () => (await part.boundingBox())?.width, `${width} wide`).toBeGreaterThan(265);
  }
});

test("an element may be inserted after load, moved, removed and put back", async ({ page, host }) => {
  await host(`${EMBED}<div id="first"></div><div id="second"></div>`);
  await page.evaluate(`first.append(window.element = document.createElement("opti-scope"))`);
  const explorer = await new Explorer(page).solved();
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
  await page.evaluate("second.append(element)");
  await explorer.drag(/cap/, -80, 0);
  await expect.poll(() => explorer.objective()).toBeLessThan(10.9);
  const text = await explorer.get("text");
  await page.evaluate("element.remove()");
  await expect.poll(() => page.workers().length).toBe(0);
  await page.evaluate("first.append(element)");
  await explorer.solved();
  expect(await explorer.get("text")).toBe(text);
});

test("thirty figures share one download and a few workers, start in view, and keep their height", async ({
  page,
  host,
}) => {
  const downloads: string[] = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && downloads.push(request.url()));
  await host(EMBED + '<opti-scope problem="lp" view="figure"></opti-scope>'.repeat(30));
  await new Explorer(page).solved();
  const height = await page.evaluate("document.body.scrollHeight");
  expect(await new Explorer(page, 29).get("result")).toBeNull();
  for (let index = 0; index < 30; index++) {
    const figure = new Explorer(page, index);
    await figure.element.scrollIntoViewIfNeeded();
    await figure.solved();
  }
  expect(await page.evaluate("document.body.scrollHeight")).toBe(height);
  expect(downloads.map((address) => /(\w+)-\w+\.wasm$/.exec(address)?.[1]).sort()).toEqual(["lp", "painter"]);
  expect(page.workers().length).toBeLessThanOrEqual(3);
  await page.evaluate("document.body.replaceChildren()");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("elements leave each other, and the host's keys, address, scrolling and styles, alone", async ({ page, host }) => {
  const turnPages = `<script>turned = 0; document.addEventListener("keydown", ({ key }) => { if (key.startsWith("Arrow")) turned++ })</script>`;
  const styles = "<style>body { height: 3000px; letter-spacing: 9px } button { display: none }</style><p>Text</p>";
  const address = await host(EMBED + turnPages + styles + small('view="figure"').repeat(2));
  const [one, other] = [await new Explorer(page).solved(), await new Explorer(page, 1).solved()];
  const untouched = await other.get("state");

  await one.button("Step back").click();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await one.drag(/cap/, -50, 0);
  await expect.poll(() => one.objective()).toBeLessThan(10.9);
  expect([await one.get("step"), await page.evaluate("turned"), await page.evaluate("scrollY")]).toEqual([1, 0, 0]);
  expect([await other.get("state"), page.url()]).toEqual([untouched, `${address}host.html`]);
  await expect(one.element.locator(".caption")).toHaveCSS("letter-spacing", "normal");

  await page.mouse.wheel(0, 50);
  await expect.poll(() => page.evaluate("scrollY")).toBe(50);
  await page.evaluate("document.querySelector('opti-scope').shadowRoot.activeElement?.blur()");
  await page.keyboard.press("ArrowRight");
  expect([await one.get("step"), await page.evaluate("turned")]).toEqual([1, 1]);
});

test("a reader's work on an embedded element survives a reload", async ({ page, host }) => {
  await host(EMBED + small());
  const explorer = await new Explorer(page).solved();
  await explorer.setText("max x\nx <= 7");
  await explorer.expectObjective(7);
  await page.reload();
  await explorer.expectObjective(7);
});

test("the element has a width in a flex row and in a float", async ({ page, host }) => {
  const figure = small('view="figure"');
  await host(`${EMBED}<div style="display: flex">${figure}${figure}</div><div style="float: left">${figure}</div>`);
  for (const element of await page.locator("opti-scope").all()) {
    expect((await element.boundingBox())!.width).toBeGreaterThan(500);
  }
  expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
});

test("in a sandboxed frame a dialog closes, and nothing is claimed to be saved", async ({
  page,
  site,
  host,
  errors,
}) => {
  await host(`<iframe sandbox="allow-scripts" src="${site}#/lp" width="1200" height="700" title="figure"></iframe>`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".caption strong")).toBeVisible();
  for (const name of ["Export", "SVG"]) await frame.getByRole("button", { name, exact: true }).click();
  await expect(frame.getByRole("status").last()).toContainText("may not save files");
  await frame.getByRole("button", { name: "Close" }).click();
  await expect(frame.getByRole("dialog")).toHaveCount(0);
  expect(errors.splice(0).filter((error) => !/sandbox/i.test(error))).toEqual([]);
});

test("a script can set the state as an object, play, pause and reset; loop=false does not loop", async ({
  page,
  host,
}) => {
  await host(`${EMBED}<opti-scope problem="lp" loop="false"></opti-scope>`);
  const explorer = await new Explorer(page).solved();
  await expect(explorer.button("Play")).toBeVisible();
  await explorer.element.evaluate((element, text) => (element.state = { problem: "lp", text }), SMALL_LP);
  await explorer.expectObjective(11);
  await explorer.element.evaluate((element) => element.play());
  await expect(explorer.button("Pause")).toBeVisible();
  await explorer.element.evaluate((element) => (element.pause(), (element.text = "max x\nx <= 2"), element.reset()));
  await expect(explorer.button("Play")).toBeVisible();
  await explorer.expectObjective(11);
});

test("a browser without SIMD gets a sentence", async ({ page, host }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await host(EMBED + small());
  await expect(page.getByRole("alert")).toContainText("too old");
});
