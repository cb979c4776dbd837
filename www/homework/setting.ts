/** The side panel's section in which a teacher collects exercises, from any explorers, into one task. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

import { saveFile } from "../core/saving.ts";
import type { Model } from "../element/model.ts";
import { iconButton, valueOf } from "../element/parts/common.ts";
import { adopt } from "../element/styles/adopt.ts";
import style from "../element/styles/classroom.css";
import type { Workbench } from "../element/workbench.ts";
import { readStorage, writeStorage } from "../share/storage.ts";
import { Series } from "../solver/series.ts";
import { requestOf } from "../core/solver.ts";
import { copyField } from "../element/parts/copying.ts";
import {
  type Exercise,
  MOST_EXERCISES,
  MOST_LETTERS,
  restoreHomework,
  stateOf,
  storeTask,
  type Task,
  taskLink,
} from "./task.ts";

/** Holds the task that is being put together, in its stored form. */
const KEY = "optiscope task 1";
/** The preset that every problem with steps to take has. */
const EXERCISE = "exercise";
/** A student carries out an exercise by hand, so its first move must come at once. */
const SECONDS = 2;

/** For a browser that keeps nothing. */
let unkept: string | undefined;
let packed: { stored: string; link?: string } | undefined;
let status = "";

function draft(): Task {
  try {
    const homework = restoreHomework(unkept ?? readStorage("localStorage", KEY) ?? "", "The draft");
    return "work" in homework ? homework.task : homework;
  } catch {
    return { title: "", exercises: [] };
  }
}

function revise(bench: Workbench, changes: Partial<Task>): void {
  const stored = storeTask({ ...draft(), ...changes });
  unkept = writeStorage("localStorage", KEY, stored) ? undefined : stored;
  status = "";
  bench.update();
}

/** The method on show if its steps can be taken, or else the first one whose steps can. */
function methodOf({ runs, problem }: Model): { spec: string; title: string } | undefined {
  const byHand = problem?.methods.filter(({ practice }) => practice) ?? [];
  const shown = runs.find(({ method }) => byHand.some(({ id }) => id === method));
  return shown ?? (byHand[0] && { spec: byHand[0].id, title: byHand[0].title });
}

function personal(model: Model, method: string): Exercise {
  const { set } = model.state.text === undefined && model.state.preset === EXERCISE ? model.state : model.lasting;
  const others = Object.entries(set).filter(([id, value]) => id !== "seed" && value !== "");
  return { problem: model.problemId, preset: EXERCISE, method, set: Object.fromEntries(others) };
}

function common(model: Model, method: string): Exercise {
  const { text, set } = model.editable;
  return { problem: model.problemId, text, method, set };
}

/** An exercise is tried before it is set. */
async function add(bench: Workbench, exercise: Exercise): Promise<void> {
  const solver = bench.model.family?.solver.module;
  const request = { ...requestOf(stateOf(exercise, { seed: 1, moves: [], takenBack: 0 })), seconds: SECONDS };
  const series = new Series();
  const turn = solver && (await series.call(solver, "practise", request).finally(() => series.stop()));
  if (turn?.done !== false) throw new Error("This instance leaves the student nothing to decide.");
  if (draft().exercises.length >= MOST_EXERCISES) throw new Error(`A task has at most ${MOST_EXERCISES} exercises.`);
  revise(bench, { exercises: [...draft().exercises, exercise] });
}

function item(bench: Workbench, exercise: Exercise, place: number): TemplateResult {
  const { problem, method, text, set } = exercise;
  const title = bench.model.runtime.assets.release.problems.find(({ id }) => id === problem)?.title ?? problem;
  const settings = text === undefined ? Object.entries(set).map((pair) => pair.join(" ")) : [];
  const details = [method, ...settings, text === undefined ? "differs for each student" : "the same for all"];
  const remove = () => revise(bench, { exercises: draft().exercises.toSpliced(place, 1) });
  return html`<li>
    <div class="row">
      <span>${title}<br /><small>${details.join(", ")}</small></span>
      ${iconButton("close", `Remove exercise ${place + 1}`, remove)}
    </div>
  </li>`;
}

function handingOut(bench: Workbench, task: Task): TemplateResult {
  const { site } = bench.model.runtime.assets;
  const stored = storeTask(task);
  if (packed?.stored !== stored) {
    const mine = (packed = { stored, link: undefined as string | undefined });
    void taskLink(task).then((link) => {
      mine.link = site && link && new URL(link, site).href;
      bench.update();
    });
  }
  const { link } = packed;
  const report = (message: string) => {
    status = message;
    bench.update();
  };
  const page = (name: string, address: string) => html`<a href=${address} target="_blank">${name}</a>`;
  return html`<div class="row">${link ? copyField("homework link", link, report) : nothing}</div>
    <div class="row">
      <button @click=${() => saveFile("homework.task.json", stored)}>Save the task</button>
      ${link ? page("Try it", link) : nothing}
      ${site ? page("Mark hand-ins", new URL("marking.html", site).href) : nothing}
    </div>
    <small role="status"
      >${status || "Keep the link or the file: marking checks the hand-ins against it. Any change makes another task."}</small
    >`;
}

export function setting(bench: Workbench): TemplateResult | typeof nothing {
  adopt(bench.host.root, style);
  const { model } = bench;
  const method = methodOf(model);
  if (!method) return nothing;
  const task = draft();
  const adder = (label: string, make: typeof common) =>
    html`<button @click=${() => bench.attempt(() => add(bench, make(model, method.spec)))}>${label}</button>`;
  const retitle = (event: Event) => revise(bench, { title: valueOf(event) });
  return html`<div class="classroom">
    <p>
      Have students carry out <b>${method.title}</b> by hand. Add exercises here and in other explorers, and send one
      link.
    </p>
    <div class="row">
      ${adder("Add one that differs for each student", personal)} ${adder("Add this very instance", common)}
    </div>
    ${
      task.exercises.length === 0
        ? nothing
        : html`<label class="control">
              Title
              <input type="text" class="wide" maxlength=${MOST_LETTERS} .value=${live(task.title)} @input=${retitle} />
            </label>
            <ol>
              ${task.exercises.map((exercise, place) => item(bench, exercise, place))}
            </ol>
            ${handingOut(bench, task)}`
    }
  </div>`;
}
