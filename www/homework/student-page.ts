/** The page on which a student does a task and hands it in. */

import { html, nothing, render, type TemplateResult } from "lit";

import { faultOf } from "../core/fault.ts";
import { saveFile } from "../core/saving.ts";
import { requestOf } from "../core/solver.ts";
import type { MethodInfo } from "../core/types.ts";
import type { OptiScope } from "../element/opti-scope.ts";
import { isSameWork, store } from "../share/state.ts";
import { copyField } from "../element/parts/copying.ts";
import { inBrief, type Result } from "./marking.ts";
import { WorkRecord } from "./record.ts";
import { methodOf, replay, titleOf } from "./solver.ts";
import {
  type Exercise,
  type HandIn,
  handInLink,
  MOST_LETTERS,
  plainName,
  readItem,
  stateOf,
  storeHandIn,
  type Task,
} from "./task.ts";

/** One exercise, as one student sees it. */
interface Desk {
  exercise: Exercise;
  place: number;
  figure: OptiScope;
  method?: MethodInfo;
  result?: Result;
  /** Whether the figure shows something else than her moves, such as the model run. */
  hasStrayed: boolean;
}

class StudentPage {
  private readonly record: WorkRecord;
  private name = "";
  private desks: Desk[] = [];
  private link?: string;
  private status = "";

  constructor(
    private readonly root: HTMLElement,
    private readonly task: Task,
  ) {
    this.record = new WorkRecord(task);
    // Another tab has made a move.
    addEventListener("storage", () => this.desks.forEach((desk) => this.catchUp(desk)));
    this.begin(this.record.name);
  }

  private get handIn(): HandIn {
    const { task, name } = this;
    return { task, name, work: task.exercises.map((_, place) => this.record.work(name, place)) };
  }

  private begin(name: string): void {
    this.name = this.record.name = name.trim();
    const desk = (exercise: Exercise, place: number) => {
      const figure = document.createElement("opti-scope");
      figure.setAttribute("view", "compact");
      figure.setAttribute("controls", "none");
      return { exercise, place, figure, hasStrayed: false };
    };
    this.desks = plainName(name) === "" ? [] : this.task.exercises.map(desk);
    for (const desk of this.desks) {
      this.show(desk);
      desk.figure.addEventListener("optiscope-change", () => this.onChange(desk));
    }
    this.draw();
  }

  private show(desk: Desk): void {
    desk.figure.state = store(stateOf(desk.exercise, this.record.work(this.name, desk.place)));
    desk.hasStrayed = false;
    void this.assess(desk);
  }

  private catchUp(desk: Desk): void {
    const kept = stateOf(desk.exercise, this.record.work(this.name, desk.place));
    if (!isSameWork(kept, desk.figure.current)) this.show(desk);
  }

  private onChange(desk: Desk): void {
    const { current } = desk.figure;
    const { moves = [] } = current;
    const work = this.record.work(this.name, desk.place);
    desk.hasStrayed = current.mode !== "practice" || !isSameWork(current, stateOf(desk.exercise, { ...work, moves }));
    if (!desk.hasStrayed && JSON.stringify(moves) !== JSON.stringify(work.moves)) {
      this.record.keep(this.name, desk.place, moves);
      void this.assess(desk);
    }
    this.draw();
  }

  /** Marks an exercise as the teacher will, and brings the link up to date. */
  private async assess(desk: Desk): Promise<void> {
    const work = this.record.work(this.name, desk.place);
    const { handIn } = this;
    this.status = "";
    const link = await handInLink(handIn);
    if (storeHandIn(handIn) === storeHandIn(this.handIn)) this.link = link && new URL(link, location.href).href;
    this.draw();
    // The figure itself reports an exercise that cannot be run.
    const turn = await replay(requestOf(stateOf(desk.exercise, work))).catch(() => undefined);
    desk.method ??= await methodOf(desk.exercise).catch(() => undefined);
    desk.result = turn && { ...turn, takenBack: work.takenBack };
    this.draw();
  }

  private report(status: string): void {
    this.status = status;
    this.draw();
  }

  private draw(): void {
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      this.begin((event.target as HTMLFormElement).querySelector("input")?.value ?? "");
    };
    const page = html`<h1>${this.task.title || "Homework"}</h1>
      <p>
        Carry out each method yourself, one move at a time. Your name picks your instances, so type it as your teacher
        asked. Your moves are kept in this browser, and nothing is sent until you hand it in.
      </p>
      <form class="calls" @submit=${submit}>
        <label>Your name or number <input required maxlength=${MOST_LETTERS} .value=${this.name} /></label>
        <button class=${this.name ? "" : "primary"}>${this.name ? "Change" : "Begin"}</button>
      </form>
      ${this.record.isKept ? nothing : html`<p role="alert">This browser keeps nothing, so a reload would lose your moves.</p>`}
      ${this.desks.map((desk) => this.section(desk))} ${this.desks.length > 0 ? this.handingIn() : nothing}`;
    render(page, this.root);
  }

  private section(desk: Desk): TemplateResult {
    const back = html`<p class="calls">
      <button class="primary" @click=${() => this.show(desk)}>Back to my moves</button>
    </p>`;
    return html`<h2>${desk.place + 1}. ${titleOf(desk.exercise.problem)}</h2>
      <p class="method">${desk.method ? this.instruction(desk.method, desk.exercise) : nothing}</p>
      ${desk.figure} ${desk.hasStrayed ? back : nothing}`;
  }

  private instruction({ title, idea }: MethodInfo, { problem }: Exercise): TemplateResult {
    const lesson = html`<a href="lessons/${encodeURIComponent(problem)}.html" target="_blank">Read the lesson</a>`;
    return html`Carry out <b>${title}</b>. ${idea} ${lesson}.`;
  }

  private handingIn(): TemplateResult {
    const save = () => saveFile(`${this.name.replace(/[^\p{L}\p{N}]+/gu, "-")}.hand-in.json`, storeHandIn(this.handIn));
    return html`<h2>Hand it in</h2>
      <ol>
        ${this.desks.map(({ exercise, result }) => html`<li>${titleOf(exercise.problem)}: ${result ? inBrief(result) : "…"}</li>`)}
      </ol>
      <p>Send your teacher the link or the file. Each holds your name and your moves as they are now.</p>
      <p class="calls">
        ${this.link ? copyField("hand-in link", this.link, (status) => this.report(status)) : nothing}
        <button class="primary" @click=${save}>Save hand-in file</button>
      </p>
      <p role="status">${this.status}</p>`;
  }
}

/** A task comes in the address, or as a file. Returns what takes dropped files. */
export function start(root: HTMLElement): (files: File[]) => void {
  let isOpen = false;
  const open = async (item: Promise<string> | string, subject: string) => {
    try {
      const homework = await readItem(await item, subject);
      const task = "work" in homework ? homework.task : homework;
      const page = document.createElement("div");
      root.replaceChildren(page);
      document.title = `${task.title || "Homework"} · optiscope`;
      isOpen = true;
      return new StudentPage(page, task);
    } catch (error) {
      root.querySelector("[role=alert]")?.remove();
      root.append(Object.assign(document.createElement("p"), { role: "alert", textContent: faultOf(error).message }));
      return undefined;
    }
  };
  addEventListener("hashchange", () => location.reload());
  if (location.hash) void open(location.hash, "This link");
  return ([file]) => {
    if (file && !isOpen) void open(file.text(), file.name);
  };
}
