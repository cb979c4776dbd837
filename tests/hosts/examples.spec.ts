/** Builds each example with its real tool, and drives it. Needs Python 3 and the package registries. */

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

import { output } from "../../scripts/shell.ts";
import { toolCache } from "../../scripts/toolchain.ts";
import { Explorer } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";

test.describe.configure({ mode: "default", timeout: 1_200_000 });

test.use({ actionTimeout: 30_000 });

const QUARTO = "1.9.38";

const tool = (name: string) => join(toolCache, "hosts/bin", name);

function run(cwd: string, command: string, ...args: string[]) {
  execFileSync(command, args, { cwd, stdio: "pipe" });
}

/** A copy of an example, with the site copied to `place` inside it. */
function example(name: string, place: string) {
  const folder = test.info().outputPath(name);
  cpSync(join("examples", name), folder, { recursive: true });
  run(folder, process.execPath, resolve("lib/cli.js"), "site", join(place, "optiscope"));
  return folder;
}

/** Steps by keyboard and drags a wall, and the host's address stays as it is. */
async function drive(explorer: Explorer, errors: string[]) {
  const { page } = await explorer.solved();
  const [address, objective] = [page.url(), await explorer.objective()];
  await explorer.button("First step").click();
  await page.keyboard.press("ArrowRight");
  expect(await explorer.get("step")).toBe(1);
  await explorer.drag(/Wall c3/, -40, 40);
  await expect.poll(() => explorer.objective()).toBeLessThan(objective! - 0.1);
  expect(page.url()).toBe(address);
  // The hosts' own pages ask for an icon that they do not have.
  expect(errors.splice(0).filter((error) => !error.includes("404"))).toEqual([]);
}

/** Starts light, as the browser prefers, and follows each use of the host's own switch. */
async function expectToFollow(
  explorer: Explorer,
  errors: string[],
  switches: Record<"dark" | "light", () => Promise<void>>,
) {
  const corner = () =>
    explorer.canvas.evaluate(
      (canvas: HTMLCanvasElement) => canvas.getContext("2d")!.getImageData(canvas.width - 1, 0, 1, 1).data[0],
    );
  await expect.poll(corner).toBeGreaterThan(200);
  await switches.dark();
  await expect.poll(corner).toBeLessThan(50);
  await switches.light();
  await expect.poll(corner).toBeGreaterThan(200);
  expect(errors.splice(0).filter((error) => !error.includes("404"))).toEqual([]);
}

test.beforeAll(() => {
  test.setTimeout(1_200_000);
  if (!existsSync(tool("pip"))) run(".", "python3", "-m", "venv", join(toolCache, "hosts"));
  run(".", tool("pip"), "install", "--quiet", "mkdocs-material", "furo", "nbconvert", "ipykernel");
});

test("plain HTML", async ({ page, serve, errors }) => {
  await drive(await Explorer.open(page, await serve({ folder: example("html", ".") })), errors);
});

test("MkDocs", async ({ page, serve, errors }) => {
  const folder = example("mkdocs", "docs");
  run(folder, tool("mkdocs"), "build");
  await drive(await Explorer.open(page, await serve({ folder: join(folder, "site") })), errors);
});

test("the dark-mode switch of Material for MkDocs", async ({ page, serve, errors }) => {
  const folder = example("mkdocs", "docs");
  const palette = [
    { scheme: "default", toggle: { icon: "material/brightness-7", name: "To dark" } },
    { scheme: "slate", toggle: { icon: "material/brightness-4", name: "To light" } },
  ];
  const theme = { name: "material", font: false, palette };
  writeFileSync(join(folder, "material.yml"), JSON.stringify({ INHERIT: "mkdocs.yml", theme }));
  run(folder, tool("mkdocs"), "build", "--config-file", "material.yml");
  await expectToFollow(await Explorer.open(page, await serve({ folder: join(folder, "site") })), errors, {
    dark: () => page.getByTitle("To dark").click(),
    light: () => page.getByTitle("To light").click(),
  });
});

test("the dark-mode switch of Furo", async ({ page, serve, errors }) => {
  const folder = example("sphinx", "_static");
  appendFileSync(join(folder, "conf.py"), 'html_theme = "furo"\n');
  run(folder, tool("sphinx-build"), ".", "_build");
  const toggle = () => page.locator(".theme-toggle:visible").click();
  await expectToFollow(await Explorer.open(page, await serve({ folder: join(folder, "_build") })), errors, {
    dark: toggle,
    light: toggle,
  });
});

test("Sphinx", async ({ page, serve, errors }) => {
  const folder = example("sphinx", "_static");
  run(folder, tool("sphinx-build"), ".", "_build");
  await drive(await Explorer.open(page, await serve({ folder: join(folder, "_build") })), errors);
});

test("mdBook, and its themes", async ({ page, serve, errors }) => {
  if (!existsSync(tool("mdbook")))
    run(".", "cargo", "install", "mdbook", "--debug", "--no-default-features", "--root", join(toolCache, "hosts"));
  const folder = example("mdbook", "src");
  run(folder, tool("mdbook"), "build");
  await drive(await Explorer.open(page, await serve({ folder: join(folder, "book") })), errors);
  const pick = async (name: string) => {
    const item = page.getByRole("menuitem", { name });
    if (!(await item.isVisible())) await page.getByTitle("Change theme").click();
    await item.click();
  };
  await expectToFollow(new Explorer(page), errors, { dark: () => pick("Navy"), light: () => pick("Rust") });
});

test("Quarto", async ({ page, serve, errors }) => {
  const hasOwn = output("quarto", ["--version"]) !== undefined;
  test.skip(!hasOwn && output("micromamba", ["--version"]) === undefined, "Install Quarto or micromamba.");
  const prefix = join(toolCache, `quarto-${QUARTO}`);
  if (!hasOwn && !existsSync(join(prefix, "bin/quarto")))
    run(".", "micromamba", "create", "--yes", "--prefix", prefix, "--channel", "conda-forge", `quarto=${QUARTO}`);
  const folder = example("quarto", ".");
  if (hasOwn) run(folder, "quarto", "render");
  else run(folder, "micromamba", "run", "--prefix", prefix, "quarto", "render");
  const site = await serve({ folder: join(folder, "_site"), path: "/course/" });
  await drive(await Explorer.open(page, `${site}notes/path.html`), errors);
});

test("reveal.js", async ({ page, serve, errors }) => {
  const folder = example("reveal", ".");
  cpSync("node_modules/reveal.js", join(folder, "reveal.js"), { recursive: true });
  await page.goto(await serve({ folder }));
  await expect(page.locator(".reveal.ready")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/#\/1$/);
  await drive(new Explorer(page), errors);
  await page.mouse.click(5, 5);
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/#\/2$/);
});

test("Jupyter, without the Python package", async ({ page, serve, errors }) => {
  const folder = example("jupyter", ".");
  run(folder, tool("jupyter-nbconvert"), "--execute", "--to", "html", "--template", "basic", "notebook.ipynb");
  await page.goto(`${await serve({ folder })}notebook.html`);
  await expect(page.frameLocator("iframe").locator(".legend")).toContainText("11");
  expect(errors.splice(0).filter((error) => !error.includes("404"))).toEqual([]);
});
