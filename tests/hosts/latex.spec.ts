/** Compiles figures, tables and handouts with pdflatex, and reads the pages back. */

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { loadApi } from "../../scripts/api.ts";
import { pdflatex, poppler } from "../../scripts/toolchain.ts";
import { Explorer, SMALL_LP } from "../support/explorer.ts";
import { expect, test } from "../support/fixtures.ts";
import { NAMED_LP } from "../support/names.ts";

test.describe.configure({ mode: "default", timeout: 1_200_000 });

const { catalog, draw, handout } = await loadApi();

const inDocument = (body: string, kind = "article") =>
  `\\documentclass{${kind}}\\usepackage{tikz,amssymb}\\parindent=0pt\\begin{document}\n${body}\n\\end{document}\n`;

const PDF = "document.pdf";

function tool(command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd: test.info().outputPath(), maxBuffer: 1 << 28 });
}

/** Returns the text of each page. Nothing may be missing, stick out of a page, or be set in a bitmap font. */
function compile(source: string) {
  writeFileSync(test.info().outputPath("document.tex"), source);
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
  const { status } = spawnSync(pdflatex(), [...flags, "document.tex"], {
    cwd: test.info().outputPath(),
    stdio: "ignore",
  });
  const log = readFileSync(test.info().outputPath("document.log"), "latin1");
  expect(log.match(/^(!|Missing character|Overfull|LaTeX Font Warning).*\n.*/gm)).toBeNull();
  expect(status).toBe(0);
  expect(tool(poppler("pdffonts"), PDF).toString()).not.toContain("Type 3");
  return tool(poppler("pdftotext"), "-layout", PDF, "-").toString().split("\f").slice(0, -1);
}

for (const { id: problem, title } of catalog().problems) {
  test(`the figure and the handout of ${problem} compile`, () => {
    const figures = [draw({ problem, format: "tikz" }), draw({ problem, format: "tikz", clean: true, answer: false })];
    const pages = compile(inDocument(figures.join("\\newpage\n")));
    expect(pages).toHaveLength(2);
    for (const page of pages) expect(page.trim().split(/\s+/).length).toBeGreaterThan(3);
    const text = compile(handout({ problem, worksheet: true, steps: [0, 1, "last"] })).join("");
    expect(text.replace(/\s+/g, " ")).toContain(`Key: ${title.split(" ")[0]}`);
  });
}

test("a worksheet has no answer before its key, which starts a page", () => {
  const pages = compile(handout({ text: SMALL_LP, method: "simplex", worksheet: true }));
  const key = pages.findIndex((page) => page.startsWith("Key"));
  const [sheet, answers] = [pages.slice(0, key), pages.slice(key)].map((part) => part.join(""));
  expect(sheet).toMatch(/maximise\s+3x \+ 2y/);
  expect(sheet).toContain("Step 4");
  expect(sheet).not.toMatch(/\b11\b|\(3, 1\)|replaced/);
  expect(answers).toContain("The maximum is 11");
});

test("a figure fits a slide, and takes the document's colours", () => {
  const figure = draw({ text: SMALL_LP, format: "tikz", clean: true });
  const slide = `\\definecolor{optiPaper}{HTML}{FF0000}\\begin{frame}{Simplex}\n${figure}\\end{frame}`;
  expect(compile(inDocument(slide, "beamer"))).toHaveLength(1);
  const pixels = tool(poppler("pdftoppm"), "-r", "40", PDF);
  expect(pixels.includes(Buffer.from("ff0000".repeat(20), "hex"))).toBe(true);
});

test("names stay text, and letters that pdflatex lacks show as their code points", () => {
  const text = compile(handout({ text: NAMED_LP, method: "simplex", worksheet: true })).join("");
  for (const part of ["b%&\\x", "\\input{secret}", "q$#", "[row]*", "<img/src=x>|", "6771"]) {
    expect(text).toContain(part);
  }
});

test("every letter of our typefaces can be set, in a name and in a subscript", () => {
  const letters = readFileSync("src/paint/advances.tsv", "utf8")
    .split("\n")
    .slice(2)
    .map((line) => line[0] ?? "");
  const names = letters
    .join("")
    .match(/.{1,24}/g)!
    .flatMap((part) => [`n${part}`, `x_{${part}}`].map((name) => name.replace(/\s/g, "")));
  const rows = names.map((name) => ` L ${name}\n`).join("");
  const entries = names.map((name) => ` x ${name} 1\n`).join("");
  const text = `NAME letters\nROWS\n N cost\n${rows}COLUMNS\n x cost -1\n${entries}ENDATA\n`;
  expect(compile(handout({ text, method: "simplex" })).join("")).toContain("Result.");
});

test("the largest picture that is accepted compiles", () => {
  const text = (size: number) =>
    Array.from({ length: size }, (_, i) => `${(i * 7919) % 1009} ${(i * i * 31) % 997}`).join("\n");
  const attempt = (size: number) => draw({ problem: "steiner", method: "mst", text: text(size), format: "tikz" });
  let largest = "";
  expect(() => {
    for (let size = 1000; size < 20_000; size += 250) largest = attempt(size);
  }).toThrow("limit for TikZ");
  expect(compile(inDocument(largest))).toHaveLength(1);
});

test("what the page copies and saves compiles, however far it is zoomed", async ({ page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const explorer = await Explorer.open(page, `${site}#/lp?method=simplex`);
  await explorer.setText(NAMED_LP);
  await explorer.expectObjective(11);
  for (let turn = 0; turn < 25; turn++) await explorer.button("Zoom in").click();
  const parts = [readFileSync(await explorer.exported("TikZ"), "utf8")];
  for (const what of ["the program", "this step's table", "the list of steps"]) {
    await explorer.button(`Copy ${what} as LaTeX`).click();
    await expect(explorer.element.locator("dialog output")).toHaveText(`Copied ${what} as LaTeX.`);
    parts.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  const wide = "\\pdfpagewidth=60cm\\hsize=50cm\n";
  expect(compile(inDocument(wide + parts.join("\n\n"))).join("")).toContain("subject to");
});
