/** The commands for a class: writing an instance, checking a solution, a study, and marking homework. */

import { readFileSync, statSync, writeFileSync } from "node:fs";

import { check, init, instance, study, type StudyRequest } from "../api/index.ts";
import { whole } from "../api/whole.ts";
import { csv } from "../core/csv.ts";
import {
  finished,
  inBrief,
  mark,
  type Marks,
  marksAsCsv,
  MOST_BYTES,
  noteOn,
  type Source,
} from "../homework/marking.ts";
import { formatRows } from "./format.ts";
import { flag, type Options, readFile, readRequest, text, wholeNumber } from "./options.ts";

export const LAB_USAGE = `  optiscope check ...the same...   --solution FILE
  optiscope study ...the same...   [--methods ID,ID] [--seeds N|FIRST..LAST]
                                   [--vary KEY=FIRST..LAST|KEY=A,B,C] [--csv]
  optiscope instance --problem ID [--preset ID] [--set KEY=VALUE]... [-o OUT]
  optiscope mark FILE|LINK... [--csv|--json] [-o OUT]
                                   replay hand-ins; give the task among them`;

export const LAB_OPTIONS = { methods: text, seeds: text, vary: text, csv: flag } as const;

export const LAB_COMMANDS = { check: checkCommand, study: studyCommand, instance: instanceCommand, mark: markCommand };

type LabOptions = Options<typeof LAB_OPTIONS>;

const LONGEST_RANGE = 100_000;

function put(text: string, { output = "-" }: LabOptions): void {
  const ended = text.endsWith("\n") ? text : `${text}\n`;
  if (output === "-") process.stdout.write(ended);
  else writeFileSync(output, ended);
}

/** The whole numbers of "3..7", if the text has that form. */
function rangeOf(text: string): number[] | undefined {
  const [first, last] = /^(\d+)\.\.(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (first === undefined || last === undefined) return undefined;
  if (last < first || last - first >= LONGEST_RANGE) throw new Error(`The range ${text} is empty, or too long.`);
  return Array.from({ length: last - first + 1 }, (_, place) => first + place);
}

function variationOf(option: string): StudyRequest["vary"] {
  const [, param, values] = /^([^=]+)=(.+)$/.exec(option) ?? [];
  if (!param || !values) throw new Error(`--vary takes KEY=FIRST..LAST or KEY=A,B,C, not "${option}".`);
  return { param, values: rangeOf(values) ?? values.split(",") };
}

async function checkCommand(files: string[], options: LabOptions): Promise<void> {
  if (options.solution === undefined)
    throw new Error("Name the solution's file with --solution, or - for standard input.");
  const request = await readRequest(files, options);
  const score = check({ ...request, solution: request.solution ?? null });
  put(options.json ? JSON.stringify(score) : `${score.valid ? "valid" : "not valid"}: ${score.message}`, options);
  process.exitCode = score.valid ? 0 : 1;
}

async function instanceCommand(files: string[], options: LabOptions): Promise<void> {
  if (files.length > 0) throw new Error("This command writes an example. Name it with --problem and --preset.");
  put(instance(await readRequest(files, options)), options);
}

async function studyCommand(files: string[], options: LabOptions): Promise<void> {
  const vary = options.vary === undefined ? undefined : variationOf(options.vary);
  const rows = study({
    ...(await readRequest(files, options)),
    methods: (options.methods ?? options.method)?.split(","),
    seeds: rangeOf(options.seeds ?? "") ?? wholeNumber("seeds", options.seeds),
    vary,
  });
  const table = [
    ["seed", ...(vary ? [vary.param] : []), "method", "status", "objective", "work"],
    ...rows.map(({ seed, value, method, status, objective, work }) => [
      seed,
      ...(vary ? [value] : []),
      method,
      status,
      objective,
      work,
    ]),
  ];
  const aligned = () => formatRows(table.map((row) => row.map((cell) => String(cell ?? "")))).join("\n");
  put(options.json ? JSON.stringify(rows) : options.csv ? csv(table) : aligned(), options);
}

async function sourceOf(operand: string): Promise<Source> {
  if (/#(task|hand-in)=/.test(operand)) return { name: "a link", text: operand };
  if (operand === "-") return { name: operand, text: new TextDecoder().decode((await readFile(operand)).bytes) };
  return { name: operand, text: statSync(operand).size > MOST_BYTES ? "" : readFileSync(operand, "utf8").trim() };
}

function formatMarks({ task, isTaskInferred, entries }: Marks): string {
  const lines = entries.flatMap((entry) => [
    `${entry.handIn?.name ?? entry.source}: ${entry.rejection ? "" : `${finished(entry)} of ${entry.results.length} finished. `}${noteOn(entry)}`.trimEnd(),
    ...entry.results.map((result, place) => `  ${place + 1}. ${inBrief(result)}`),
  ]);
  const heading = task ? [`Task: ${task.title}${isTaskInferred ? " (the one that most hand-ins answer)" : ""}`] : [];
  // A name must not move the terminal's cursor, or pass for a line of the table.
  return [...heading, ...lines].map((line) => line.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, "\uFFFD")).join("\n");
}

async function markCommand(operands: string[], options: LabOptions): Promise<void> {
  if (operands.length === 0) throw new Error("Name the hand-ins, and the task's own file or link.");
  await init();
  const sources = await Promise.all(operands.map(sourceOf));
  const marks = await mark(sources, (request) =>
    Promise.resolve().then(() => whole().call(({ practise }) => practise(request))),
  );
  const listed = marks.entries.map(({ source, handIn, results, rejection }) => ({
    source,
    name: handIn?.name ?? null,
    rejection: rejection ?? null,
    results,
  }));
  const isCsv = options.csv ?? options.output?.endsWith(".csv");
  put(options.json ? JSON.stringify(listed) : isCsv ? marksAsCsv(marks) : formatMarks(marks), options);
  process.exitCode = marks.entries.some(({ rejection }) => rejection) ? 1 : 0;
}
