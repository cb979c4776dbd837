/** The home page: a live figure, the course, and a card for each explorer. */

import type { ProblemInfo } from "../../www/api/index.ts";
import { escapeHtml } from "../../www/element/export/files.ts";
import { counted } from "../../www/element/parts/common.ts";
import { BOOK, framed } from "./frame.ts";

export const THUMBNAIL = { width: 560, height: 385 };

/** The catalog begins with this many headline explorers. */
const HEADLINES = 4;

const COURSE = [
  { title: "Corners", topic: "Solving by drawing", path: "course/1-corners.html" },
  { title: "Simplex", topic: "From corner to corner", path: "course/2-simplex.html" },
  { title: "Duality", topic: "Prices and proofs", path: "course/3-duality.html" },
  { title: "The central path", topic: "Through the inside", path: "course/4-central-path.html" },
  { title: "Whole numbers", topic: "Branching and cutting", path: "course/5-whole-numbers.html" },
  { title: "Hard problems", topic: "Formulas, covers and trees", path: "course/6-hard-problems.html" },
];

function card({ id, title, summary, methods }: ProblemInfo): string {
  const chapters = [...new Set(methods.flatMap(({ chapter }) => chapter ?? []))].sort((a, b) => a - b);
  return `<li data-problem="${id}">
<picture><source srcset="gallery/${id}-dark.svg" media="(prefers-color-scheme: dark)">
<img src="gallery/${id}-light.svg" alt="" width="${THUMBNAIL.width}" height="${THUMBNAIL.height}" loading="lazy"></picture>
<h3><a href="#/${id}">${escapeHtml(title)}</a></h3>
<p>${escapeHtml(summary)}</p>
<p class="facts">${counted(methods.length, "method")} · chapter${chapters.length > 1 ? "s" : ""} ${chapters.join(", ")} ·
<a href="lessons/${id}.html" aria-label="Lesson on ${escapeHtml(title)}">Lesson</a></p>
</li>`;
}

/** Problems under their groups' names, in the order of the catalog. */
export function grouped(problems: ProblemInfo[]): [string, ProblemInfo[]][] {
  const names = [...new Set(problems.map(({ group }) => group))];
  return names.map((name) => [name, problems.filter(({ group }) => group === name)]);
}

function cards(heading: string, problems: ProblemInfo[], id = ""): string {
  return `<h2${id && ` id="${id}"`}>${heading}</h2><ul class="cards">${problems.map(card).join("\n")}</ul>`;
}

export function home(problems: ProblemInfo[]): string {
  const units = COURSE.map(({ title, topic, path }) => `<li><a href="${path}"><b>${title}</b> ${topic}</a></li>`);
  const methods = problems.reduce((sum, { methods }) => sum + methods.length, 0);
  const gallery = `<div class="gallery">
<p id="alert" role="alert" hidden></p>
<div class="hero"><div>
<h1>See how an optimization algorithm works</h1>
<p class="lead">Drag the problem, watch the method move, and read why it takes each step.</p>
<p class="calls"><a class="primary" href="${COURSE[0]?.path ?? ""}">Start the course</a>
<button id="open">Open your own file</button><input type="file" multiple hidden></p>
<p class="book">${methods} methods for ${problems.length} problems, from <a href="chapters.html">all 21 chapters</a> of ${BOOK}
and from today's textbooks. You do not need the book.</p>
</div><div id="live"></div></div>
<h2 id="course">A first course</h2><ol class="course">${units.join("")}</ol>
${cards("Four to begin with", problems.slice(0, HEADLINES), "explorers")}
${grouped(problems.slice(HEADLINES))
  .map(([name, members]) => cards(name, members))
  .join("\n")}
</div>`;
  return `<div id="home" hidden>${framed("", gallery)}</div>
<main id="workspace" hidden></main>
<noscript>optiscope needs JavaScript.</noscript>
<template id="figure"><opti-scope problem="lp" method="predictor-corrector" compare="simplex" view="figure" loop></opti-scope></template>
<template id="explorer"><h1 class="unseen"></h1><opti-scope><a slot="brand" class="brand" href="#/">optiscope</a>
<span slot="links" class="tour"><span class="offer" hidden>New here? Take the one-minute</span> <button>Tour</button></span><a slot="links" class="lesson">Lesson</a></opti-scope></template>`;
}
