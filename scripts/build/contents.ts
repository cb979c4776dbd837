/** The ways into the site's pages: the lists of lessons and of the manual, and the index for searching. */

import type { ProblemInfo } from "../../www/api/index.ts";
import type { Findable } from "../../www/site/search.ts";
import type { Api } from "../api.ts";
import { grouped } from "./home.ts";
import { anchorOf } from "./markdown.ts";

export interface Doc {
  /** Within docs/. */
  path: string;
  title: string;
  markdown: string;
}

const MANUAL = {
  "Using it": ["teachers", "limits", "sharing", "embedding", "notebooks", "latex", "api"],
  "Trusting it": ["evidence", "errata", "benchmarks", "chapters"],
  "Working on it": ["architecture", "extending", "explaining"],
};

const HOMEWORK = `<div id="homework">

# Homework

Open the link that your teacher gave you, or drop the task's file here.

</div>`;

const MARKING = `# Marking

Drop the hand-ins here, together with the task's own file or link. Each student's moves are replayed in your browser.
[For teachers](teachers.md#homework) says how to set a task.

<div id="marking"></div>`;

const item = ({ title, path }: Doc) => `- [${title}](${path})`;

/** A problem's own lesson, and then its further ones. */
function lessonsOf({ id }: ProblemInfo, docs: Doc[]): Doc[] {
  const named = (start: string) => docs.filter(({ path }) => path.startsWith(`lessons/${id}${start}`));
  return [...named("."), ...named("-")];
}

export function contentsPages(problems: ProblemInfo[], docs: Doc[]): Doc[] {
  const list = (path: string, title: string, sections: [string, Doc[]][]) => {
    const body = sections.map(([heading, listed]) => `## ${heading}\n\n${listed.map(item).join("\n")}`);
    return { path, title, markdown: [`# ${title}`, ...body].join("\n\n") };
  };
  const named = (names: string[]) => names.flatMap((name) => docs.filter(({ path }) => path === `${name}.md`));
  return [
    list("lessons.md", "Lessons", [
      ["A first course", docs.filter(({ path }) => path.startsWith("course/"))],
      ...grouped(problems).map(([name, members]): [string, Doc[]] => [
        name,
        members.flatMap((problem) => lessonsOf(problem, docs)),
      ]),
    ]),
    { path: "homework.md", title: "Homework", markdown: HOMEWORK },
    { path: "marking.md", title: "Marking", markdown: MARKING },
    list(
      "manual.md",
      "Manual",
      Object.entries(MANUAL).map(([heading, names]) => [heading, named(names)]),
    ),
  ];
}

/** The route to a method, on the first example that it applies to. */
function routeOf({ solve }: Api, { id: problem, presets }: ProblemInfo, method: string): string {
  const applies = ({ id: preset }: { id: string }) =>
    solve({ problem, preset, method, claims: false, seconds: 0.001, set: { "max-steps": 1 } }).status !==
    "not-applicable";
  return `index.html#/${problem}?preset=${(presets.find(applies) ?? presets[0])?.id ?? ""}&method=${method}`;
}

/** Each distinct word of a text, without its tags and formulas. */
function wordsOf(markdown: string): string {
  const words = markdown
    .replace(/<.*?>|\$[^$]*\$/g, " ")
    .toLowerCase()
    .match(/\p{L}{3,}/gu);
  return [...new Set(words)].join(" ");
}

function sectionsOf({ path, title, markdown }: Doc): Findable[] {
  const kind = path.startsWith("lessons/") ? "Lesson" : path.startsWith("course/") ? "Course" : "Manual";
  const address = path.replace(/md$/, "html");
  const [opening = "", ...sections] = markdown.split(/^## /m);
  const section = (text: string) => {
    const [heading = ""] = text.split("\n");
    const name = heading.replace(/[$`\\]/g, "");
    return {
      title: name,
      place: `${kind}: ${title}`,
      address: `${address}#${anchorOf(heading)}`,
      words: wordsOf(text),
    };
  };
  return [{ title, place: kind, address, words: wordsOf(opening) }, ...sections.map(section)];
}

export function searchIndex(api: Api, problems: ProblemInfo[], docs: Doc[]): Findable[] {
  const ofProblems = problems.map(({ id, title, summary, group }) => ({
    title,
    place: "Explorer",
    address: `index.html#/${id}`,
    words: `${id} ${wordsOf(`${summary} ${group}`)}`,
  }));
  const ofMethods = problems.flatMap((problem) =>
    problem.methods.map(({ id, title, idea }) => ({
      title,
      place: `Method: ${problem.title}`,
      address: routeOf(api, problem, id),
      words: `${id} ${wordsOf(idea)}`,
    })),
  );
  return [...ofProblems, ...ofMethods, ...docs.flatMap(sectionsOf)];
}
