import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

/** There is no model to find, so the walk goes on. */
const ENDLESS = `${EMBED}<opti-scope problem="sat" preset="pigeons" method="walksat" set="max-steps=2000000000"></opti-scope>`;

async function expectQuickAnswer(explorer: Explorer) {
  await explorer.setText("(a | b) & !a");
  await expect.poll(async () => (await explorer.get("result"))?.solution).toMatchObject({ model: [-1, 2] });
}

test("a long run shows progress, stops, and can be stepped through", async ({ page, host }) => {
  await host(ENDLESS);
  const explorer = new Explorer(page);
  await expect(explorer.element.locator(".notice")).toContainText(/\d{3},\d{3} steps/);
  await explorer.button("Stop").click();
  await explorer.solved();
  const { status, steps } = (await explorer.get("result"))!;
  expect([status, steps >= 100_000]).toEqual(["limit", true]);
  await explorer.button("Step back").click();
  await expect(explorer.element.locator(".caption:not(.rough)")).toBeVisible();
  expect(await explorer.get("step")).toBe(steps - 2);
});

test("an edit ends a long run", async ({ page, host }) => {
  await host(ENDLESS);
  const explorer = new Explorer(page);
  await expect(explorer.element.getByRole("progressbar")).toBeVisible();
  await expectQuickAnswer(explorer);
});

test("a trap inside the solver gets a message, and the next edit works", async ({ page, host }) => {
  // The solver reads the clock as it runs, so a clock that traps leaves the module as a panic would.
  await page.addInitScript(() => {
    const sabotage = `addEventListener("message", ({ data }) => { self.doomed = data.job?.request.text?.includes("doomed"); });
      const now = Date.now;
      Date.now = () => { if (self.doomed) throw new WebAssembly.RuntimeError("unreachable"); return now(); };`;
    window.Blob = class extends Blob {
      constructor(parts: BlobPart[], options?: BlobPropertyBag) {
        super(options?.type === "text/javascript" ? [sabotage, ...parts] : parts, options);
      }
    };
  });
  await host(`${EMBED}<opti-scope problem="lp"></opti-scope>`);
  const explorer = await new Explorer(page).solved();
  await explorer.setText("max doomed\ndoomed <= 1");
  await expect(explorer.element.getByRole("alert")).toContainText("has restarted");
  expect(await explorer.get("text")).toContain("doomed");
  await explorer.setText(SMALL_LP);
  await explorer.expectObjective(11);
});

test("where workers are forbidden, the page solves within a time limit and says so", async ({ page, host, errors }) => {
  await host(ENDLESS, { headers: { "Content-Security-Policy": "default-src 'self' 'wasm-unsafe-eval'" } });
  const explorer = await new Explorer(page).solved();
  expect((await explorer.get("result"))?.status).toBe("limit");
  await expect(explorer.element).toContainText("worker-src blob:");
  await expectQuickAnswer(explorer);
  expect(errors.splice(0).filter((error) => !/worker/i.test(error))).toEqual([]);
});

test("where WebAssembly is forbidden, the element names the directive to add", async ({ page, host, errors }) => {
  await host(`${EMBED}<opti-scope problem="lp"></opti-scope>`, {
    headers: { "Content-Security-Policy": "default-src 'self'" },
  });
  await expect(page.getByRole("alert")).toContainText("'wasm-unsafe-eval'");
  expect(errors.splice(0).filter((error) => !/WebAssembly/.test(error))).toEqual([]);
});

test("a stopped run stays stopped through an edit, until the reader lets it run on", async ({ page, host }) => {
  await host(ENDLESS);
  const explorer = new Explorer(page);
  await expect(explorer.element.locator(".notice")).toContainText(/\d{3},\d{3} steps/);
  await explorer.button("Stop").click();
  await explorer.solved();
  const { steps } = (await explorer.get("result"))!;
  const state = await explorer.get("state");
  await explorer.handle(/x1\b|x₁/).press("Enter");
  await expect.poll(() => explorer.get("state")).not.toBe(state);
  await expect.poll(async () => (await explorer.get("result"))?.steps).toBe(steps);
  await explorer.button("Run on").click();
  await expect(explorer.button("Stop")).toBeVisible();
});

test("Stop is there before a run has reported anything", async ({ page, host }) => {
  // A worker that never answers stands for a first step that takes minutes.
  await page.addInitScript(() => {
    const sabotage = `addEventListener("message", ({ data }) => { if (data.job?.caps.length === 0) for (;;); });`;
    window.Blob = class extends Blob {
      constructor(parts: BlobPart[], options?: BlobPropertyBag) {
        super(options?.type === "text/javascript" ? [sabotage, ...parts] : parts, options);
      }
    };
  });
  await host(`${EMBED}<opti-scope problem="lp"></opti-scope>`);
  const explorer = new Explorer(page);
  await explorer.button("Stop").click();
  await expect.poll(() => explorer.get("result")).toMatchObject({ status: "limit", steps: 0 });
});

test("a large text is edited in a worker", async ({ page, host }) => {
  await host(`${EMBED}<opti-scope problem="lp"></opti-scope>`);
  const explorer = await new Explorer(page).solved();
  await explorer.setText("\\ a long remark\n".repeat(20_000) + SMALL_LP);
  await explorer.expectObjective(11);
  await explorer.drag(/cap/, -80, 0);
  await expect.poll(async () => (await explorer.objective()) ?? 11).toBeLessThan(10.9);
});
