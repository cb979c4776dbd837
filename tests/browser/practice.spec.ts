import { loadApi } from "../../scripts/api.ts";
import { expectAccessible, Explorer } from "../support/explorer.ts";
import { EMBED, expect, test } from "../support/fixtures.ts";

/** Prim's method joins B (3 away), then C (4 from B), then D (6 from C): a tree of length 13. */
const POINTS = "0 0\n3 0\n3 4\n9 4\n";
const figure = (attributes: string, text = POINTS) =>
  `${EMBED}<opti-scope ${attributes}><script type="text/plain">${text}</script></opti-scope>`;

test("a student takes the steps, errs, is helped, takes back, reloads and finishes", async ({ page, site }) => {
  const explorer = await Explorer.open(page, `${site}#/steiner`);
  await explorer.setText(POINTS);
  await expect(explorer.element.locator(".question")).toContainText("4 terminals");
  const [b, c] = [await explorer.placeOf(/^B /), await explorer.placeOf(/^C /)];
  await explorer.button("Your turn").click();
  const caption = explorer.element.locator(".caption");
  const record = explorer.element.locator(".counter");
  await expect(caption).toContainText("Which terminal joins it first?");
  await expect(explorer.element.locator(".outcome")).toHaveText("answer hidden");

  await page.mouse.click(c.x, c.y);
  await expect(caption).toContainText(/Not C: .* has length 5\. Another terminal is only 3 away/);
  await expectAccessible(page);
  // A click beside the options edits nothing.
  await page.mouse.click(b.x + 60, b.y - 30);
  await page.mouse.click(b.x, b.y);
  await expect(record).toHaveText("Move 2 · 1 mistake");
  expect(await explorer.get("text")).toBe(POINTS);

  await explorer.button("Hint").click();
  await expect(caption).toContainText("It is close to B");
  await explorer.button("Show me").click();
  await expect(record).toHaveText("Move 3 · 1 mistake");
  await explorer.button("Take back").click();
  await expect(record).toHaveText("Move 2 · 1 mistake");
  await page.reload();
  await expect(record).toHaveText("Move 2 · 1 mistake");
  await explorer.button("C").press("Enter");
  await expect(record).toHaveText("Move 3 · 1 mistake");
  await explorer.button("D").click();
  await expect(caption).toContainText(/Done in 3 moves, with 1 mistake and no hints.*length 13/s);

  await explorer.button("Watch the model run").click();
  await expect(record).toHaveText("1 / 4");
  await explorer.button("Your turn").click();
  await expect(caption).toContainText("Done in 3 moves");
  await explorer.setText(`${POINTS}9 9\n`);
  await expect(record).toHaveText("Move 1 · 0 mistakes");
  await explorer.button("Undo").click();
  await expect(caption).toContainText("Done in 3 moves");
});

for (const { id: problem, methods } of (await loadApi()).catalog().problems) {
  for (const { id: method } of methods.filter(({ practice }) => practice)) {
    test(`the exercise for ${problem}'s ${method} can be done with the pointer alone`, async ({ page, site }) => {
      const explorer = await Explorer.open(page, `${site}#/${problem}?preset=exercise&method=${method}&mode=practice`);
      const made = async () => (await explorer.stored()).moves ?? [];
      const { practise } = await loadApi();
      const request = { problem, method, preset: "exercise" };
      for (let moves: string[] = [], turn; !(turn = practise({ ...request, moves })).done; moves = await made()) {
        const { id } = turn.options.find(({ id }) => practise({ ...request, moves: [...moves, id] }).mistakes === 0)!;
        await expect(async () => {
          const { x, y } = (await explorer.placeOfOption(id))!;
          await page.mouse.click(x, y);
          await expect.poll(made, { timeout: 2000 }).toEqual([...moves, id]);
        }).toPass({ timeout: 20_000 });
        await explorer.solved();
      }
      await expect(explorer.element.locator(".caption")).toContainText("with no mistakes and no hints");
    });
  }
}

test("an embedded exercise announces each move", async ({ page, host }) => {
  await host(figure('problem="steiner" method="mst" mode="practice" view="figure"'));
  const explorer = await new Explorer(page).solved();
  await page.evaluate('heard = []; addEventListener("optiscope-move", ({ detail }) => heard.push(detail))');
  for (const [count, option] of ["D", "B"].entries()) {
    await explorer.button(option).click();
    await expect.poll(() => page.evaluate("heard.length")).toBe(count + 1);
  }
  expect(await page.evaluate("heard")).toEqual([
    { move: "D", legal: false, mistakes: 1, done: false },
    { move: "B", legal: true, mistakes: 1, done: false },
  ]);
});

test("moves that do not fit get a message and a way out", async ({ page, host }) => {
  const state = {
    optiscope: 1,
    problem: "steiner",
    text: POINTS,
    method: "mst",
    mode: "practice",
    moves: ["B", "<Z>"],
  };
  await host(figure("", JSON.stringify(state)));
  await expect(page.getByRole("alert")).toContainText('Move 2, "<Z>", is not on offer');
  await page.getByRole("button", { name: "Clear the moves" }).click();
  await expect(page.locator(".caption")).toContainText("Which terminal joins it first?");
});

test("a prediction hides the answer until the end, and judges a guess", async ({ page, host }) => {
  // Picard's iteration halves the start, which is (−8, −8).
  const halving = 'problem = "fixed-point"\nT = ["x1/2", "x2/2"]\nbox = [[-10, 10], [-10, 10]]\n';
  await host(figure('problem="fixed-point" method="picard" mode="predict"', halving));
  const explorer = await new Explorer(page).solved();
  await expect(explorer.element.locator(".counter")).toHaveText("1 / ?");
  await expect(explorer.element.locator(".outcome")).toHaveText("answer hidden");
  const [low, high] = [await explorer.placeOf(/corner \(−10/), await explorer.placeOf(/corner \(10/)];
  const guess = (share: number) => page.mouse.click(low.x + share * (high.x - low.x), low.y + share * (high.y - low.y));
  await guess(0.3);
  await expect(explorer.element.locator(".caption")).toContainText("Your guess was spot on.");
  // From (−4, −4) the point goes to (−2, −2), which is 7.1 from (3, 3).
  await guess(0.65);
  await expect(explorer.element.locator(".caption")).toContainText(
    /Your guess was 7(\.[012])? away, on a move of 2\.8\./,
  );
  await explorer.unfold("Steps");
  await expect(explorer.element.locator("tr.step")).toHaveCount(3);
  await explorer.button("Last step").click();
  await expect(explorer.element.locator(".outcome")).toContainText("fixed point at (0, 0)");
});
