/** Replaying hand-ins, for the marking page and the command line alike. */

import { type Cell, csv } from "../core/csv.ts";
import { faultOf } from "../core/fault.ts";
import { requestOf } from "../core/solver.ts";
import type { Request, TurnView } from "../core/types.ts";
import { type HandIn, itemsIn, plainName, readItem, seedFor, stateOf, storeTask, type Task } from "./task.ts";

/** A file, or some pasted text. */
export interface Source {
  name: string;
  text: string;
}

/** How one exercise went. */
export interface Result {
  done: boolean;
  moves: number;
  mistakes: number;
  /** Hints, and moves that the student had the method make. */
  hints: number;
  takenBack: number;
}

export interface Entry {
  source: string;
  /** Absent if it could not be read. */
  handIn?: HandIn;
  /** Empty if it is rejected. */
  results: Result[];
  rejection?: string;
  /** Whether another hand-in for the task has the same name. */
  isRepeated?: boolean;
}

export interface Marks {
  task?: Task;
  /** Whether the task was not given, but taken to be the one that most hand-ins answer. */
  isTaskInferred: boolean;
  entries: Entry[];
}

/** Follows the moves of a request. Undefined means that the marking was stopped. */
export type Replay = (request: Request) => Promise<TurnView | undefined>;

/** Files that are larger are not read. */
export const MOST_BYTES = 2 << 20;
/** One exercise is replayed for at most this long. */
const SECONDS = 10;

function commonest(tasks: Task[]): Task | undefined {
  const texts = tasks.map(storeTask);
  const counts = new Map<string, number>();
  texts.forEach((text) => counts.set(text, (counts.get(text) ?? 0) + 1));
  const most = Math.max(...counts.values());
  return tasks[texts.findIndex((text) => counts.get(text) === most)];
}

async function replayed(handIn: HandIn, task: Task | undefined, replay: Replay): Promise<Result[]> {
  if (!task || storeTask(handIn.task) !== storeTask(task)) {
    throw new Error(`It answers another task, "${handIn.task.title}".`);
  }
  const results: Result[] = [];
  for (const [place, exercise] of task.exercises.entries()) {
    const work = handIn.work[place];
    if (work?.seed !== seedFor(task, place, handIn.name)) {
      throw new Error(`The seed of exercise ${place + 1} is not the one for this name.`);
    }
    const turn = await replay({ ...requestOf(stateOf(exercise, work)), seconds: SECONDS }).catch((error: unknown) => {
      throw new Error(`Exercise ${place + 1} cannot be replayed. ${faultOf(error).message}`);
    });
    if (!turn) throw new Error("The marking was stopped.");
    const { done, moves, mistakes, hints } = turn;
    results.push({ done, moves, mistakes, hints, takenBack: work.takenBack });
  }
  return results;
}

/** A task among the sources is the one that is marked. */
export async function mark(sources: Source[], replay: Replay): Promise<Marks> {
  const entries: Entry[] = [];
  const given: Task[] = [];
  for (const { name: source, text } of sources) {
    for (const item of itemsIn(text)) {
      try {
        const homework = await readItem(item, "It");
        if ("work" in homework) entries.push({ source, handIn: homework, results: [] });
        else given.push(homework);
      } catch (error) {
        entries.push({ source, results: [], rejection: faultOf(error).message });
      }
    }
  }
  if (new Set(given.map(storeTask)).size > 1) throw new Error("There are several tasks here. Mark one at a time.");
  const task = given[0] ?? commonest(entries.flatMap(({ handIn }) => handIn?.task ?? []));
  for (const entry of entries) {
    try {
      if (entry.handIn) entry.results = await replayed(entry.handIn, task, replay);
    } catch (error) {
      entry.rejection = faultOf(error).message;
    }
  }
  const names = entries.map(({ handIn, rejection }) => (handIn && !rejection ? plainName(handIn.name) : undefined));
  entries.forEach((entry, place) => {
    entry.isRepeated = !entry.rejection && names.indexOf(names[place]) !== names.lastIndexOf(names[place]);
  });
  return { task, isTaskInferred: given.length === 0, entries };
}

export function noteOn({ rejection, isRepeated }: Entry): string {
  if (rejection) return `Rejected. ${rejection}`;
  return isRepeated ? "This name has several hand-ins." : "";
}

export function finished({ results }: Entry): number {
  return results.filter(({ done }) => done).length;
}

/** A row for each hand-in, with five columns for each exercise. */
export function marksAsCsv({ task, entries }: Marks): string {
  const places = (task?.exercises ?? []).map((_, place) => place);
  const headings = (place: number) =>
    ["done", "moves", "mistakes", "hints", "taken back"].map((what) => `${place + 1} ${what}`);
  const cells = (result?: Result): Cell[] => [
    result && Number(result.done),
    ...[result?.moves, result?.mistakes, result?.hints, result?.takenBack],
  ];
  const row = (entry: Entry) => [
    entry.handIn?.name,
    entry.rejection ? undefined : finished(entry),
    ...places.flatMap((place) => cells(entry.results[place])),
    entry.source,
    noteOn(entry),
  ];
  return csv([["name", "finished", ...places.flatMap(headings), "source", "note"], ...entries.map(row)]);
}

/** Such as "done, 1 mistake, 2 hints". */
export function inBrief({ done, moves, mistakes, hints, takenBack }: Result): string {
  const some = (count: number, noun: string) => (count > 0 ? [`${count} ${noun}${count === 1 ? "" : "s"}`] : []);
  const progress = done ? "done" : moves > 0 ? `stopped after ${some(moves, "move").join()}` : "no move made";
  return [progress, ...some(mistakes, "mistake"), ...some(hints, "hint"), ...some(takenBack, "take-back")].join(", ");
}
