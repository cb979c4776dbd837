import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const frozen = JSON.parse(readFileSync("tests/frozen/version-1.json", "utf8"));

/** The format of a packed link, written again from its description in the manual. */
function pack(json: string) {
  const letters = deflateSync(json).toString("base64").replace(/=/g, "");
  return `#/lp?v=1&state=${letters.replaceAll("Z", "Z0").replaceAll("+", "Z1").replaceAll("/", "Z2")}`;
}

async function shared(explorer: Explorer, label: string) {
  await explorer.button("Share").click();
  return explorer.element.getByRole("textbox", { name: label, exact: true }).inputValue();
}

for (const { fragment, state, objective } of frozen.links) {
  test(`a frozen link opens whole: ${fragment.slice(0, 48)}`, async ({ page, site }) => {
    const explorer = await Explorer.open(page, site + fragment);
    expect(JSON.parse(await explorer.get("state"))).toMatchObject(state);
    await explorer.expectObjective(objective);
  });
}

test("a frozen file opens whole", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.element.locator("[type=file]").setInputFiles("tests/frozen/version-1.optiscope.json");
  await explorer.expectObjective(11);
  expect(await explorer.get("state")).toBe(readFileSync("tests/frozen/version-1.optiscope.json", "utf8").trim());
});

test("a link holds the instance, methods, parameters and step, in letters and digits", async ({
  page,
  site,
  context,
}) => {
  const explorer = await Explorer.open(page, `${site}#/lp?preset=random&compare=simplex&set=seed=7;alpha=0.5&step=3`);
  const link = await shared(explorer, "link");
  expect(link).toMatch(/#\/lp\?v=1&state=[\da-zA-Z]+$/);
  const copy = await Explorer.open(await context.newPage(), `${link}).`);
  for (const key of ["text", "step", "result"] as const) expect(await copy.get(key)).toEqual(await explorer.get(key));
  expect(JSON.parse(await copy.get("state"))).toMatchObject({ compare: ["simplex"], set: { alpha: "0.5" } });
});

for (const label of ["embed code", "iframe"]) {
  test(`the copied ${label} shows the same state`, async ({ page, site, host }) => {
    const explorer = await Explorer.open(page, `${site}#/lp?method=simplex&step=1`);
    await explorer.setText(`\\ </script><b>\n${SMALL_LP}`);
    await explorer.expectObjective(11);
    await host(await shared(explorer, label));
    const element = (label === "iframe" ? page.frameLocator("iframe") : page).locator("opti-scope");
    await expect(element.locator(".counter")).toHaveText(/^2 \//);
    await expect(element).toHaveJSProperty("text", `\\ </script><b>\n${SMALL_LP}`);
    await expect(element).toHaveAttribute("view", "compact");
  });
}

const good = pack(JSON.stringify({ optiscope: 1, problem: "lp", text: SMALL_LP }));
for (const [kind, fragment, message] of [
  ["cut short", good.slice(0, -9), /damaged/],
  ["of the wrong shape", pack('{"optiscope":1,"problem":"lp","set":{"a":[]}}'), /damaged/],
  ["newer", good.replace("v=1", "v=2"), /newer version/],
  ["over-expanding", pack(" ".repeat(40 << 20)), /unpacks to more than 8 MB/],
] as const) {
  test(`a link that is ${kind} gets a clear message`, async ({ page, site }) => {
    await page.goto(site + fragment);
    await expect(page.getByRole("alert")).toHaveText(message);
  });
}

test("an instance too large for a link survives a reload, and is offered as a file", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/lp`);
  const noise = Array.from({ length: 2000 }, (_, i) => `\\ ${Math.sin(i)}\n`).join("");
  await explorer.setText(noise + SMALL_LP);
  await expect(page).toHaveURL(/local/);
  await page.reload();
  await explorer.expectObjective(11);
  await explorer.button("Share").click();
  await expect(explorer.element.getByRole("dialog")).toContainText("too large for a link");
  expect(JSON.parse(readFileSync(await explorer.exported("File to open here"), "utf8")).text).toBe(noise + SMALL_LP);
});

test("work survives a reload even where storage is denied", async ({ page, site }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "caches", "indexedDB"])
      Object.defineProperty(window, name, { get: deny });
  });
  const explorer = await Explorer.open(page, `${site}#/lp`);
  await explorer.setText(SMALL_LP);
  await expect(page).toHaveURL(/state=/);
  await page.reload();
  await explorer.expectObjective(11);
});
