/** Writes the site's pages: the gallery, drawn by the product itself, the lessons and the manual. */

import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import type { ProblemInfo } from "../../www/api/index.ts";
import { counted } from "../../www/element/parts/common.ts";
import { escapeHtml } from "../../www/element/export/files.ts";
import { loadApi } from "../api.ts";
import type { PageFiles } from "./bundle.ts";
import { toHtml } from "./markdown.ts";
import { hashOf } from "./wasm.ts";

const THUMBNAIL = { width: 720, height: 450 };
const BOOK = "<i>Advances in Optimization and Approximation</i> (Du and Sun, editors, 1994)";

function write(path: string, text: string): void {
  mkdirSync(dirname(join("dist", path)), { recursive: true });
  writeFileSync(join("dist", path), text);
}

/** `base` leads from the page's folder to the site's. */
function page(base: string, title: string, { script, style }: { script: string; style: string }, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="${base}icon.svg">
<link rel="stylesheet" href="${base}${style}">
<script type="module" src="${base}${script}"></script>
${body}
</html>
`;
}

function framed(base: string, content: string, links = ""): string {
  return `<nav aria-label="Site"><a class="brand" href="${base}index.html">optiscope</a>${links}
<a href="${base}chapters.html">Chapters</a><a href="${base}embedding.html">Embed it</a><a href="${base}api.html">API</a></nav>
<main>${content}</main>
<footer>Methods from ${BOOK}. Everything runs in your browser; nothing is sent anywhere.
<p class="offline"></p></footer>`;
}

function card({ id, title, summary, methods }: ProblemInfo): string {
  const chapters = [...new Set(methods.flatMap(({ chapter }) => chapter ?? []))].sort((a, b) => a - b);
  return `<li data-problem="${id}">
<picture><source srcset="gallery/${id}-dark.svg" media="(prefers-color-scheme: dark)">
<img src="gallery/${id}-light.svg" alt="" width="${THUMBNAIL.width}" height="${THUMBNAIL.height}" loading="lazy"></picture>
<h2><a href="#/${id}">${escapeHtml(title)}</a></h2>
<p>${escapeHtml(summary)}</p>
<p class="facts">${counted(methods.length, "method")} · chapter${chapters.length > 1 ? "s" : ""} ${chapters.join(", ")} ·
<a href="lessons/${id}.html" aria-label="Lesson on ${escapeHtml(title)}">Lesson</a></p>
</li>`;
}

function home(problems: ProblemInfo[]): string {
  const gallery = `<div class="gallery">
<h1>See how an optimization algorithm works</h1>
<p class="lead">Drag an instance, step through the run in both directions, race one method against another, and watch the
theorems hold on your own data. Pick a problem, or drop a file on this page.</p>
<p id="alert" role="alert" hidden></p>
<ul class="cards">${problems.map(card).join("\n")}</ul>
</div>`;
  return `<div id="home" hidden>${framed("", gallery)}</div>
<main id="workspace" hidden></main>
<noscript>optiscope needs JavaScript.</noscript>
<template><h1 class="unseen"></h1><opti-scope><a slot="brand" class="brand" href="#/">optiscope</a><a slot="links" class="lesson">Lesson</a></opti-scope></template>`;
}

/** Each page of docs/ goes to the same place in the site, so that their links to each other hold. */
function writeDocs(problems: ProblemInfo[], { lesson, style }: PageFiles): void {
  cpSync("docs", "dist", { recursive: true, filter: (path) => !path.endsWith(".md") && !path.endsWith("images") });
  for (const path of files("docs").filter((path) => path.endsWith(".md"))) {
    const markdown = readFileSync(join("docs", path), "utf8");
    const base = "../".repeat(path.split("/").length - 1);
    const problem = problems.find(
      ({ id }) => path === `lessons/${id}.md` || (path.startsWith("lessons/") && markdown.includes(`problem="${id}"`)),
    );
    const links = problem ? `<a href="${base}index.html#/${problem.id}">Open the explorer</a>` : "";
    const title = `${/^# (.*)/m.exec(markdown)?.[1] ?? ""} · optiscope`;
    write(
      path.replace(/md$/, "html"),
      page(base, title, { script: lesson, style }, framed(base, `<article>${toHtml(markdown)}</article>`, links)),
    );
  }
}

function files(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
}

async function writeServiceWorker(): Promise<void> {
  // No page of the site loads the standalone script.
  const contents = files("dist")
    .filter((path) => path !== "optiscope.standalone.js")
    .map((path) => ({ path, bytes: readFileSync(join("dist", path)) }));
  const sizes = contents.map(({ path, bytes }) => [path, gzipSync(bytes, { level: 1 }).length] as const);
  const version = hashOf(...contents.map(({ bytes }) => bytes));
  const define = { SITE: JSON.stringify({ version, files: Object.fromEntries(sizes) }) };
  await build({
    entryPoints: ["www/site/offline.ts"],
    outfile: "dist/offline.js",
    bundle: true,
    minify: true,
    format: "iife",
    define,
  });
}

export async function writeSite(pageFiles: PageFiles): Promise<void> {
  const { catalog, draw } = await loadApi();
  const { problems } = catalog();
  for (const { id } of problems) {
    for (const theme of ["light", "dark"] as const)
      write(`gallery/${id}-${theme}.svg`, draw({ problem: id, theme, ...THUMBNAIL }));
  }
  write(
    "index.html",
    page(
      "",
      "optiscope: see how an optimization algorithm works",
      { script: pageFiles.site, style: pageFiles.style },
      home(problems),
    ),
  );
  cpSync("www/site/icon.svg", "dist/icon.svg");
  writeDocs(problems, pageFiles);
  await writeServiceWorker();
}
