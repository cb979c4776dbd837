import { expectAccessible, Explorer } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

/** Its shortest tree has one junction, and length √3 times a side. */
const TRIANGLE = "0 0\n10 0\n5 8.660254\n";

async function answering(explorer: Explorer, text: string) {
  await explorer.setText(text);
  await explorer.solved();
  await explorer.button("Your answer").click();
  await expect(explorer.button("Start again")).toBeVisible();
  return explorer.element.locator(".caption");
}

async function click(explorer: Explorer, label: RegExp) {
  const before = (await explorer.stored()).solution;
  const { x, y } = await explorer.placeOf(label);
  await explorer.page.mouse.click(x, y);
  await expect.poll(async () => (await explorer.stored()).solution).not.toBe(before);
  await explorer.solved();
}

test("a student builds a Steiner tree, errs, reloads and beats the spanning tree", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner?method=mst`);
  const caption = await answering(explorer, TRIANGLE);
  await expect(caption).toContainText("Join all the terminals");
  await explorer.drag(/^A$/, 150, -70);
  await expect(caption).toContainText("B is not joined to A");
  for (const end of [/^B$/, /^Junction 1/, /^Junction 1/, /^C$/, /^A$/, /^B$/]) await click(explorer, end);
  await expect(caption).toContainText("close a loop");
  await page.reload();
  await expect(caption).toContainText("close a loop");
  await click(explorer, /^Remove the edge A to B/);
  await explorer.button("Settle the junctions").click();
  await expect(caption).toContainText(/length 17\.321.*That is optimal\. You beat Minimum spanning tree/s);
  expect(await explorer.get("text")).toBe(TRIANGLE);
  await expectAccessible(page);

  await explorer.button("Watch").click();
  await explorer.menu("Compare with").selectOption("edge-substitution");
  await explorer.button("Your answer").click();
  await expect(caption).toContainText("You tie with Edge substitution");
  await explorer.button("Start again").click();
  await expect(caption).toContainText("Join all the terminals");
  await explorer.button("Take back").click();
  await expect(caption).toContainText("That is optimal");
});

test("a flow shop's order is built with the pointer and changed with the keyboard's buttons", async ({
  page,
  site,
}) => {
  const explorer = await Explorer.open(page, `${site}#/flow-shop`);
  const caption = await answering(explorer, 'problem = "flow-shop"\nm = 1\nn = 1\na = [4, 1]\nb = [1, 4]\n');
  await click(explorer, /^Job 1/);
  await expect(caption).toContainText("1 job is still waiting");
  await click(explorer, /^Job 2/);
  await expect(caption).toContainText("makespan 9. That is 50% above the optimum, 6.");
  await explorer.handle(/^Job 2/).focus();
  await explorer.button("Earlier").click();
  await expect(caption).toContainText("makespan 6. That is optimal.");
});

test("a solution from a program is checked, and the instance stays", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/sat`);
  const formula = "p cnf 2 2\n1 2 0\n-1 0\n";
  await explorer.setText(formula);
  await explorer.solved();
  const caption = explorer.element.locator(".caption");
  await explorer.openFile("out.txt", "s SATISFIABLE\nv -1 2 0\n");
  await expect(caption).toContainText("Every clause holds");
  await explorer.paste("1 2");
  await expect(caption).toContainText("clause 2");
  await explorer.paste("1\n<b>7</b>");
  await expect(caption).toContainText('cannot be read. Line 2, column 1: Expected a number, but found "<b>7</b>"');
  expect(await explorer.get("text")).toBe(formula);
  await explorer.openFile("next.cnf", "p cnf 1 1\n1 0\n");
  await expect.poll(() => explorer.get("text")).toContain("p cnf 1 1");
  await explorer.menu("Problem").selectOption("queues");
  await expect(explorer.button("Watch")).toHaveAttribute("aria-pressed", "true");
});

for (const problem of ["lp", "ilp", "sat", "cover", "facilities", "pit", "superstring"]) {
  test(`an embedded ${problem} takes an answer from the keyboard`, async ({ page, host }) => {
    await host(`${EMBED}<opti-scope problem="${problem}" mode="answer" view="compact"></opti-scope>`);
    const explorer = await new Explorer(page).solved();
    const text = await explorer.get("text");
    const isDragged = ["lp", "ilp", "facilities", "superstring"].includes(problem);
    await explorer.handle(/./).press(isDragged ? "ArrowDown" : "Enter");
    await expect.poll(async () => (await explorer.stored()).solution).toMatch(/\d/);
    expect(await explorer.get("text")).toBe(text);
  });
}

test("a study plots its runs, opens an instance, and can be stopped", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/flow-shop?preset=random&method=cls&compare=mjo&set=jobs=6`);
  await explorer.unfold("Experiments");
  const fold = explorer.element.locator(".classroom");
  await fold.getByLabel("to", { exact: true }).fill("twelve");
  await explorer.button("Run the study").click();
  await expect(fold.getByRole("alert")).toContainText("Give two rising numbers");
  await fold.getByLabel("to", { exact: true }).fill("12");
  await explorer.button("Run the study").click();
  await expect(fold.getByRole("img", { name: "Ratio to the optimum" }).locator("circle")).toHaveCount(24);
  await expectAccessible(page);
  const greatest = fold.getByRole("button", { name: /^seed/ }).first();
  const [seed] = /\d+/.exec((await greatest.textContent())!)!;
  await greatest.click();
  await expect.poll(async () => (await explorer.stored()).set).toEqual({ jobs: "6", seed });
  await expect(fold.locator("circle.shown")).toHaveCount(4);

  await explorer.menu("Jobs").first().fill("10000");
  await explorer.menu("Jobs").first().press("Enter");
  await explorer.solved();
  await fold.getByLabel("to", { exact: true }).fill("2000");
  await explorer.button("Run the study").click();
  await fold.getByRole("button", { name: "Stop" }).click();
  await expect(explorer.button("Run the study")).toBeVisible();
});

test("the search for a bad case nears Hwang's ratio of 3/2, and opens its find", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner?method=mst&set=p=1&tab=experiments`);
  await explorer.button("Find a bad case").click();
  const found = explorer.element.locator(".classroom [role=status]");
  await expect(found).toContainText("10,000 small instances", { timeout: 60_000 });
  const ratio = Number(await found.locator("b").textContent());
  expect(ratio).toBeGreaterThan(1.4);
  expect(ratio).toBeLessThanOrEqual(1.5);
  await explorer.button("Open it").click();
  await expect(explorer.element.locator(".outcome").first()).toContainText(
    `${Math.round(100 * (ratio - 1))}% above the best`,
  );
});
