/** The Export dialog's offers for slides and notes. The printer's module is fetched when one of them is taken. */

import { html, nothing, type TemplateResult } from "lit";

import { handoutSteps, writeHandout } from "../../core/handout.ts";
import { Instance } from "../../core/instance.ts";
import { pictureFile, requireHiddenAnswer, USUAL_SIZES } from "../../core/picture-file.ts";
import { requestOf } from "../../core/solver.ts";
import type { Format, HandoutKind, Request, Shown, StepRecord, Table } from "../../core/types.ts";
import type { Done } from "../../solver/protocol.ts";
import { Answers } from "../answers.ts";
import type { Workbench } from "../workbench.ts";
import { report, reportFault, saveButton, section } from "./controls.ts";

/** As in any other table. */
const MOST_ROWS = 200;

let loaded: Instance | undefined;

async function printer({ model: { runtime } }: Workbench): Promise<Instance> {
  const name = runtime.assets.release.printer;
  if (name === undefined) {
    throw new Error(
      'A saved page cannot write this. Save the "File to open here", and open that on the optiscope site.',
    );
  }
  return (loaded ??= new Instance(await runtime.modules.compile(name)));
}

/** Lends the predicted frames of the request, or of a variant of it. The answers on the screen are left alone. */
async function withPredicted<T>(
  { model }: Workbench,
  changes: Partial<Request>,
  caps: Answers["caps"],
  use: (fetch: (step: number) => Promise<Done>) => Promise<T>,
): Promise<T> {
  const { state } = model;
  const request = { ...requestOf(state), ...changes, predict: true };
  const answers = new Answers(
    model.runtime.pool,
    () => state,
    () => undefined,
  );
  try {
    return await use((step) => answers.fetch({ request, caps, step }));
  } finally {
    answers.release();
  }
}

async function shownFrame(bench: Workbench, hidesAnswer: boolean): Promise<Shown> {
  const { answers, step } = bench.model;
  if (!hidesAnswer) return (await answers.fetch({ step })).frame;
  const { frame } = await withPredicted(bench, {}, answers.caps, (fetch) => fetch(step));
  requireHiddenAnswer(frame);
  return frame;
}

/** As the reader has zoomed it, but laid out for paper. */
async function cleanFigure(bench: Workbench, format: Format): Promise<string> {
  const hidesAnswer = bench.host.root.querySelector("dialog [name=no-answer]:checked") !== null;
  const zooms = bench.picture.easel.use((viewer) => viewer.zooms());
  const drawing = { ...USUAL_SIZES[format], format, theme: "light", clean: true } as const;
  return pictureFile(await printer(bench), await shownFrame(bench, hidesAnswer), drawing, zooms);
}

/** Of the followed method alone. */
async function handout(bench: Workbench, kind: HandoutKind): Promise<string> {
  const { problem, runs, focus, answers } = bench.model;
  if (!problem) throw new Error("There is no run.");
  report(bench, "Collecting the steps…");
  const instance = await printer(bench);
  const alone = { method: runs[focus]?.spec, compare: [], moves: undefined };
  return withPredicted(bench, alone, [answers.caps[focus] ?? null], async (fetch) => {
    const overview = (await fetch(0)).summary?.overview;
    if (!overview) throw new Error("There is no run.");
    const frames: Shown[] = [];
    for (const step of handoutSteps(overview)) frames.push((await fetch(step)).frame);
    return writeHandout(instance, kind, { problem, overview, frames });
  });
}

/** The table of all steps, as the side panel lists it. */
function listOfSteps(records: StepRecord[]): Partial<Table> {
  const shown = records.slice(0, MOST_ROWS);
  const labels = [...new Set(shown.flatMap(({ metrics }) => metrics.map(({ label }) => label)))];
  const row = ({ step, line, metrics }: StepRecord) => [
    `${step + 1} ${line}`,
    ...labels.map((label) => metrics.find((metric) => metric.label === label)?.text ?? ""),
  ];
  return { title: "All steps", head: ["Step", ...labels], rows: shown.map(row), cut: records.length > MOST_ROWS };
}

/** Where the browser refuses the clipboard, the text is shown and selected instead. */
async function copy(bench: Workbench, what: string, text: string): Promise<void> {
  const field = bench.host.root.querySelector<HTMLTextAreaElement>("dialog textarea");
  if (!field) return;
  field.value = text;
  try {
    await navigator.clipboard.writeText(text);
    field.hidden = true;
    report(bench, `Copied ${what}.`);
  } catch {
    field.hidden = false;
    field.select();
    report(bench, "The browser does not allow copying here. The text is selected: press Ctrl+C.");
  }
}

function copyButtons(bench: Workbench, what: string, write: (printer: Instance, isMarkdown: boolean) => string) {
  const button = (markup: string) => {
    const click = async () => {
      try {
        await copy(bench, `${what} as ${markup}`, write(await printer(bench), markup === "Markdown"));
      } catch (error) {
        reportFault(bench, error);
      }
    };
    return html`<button aria-label="Copy ${what} as ${markup}" @click=${click}>${markup}</button>`;
  };
  return html`<span class="row copies"><span>Copy ${what}</span>${["LaTeX", "Markdown"].map(button)}</span>`;
}

/** `records` are the followed run's kept steps. */
export function printSections(bench: Workbench, records: StepRecord[]): TemplateResult[] {
  const { frame, overview } = bench.model.answers;
  const save = saveButton.bind(null, bench);
  const copyTable = (what: string, table: Partial<Table>) =>
    copyButtons(bench, what, (printer, isMarkdown) => printer.call(({ writeTable }) => writeTable(table, isMarkdown)));
  const program = overview?.statement;
  const seen = records.filter(({ step }) => !frame?.blind || step <= frame.step);
  return [
    section(
      "This step for print, without its handles",
      save("Clean SVG", "svg", () => cleanFigure(bench, "svg")),
      save("TikZ", "tex", () => cleanFigure(bench, "tikz")),
      html`<label class="row"><input type="checkbox" name="no-answer" />Leave out the answer</label>`,
    ),
    section(
      "The run as a LaTeX document",
      save("Handout", "handout.tex", () => handout(bench, "worked")),
      save("Worksheet", "worksheet.tex", () => handout(bench, "worksheet")),
      save("Worksheet with key", "key.tex", () => handout(bench, "worksheet-with-key")),
    ),
    section(
      "For your notes",
      program
        ? copyButtons(bench, "the program", (printer, isMarkdown) =>
            printer.call(({ writeProgram }) => writeProgram(program, isMarkdown)),
          )
        : nothing,
      frame?.table ? copyTable("this step's table", frame.table) : nothing,
      copyTable("the list of steps", listOfSteps(seen)),
      html`<textarea hidden readonly rows="4" aria-label="Text to copy"></textarea>`,
    ),
  ];
}
