/** Writes the site's pages: the gallery, drawn by the product itself, the lessons and the manual. */

import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { build } from "esbuild";

import { type Api, loadApi } from "../api.ts";
import type { PageFiles } from "./bundle.ts";
import { contentsPages, type Doc, searchIndex } from "./contents.ts";
import { framed, page } from "./frame.ts";
import { home, THUMBNAIL } from "./home.ts";
import { toHtml } from "./markdown.ts";
import { withPosters } from "./posters.ts";
import { tourOf } from "./tours.ts";
import { hashOf } from "./wasm.ts";

function write(path: string, text: string): void {
  mkdirSync(dirname(join("dist", path)), { recursive: true });
  writeFileSync(join("dist", path), text);
}

function readDocs(): Doc[] {
  const read = (path: string) => {
    const markdown = readFileSync(join("docs", path), "utf8");
    return { path, markdown, title: /^# (.*)/m.exec(markdown)?.[1] ?? "" };
  };
  return files("docs")
    .filter((path) => path.endsWith(".md"))
    .map(read);
}

/** Each page of docs/ goes to the same place in the site, so that their links to each other hold. */
function writeDoc(api: Api, { path, title, markdown }: Doc, { lesson, style }: PageFiles): void {
  const base = "../".repeat(path.split("/").length - 1);
  const body = framed(base, `<article>${withPosters(api, toHtml(markdown), base, write)}</article>`);
  write(path.replace(/md$/, "html"), page(base, `${title} · optiscope`, { script: lesson, style }, body));
}

function writeLecturePage({ lecture, style }: PageFiles): void {
  const body = `<div role="main"><h1 class="unseen">Tour</h1><div id="lecture" autofocus></div></div>
<noscript>optiscope needs JavaScript.</noscript>`;
  write("tour.html", page("", "Tour · optiscope", { script: lecture, style }, body));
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
  const api = await loadApi();
  const { problems } = api.catalog();
  for (const { id, title } of problems) {
    write(`tours/${id}.json`, tourOf(id, title, readFileSync(`docs/tours/${id}.toml`, "utf8")));
    for (const theme of ["light", "dark"] as const)
      write(`gallery/${id}-${theme}.svg`, api.draw({ problem: id, theme, ...THUMBNAIL }));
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
  writeLecturePage(pageFiles);
  cpSync("www/site/icon.svg", "dist/icon.svg");
  const docs = readDocs();
  for (const doc of [...docs, ...contentsPages(problems, docs)]) writeDoc(api, doc, pageFiles);
  write("search.json", JSON.stringify(searchIndex(api, problems, docs)));
  await writeServiceWorker();
}
