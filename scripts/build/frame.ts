/** What every page of the site has around its content. */

import { escapeHtml } from "../../www/element/export/files.ts";

export const BOOK = "<i>Advances in Optimization and Approximation</i> (Ding-Zhu Du and Jie Sun, editors, 1994)";

const MENU = {
  Course: "index.html#course",
  Explorers: "index.html#explorers",
  Lessons: "lessons.html",
  "For teachers": "teachers.html",
  "The book": "chapters.html",
  Manual: "manual.html",
};

/** `base` leads from the page's folder to the site's. */
export function page(
  base: string,
  title: string,
  { script, style }: { script: string; style: string },
  body: string,
): string {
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

export function framed(base: string, content: string): string {
  const links = Object.entries(MENU).map(([name, path]) => `<a href="${base}${path}">${name}</a>`);
  return `<nav aria-label="Site"><a class="brand" href="${base}index.html">optiscope</a>${links.join("")}
<div class="search" role="search"><input type="search" aria-label="Search problems, methods and lessons" placeholder="Search" autocomplete="off">
<div class="found" hidden><p role="status"></p><ul></ul></div></div></nav>
<main>${content}</main>
<footer>Methods from ${BOOK}. Everything runs in your browser; nothing is sent anywhere.
<p class="offline"></p></footer>`;
}
