/** A smoke test of the headline explorers in a stock Firefox, which `FIREFOX` names. */

import { firefox } from "@playwright/test";

import { Explorer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

const executablePath = process.env.FIREFOX;

for (const problem of ["lp", "sat", "steiner", "cover"]) {
  test(`the ${problem} explorer solves, steps and edits in Firefox`, async ({ site }) => {
    test.skip(executablePath === undefined, "Set FIREFOX to the browser's path.");
    const browser = await firefox.launch({ channel: "moz-firefox", executablePath });
    const explorer = await Explorer.open(await browser.newPage(), `${site}#/${problem}`);
    expect(["solved", "feasible"]).toContain((await explorer.get("result"))?.status);
    const [last, state] = [await explorer.pixels(), await explorer.get("state")];
    await explorer.drag(/./, 40, -30);
    await expect.poll(() => explorer.get("state")).not.toBe(state);
    await explorer.button("First step").click();
    await expect.poll(() => explorer.pixels()).not.toBe(last);
    await browser.close();
  });
}
