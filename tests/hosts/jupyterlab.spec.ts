/** Drives the Python package in JupyterLab. Like every test, these fail on a request that leaves this computer. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { installWheel, pythonTools } from "../../scripts/python.ts";
import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { test as base, expect } from "../support/fixtures.ts";
import { Lab, notebookOf } from "../support/jupyter.ts";

let programs: string;

const test = base.extend<{ lab: Lab }>({
  async lab({ page, errors }, use) {
    const lab = await Lab.start(page, programs, test.info().outputPath("lab"));
    page.on("dialog", (leaving) => void leaving.accept());
    await use(lab);
    await page.close();
    await lab.stop();
    // JupyterLab logs each saved widget whose kernel is gone.
    expect(errors.splice(0).filter((error) => !error.includes("widget model not found"))).toEqual([]);
  },
});

test.describe.configure({ mode: "default", timeout: 300_000 });
test.use({ viewport: { width: 1400, height: 1100 } });

test.beforeAll(() => {
  test.setTimeout(1_200_000);
  programs = pythonTools("python/requirements.txt", "tests/hosts/requirements.txt");
  installWheel(programs);
});

const SHOW = `import optiscope\nfigure = optiscope.show(${JSON.stringify(SMALL_LP)}, method="simplex", controls="text")\nfigure`;
const PRINT = `print(figure.step, figure.result and figure.result["objective"], figure.error, repr(figure.text))`;

test("text, step and result pass both ways, and the figure survives a reload", async ({ page, lab }) => {
  const assign = String.raw`figure.text = "max x + y\nx <= 2\ny <= 5"; figure.step = 1`;
  await lab.open("sync.ipynb", notebookOf([SHOW, PRINT, assign, `figure.text = "max x +* y"`]));
  await lab.run(0);
  const figure = new Explorer(page);
  await figure.expectObjective(11);
  await expect(page.locator(".optiscope-still")).toBeHidden();
  await lab.expectPrinted(1, `${(await figure.get("result"))!.steps - 1} 11 None`);

  await figure.button("First step").click();
  await page.keyboard.press("ArrowRight");
  await lab.expectPrinted(1, /^1 11 None/);
  await figure.drag(/Wall cap/, -40, 0);
  await expect.poll(() => figure.objective()).toBeLessThan(10.9);
  await lab.expectPrinted(1, ` ${await figure.objective()} None`);

  // These letters are JupyterLab's shortcuts for adding, deleting and cutting cells.
  await figure.element.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("max a + b + dd + x\na + b + dd + x <= 6");
  await figure.expectObjective(6);
  await expect(page.locator(".jp-Notebook .jp-Cell")).toHaveCount(4);
  await lab.expectPrinted(1, "6 None 'max a + b + dd + x");

  await lab.run(2);
  await figure.expectObjective(7);
  await lab.expectPrinted(1, /^1 7 None/);
  await lab.saveWithPictures("sync.ipynb", 1);
  await lab.open("sync.ipynb");
  await figure.expectObjective(7);
  expect(await figure.get("step")).toBe(1);

  await lab.command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await expect(figure.element).toHaveAttribute("theme", "dark");
  await lab.run(3);
  await lab.expectPrinted(1, /None .*[Ll]ine 1/);
});

test("an assignment in a run of all cells is not undone by the page's earlier report", async ({ page, lab }) => {
  const cells = [SHOW, "import time; time.sleep(3)", "figure.step = 1", PRINT];
  await lab.open("all.ipynb", notebookOf(cells));
  for (let run = 0; run < 2; run++) {
    await lab.command("notebook:run-all-cells");
    await lab.expectPrinted(3, /^1 11 None/);
    expect(await new Explorer(page).get("step")).toBe(1);
  }
});

test("two views of one figure follow each other", async ({ page, lab }) => {
  const show = `import optiscope\nfigure = optiscope.show(problem="lp", preset="pentagon", view="figure", height=330)\nfigure`;
  await lab.open("views.ipynb", notebookOf([show, "figure"]));
  await lab.command("notebook:run-all-cells");
  const [one, other] = [new Explorer(page), new Explorer(page, 1)];
  await one.expectObjective(8);
  await other.expectObjective(8);
  await other.setText(SMALL_LP);
  await one.expectObjective(11);
  await one.setText("max x\nx <= 2\n");
  await other.expectObjective(2);
});

test("ten figures save ten pictures and no program, which show without a kernel and without trust", async ({
  page,
  lab,
}) => {
  const limits = Array.from({ length: 10 }, (_, index) => index + 1);
  const show = (limit: number) =>
    `figures.append(optiscope.show([2, 1], A_ub=[[1, 1]], b_ub=[${limit}], maximize=True))\nfigures[-1]`;
  const print = `print([each.result and round(each.result["objective"]) for each in figures])`;
  await lab.open("ten.ipynb", notebookOf(["import optiscope\nfigures = []", print, ...limits.map(show)]));
  await lab.command("@jupyter-widgets/jupyterlab-manager:saveWidgetState");
  await lab.command("notebook:run-all-cells");
  await lab.expectPrinted(1, `[${limits.map((limit) => 2 * limit).join(", ")}]`);
  const saved = await lab.saveWithPictures("ten.ipynb", 10);
  expect(saved).toContain("application/vnd.jupyter.widget-state+json");
  expect(saved.length).toBeLessThan(600_000);

  const expectPicture = async () => {
    const picture = lab.cell(2).locator("img");
    await expect(picture).toBeVisible();
    await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(640);
    await expect(page.locator("opti-scope")).toHaveCount(0);
  };
  await lab.command("notebook:shutdown-kernel");
  await lab.open("ten.ipynb");
  await expectPicture();
  await lab.open("stranger.ipynb", saved.replace("import optiscope", "import  optiscope"));
  await expectPicture();
});

test("the example runs, and opens again with its pictures and no error", async ({ page, lab }) => {
  await lab.open("explorers.ipynb", readFileSync("examples/jupyter/explorers.ipynb", "utf8"));
  await lab.command("notebook:run-all-cells");
  for (const [index, objective] of [11, -8.5, 40].entries()) await new Explorer(page, index).expectObjective(objective);
  await lab.saveWithPictures("explorers.ipynb", 4);
  await lab.command("notebook:shutdown-kernel");
  await lab.open("explorers.ipynb");
  const error = lab.cell(1).getByText("model not found");
  await expect(error).toBeAttached();
  await expect(error).toBeHidden();
  await expect(lab.cell(1).locator("img")).toBeVisible();
});

test("without a browser, a notebook runs to its end, and each figure shows its text", () => {
  const args = ["--execute", "--to", "markdown", "--stdout", "examples/jupyter/explorers.ipynb"];
  const env = { ...process.env, PATH: programs + delimiter + process.env.PATH };
  const markdown = execFileSync(join(programs, "jupyter-nbconvert"), args, { env, encoding: "utf8", stdio: "pipe" });
  expect(markdown).toContain("wood: 5 chairs + 9 tables &lt;= 45");
  expect(markdown.match(/when the cell is run in a browser/g)).toHaveLength(4);
});
