/** The page on which a teacher drops hand-ins. */

import { html, nothing, render, type TemplateResult } from "lit";

import { faultOf } from "../core/fault.ts";
import { saveFile } from "../core/saving.ts";
import type { Request } from "../core/types.ts";
import { counted } from "../element/parts/common.ts";
import { packedFragment } from "../share/link.ts";
import { readStorage, writeStorage } from "../share/storage.ts";
import {
  type Entry,
  finished,
  inBrief,
  mark,
  type Marks,
  marksAsCsv,
  MOST_BYTES,
  noteOn,
  type Source,
} from "./marking.ts";
import { replay, titleOf } from "./solver.ts";
import { type Exercise, itemsIn, stateOf, type Work } from "./task.ts";

/** What has been dropped so far lasts as long as the tab. */
const KEY = "optiscope marking 1";

function keptSources(): Source[] {
  try {
    const kept = JSON.parse(readStorage("sessionStorage", KEY) ?? "[]") as Record<keyof Source, unknown>[];
    return kept.map(({ name, text }) => ({ name: String(name), text: String(text) }));
  } catch {
    return [];
  }
}

class MarkingPage {
  private sources: Source[] = [];
  private marks?: Marks;
  private status = "";
  /** Counts markings, so that a slow one gives way to the next. */
  private round = 0;

  constructor(private readonly root: HTMLElement) {
    this.add(keptSources());
  }

  async addFiles(files: File[]): Promise<void> {
    const read = async (file: File) => ({ name: file.name, text: file.size > MOST_BYTES ? "" : await file.text() });
    this.add(await Promise.all(files.map(read)));
  }

  addLinks(text: string): void {
    if (text.trim() !== "") this.add(itemsIn(text).map((item) => ({ name: "a link", text: item })));
  }

  /** What is dropped twice is marked once. */
  private add(sources: Source[]): void {
    const isKnown = ({ name, text }: Source) => this.sources.some((old) => old.text === text && old.name === name);
    void this.markAll([...this.sources, ...sources.filter((source) => !isKnown(source))]);
  }

  private async markAll(sources: Source[]): Promise<void> {
    const round = ++this.round;
    const before = this.sources;
    this.sources = sources;
    let replays = 0;
    const counting = async (request: Request) => {
      if (round !== this.round) return undefined;
      this.draw(`Replaying exercise ${++replays}…`);
      return replay(request);
    };
    try {
      const marks = await mark(sources, counting);
      if (round !== this.round) return;
      this.marks = marks;
      writeStorage("sessionStorage", KEY, JSON.stringify(sources));
      this.draw(this.summary(marks));
    } catch (error) {
      this.sources = before;
      this.draw(faultOf(error).message);
    }
  }

  private summary({ task, isTaskInferred, entries }: Marks): string {
    if (entries.length === 0) return task ? `The task is "${task.title}". Now add the hand-ins.` : "";
    const rejected = entries.filter(({ rejection }) => rejection).length;
    const tally = `${counted(entries.length - rejected, "hand-in")} marked, ${rejected} rejected.`;
    const inferred = ", which most of them answer. Add your own link or file of it, to be sure that it is unchanged";
    return task ? `${tally} The task is "${task.title}"${isTaskInferred ? inferred : ""}.` : tally;
  }

  private draw(status = this.status): void {
    this.status = status;
    const pick = ({ target }: Event) => ((target as HTMLElement).nextElementSibling as HTMLElement).click();
    const open = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      void this.addFiles([...(input.files ?? [])]).then(() => (input.value = ""));
    };
    const paste = (event: SubmitEvent) => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      this.addLinks(form.querySelector("textarea")?.value ?? "");
      form.reset();
    };
    const { marks } = this;
    const results = marks?.entries.length
      ? html`${this.table(marks)}
          <p class="calls">
            <button class="primary" @click=${() => saveFile("marks.csv", marksAsCsv(marks))}>Save as CSV</button>
          </p>`
      : nothing;
    const page = html`<p class="calls">
        <button class="primary" @click=${pick}>Open files</button><input type="file" multiple hidden @change=${open} />
        ${this.sources.length > 0 ? html`<button @click=${() => this.markAll([])}>Clear the table</button>` : nothing}
      </p>
      <form class="calls" @submit=${paste}>
        <textarea rows="2" aria-label="Links" placeholder="Or paste any number of links"></textarea>
        <button>Add links</button>
      </form>
      <p role="status">${status}</p>
      ${results}`;
    render(page, this.root);
  }

  private table({ task, entries }: Marks): TemplateResult {
    const exercises = task?.exercises ?? [];
    const view = async (exercise: Exercise | undefined, work: Work | undefined) => {
      const fragment = exercise && work && (await packedFragment(stateOf(exercise, work)));
      if (fragment) open(`index.html${fragment}`, "_blank", "noopener");
    };
    const cells = (entry: Entry) =>
      html`<td>${finished(entry)} of ${exercises.length}</td>
        ${entry.results.map(
          (result, place) =>
            html`<td>
              <button title="Open these moves" @click=${() => view(exercises[place], entry.handIn?.work[place])}>
                ${inBrief(result)}
              </button>
            </td>`,
        )}`;
    const row = (entry: Entry) =>
      html`<tr class=${entry.rejection ? "rejected" : ""}>
        <th scope="row">
          <bdi>${entry.handIn?.name ?? entry.source}</bdi>
          ${entry.isRepeated ? html`<small>${noteOn(entry)}</small>` : nothing}
        </th>
        ${entry.rejection ? html`<td colspan=${exercises.length + 1}>${noteOn(entry)}</td>` : cells(entry)}
      </tr>`;
    return html`<div class="scrolls" tabindex="0">
      <table class="marks">
        <tr>
          <th>Name</th>
          <th>Finished</th>
          ${exercises.map(({ problem }, place) => html`<th>${place + 1}. ${titleOf(problem)}</th>`)}
        </tr>
        ${entries.map(row)}
      </table>
    </div>`;
  }
}

/** Returns what takes dropped files. */
export function start(root: HTMLElement): (files: File[]) => void {
  const page = new MarkingPage(root);
  addEventListener("hashchange", () => page.addLinks(location.hash));
  page.addLinks(location.hash);
  return (files) => void page.addFiles(files);
}
