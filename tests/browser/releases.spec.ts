import type { Page } from "@playwright/test";

import { test } from "../support/deployment.ts";
import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect } from "../support/fixtures.ts";

const keptFiles = (page: Page) =>
  page.evaluate(async () => {
    const cache = await caches.open((await caches.keys()).at(-1) ?? "");
    return (await cache.keys()).map(({ url }) => new URL(url).pathname.replace(/-[0-9A-Z]{8}\./, "."));
  });

async function openAndKeep(page: Page, address: string) {
  const explorer = await Explorer.open(page, `${address}#/lp`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const used = loaded.map((url) => new URL(url).pathname.replace(/-[0-9A-Z]{8}\./, "."));
  await expect.poll(async () => (await keptFiles(page)).sort()).toEqual(["/index.html", ...used].sort());
  return explorer;
}

test.describe("without the offline copy", () => {
  test.use({ serviceWorkers: "block" });

  for (const [needed, ask] of [
    ["script", (explorer: Explorer) => explorer.button("Export").click()],
    [
      "module",
      (explorer: Explorer) => explorer.element.evaluate((element) => element.open(new File(["max x"], "a.lp"))),
    ],
  ] as const) {
    test(`a tab that misses a ${needed} after a deploy offers a reload that keeps the work`, async ({
      page,
      deployment,
    }) => {
      const explorer = await Explorer.open(page, `${deployment.address}#/lp`);
      await explorer.setText(SMALL_LP);
      await expect(page).toHaveURL(/state=/);
      deployment.publishNext();
      await ask(explorer);
      await expect(page.getByRole("alert")).toContainText("This site was updated");
      await Promise.all([page.waitForEvent("load"), explorer.button("Reload").click()]);
      await explorer.expectObjective(11);
      await explorer.button("Export").click();
      await expect(page.getByRole("dialog")).toBeVisible();
    });
  }

  test("a download that fails once is retried unasked, the first one included", async ({ page, deployment }) => {
    const failed = new Set<string>();
    deployment.interfere = ({ url = "" }, response) =>
      url.endsWith(".wasm") && !failed.has(url) && failed.add(url) && response.writeHead(503).end();
    await Explorer.open(page, `${deployment.address}#/lp`);
    expect(failed.size).toBe(2);
  });

  for (const module of ["painter", "lp"]) {
    test(`after the ${module} module has failed again and again, a button tries once more`, async ({
      page,
      deployment,
    }) => {
      deployment.interfere = ({ url, socket }) => url?.startsWith(`/wasm/${module}-`) && socket.destroy();
      await page.goto(`${deployment.address}#/lp`);
      await expect(page.getByRole("alert")).toContainText("could not download");
      deployment.interfere = () => false;
      await page.getByRole("button", { name: "Try again" }).click();
      await new Explorer(page).solved();
    });
  }
});

test("a first visit fetches only what it uses", async ({ page, deployment }) => {
  await openAndKeep(page, deployment.address);
  const modules = deployment.requests.flatMap((path) => /^\/wasm\/(.*)-/.exec(path)?.[1] ?? []);
  expect(new Set(modules)).toEqual(new Set(["painter", "lp"]));
  expect(deployment.requests.filter((path) => /lessons|standalone|program/.test(path))).toEqual([]);
});

for (const [trouble, status] of [["hangs"], ["answers 503", 503], ["answers 404", 404]] as const) {
  test(`what was used still opens when the server ${trouble}`, async ({ page, deployment }) => {
    const explorer = await openAndKeep(page, deployment.address);
    deployment.interfere = (_, response) => !status || response.writeHead(status).end();
    await page.reload();
    await explorer.setText(SMALL_LP);
    await explorer.expectObjective(11);
  });
}

test("the whole site can be kept, and then works offline", async ({ page, deployment }) => {
  await page.goto(deployment.address);
  await page.getByRole("button", { name: /^Keep everything offline \(\d+\.\d MB\)$/ }).click();
  await expect(page.getByRole("progressbar", { name: "Keeping the site offline" })).toBeVisible();
  await expect(page.getByRole("status")).toHaveText("The whole site works offline on this device.");
  deployment.interfere = ({ socket }) => socket.destroy();
  await page.goto(`${deployment.address}lessons/sat.html`);
  const explorer = await Explorer.open(page, `${deployment.address}index.html#/pit`);
  await explorer.unfold("Instance");
  await expect(explorer.element.locator(".cm-content")).toBeVisible();
});

test("a new release is fetched behind the kept one, and takes over whole", async ({ page, deployment }) => {
  const explorer = await openAndKeep(page, deployment.address);
  const before = await keptFiles(page);
  await explorer.setText(SMALL_LP);
  await expect(page).toHaveURL(/state=/);
  deployment.publishNext();
  await explorer.button("Export").click();
  await Promise.all([page.waitForEvent("load"), explorer.button("Reload").click()]);
  await explorer.expectObjective(11);
  expect(await page.locator("script").getAttribute("src")).toMatch(/^site-Z/);
  expect(await keptFiles(page)).toEqual(expect.arrayContaining(before));
  deployment.interfere = ({ socket }) => socket.destroy();
  await page.reload();
  await explorer.expectObjective(11);
});

test("a malformed range leaves the local server running", async ({ deployment, request }) => {
  for (const range of ["bytes=9-2", "bytes=-", "bytes=x-y", "lines=1", "bytes=5--3"]) {
    expect((await request.get(`${deployment.address}icon.svg`, { headers: { range } })).status()).toBe(200);
  }
});
