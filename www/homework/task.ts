/** Homework: the task that a teacher sets, and the hand-in that a student makes of it. docs/sharing.md has the formats. */

import { packedAfter, unpacked } from "../share/link.ts";
import { NEWER, restore, type State } from "../share/state.ts";

/** With a preset, each student gets an instance of her own. With a text, all get the same. */
export type Exercise = Pick<State, "problem" | "preset" | "text" | "set"> & { method: string };

export interface Task {
  title: string;
  exercises: Exercise[];
}

/** What a student has done on one exercise. */
export interface Work {
  seed: number;
  moves: string[];
  /** How often she took moves back. Their mistakes are no longer among the moves. */
  takenBack: number;
}

export interface HandIn {
  task: Task;
  name: string;
  /** For each exercise. */
  work: Work[];
}

const FORMAT = 1;
export const MOST_EXERCISES = 12;
export const MOST_LETTERS = 120;
const SEEDS = 1_000_000;

function fieldsOf({ title, exercises }: Task): Task {
  const sorted = (set: State["set"]) =>
    Object.fromEntries(
      Object.keys(set)
        .sort()
        .map((id) => [id, set[id] ?? ""]),
    );
  const fields = ({ problem, preset, text, method, set }: Exercise) => ({
    problem,
    preset,
    text,
    method,
    set: sorted(set),
  });
  return { title, exercises: exercises.map(fields) };
}

/** Equal tasks have equal texts. Seeds are drawn from it, so it must never change for this version. */
export function storeTask(task: Task): string {
  return JSON.stringify({ "optiscope-task": FORMAT, ...fieldsOf(task) });
}

export function storeHandIn({ task, name, work }: HandIn): string {
  return JSON.stringify({ "optiscope-hand-in": FORMAT, name, task: fieldsOf(task), work });
}

/** FNV-1a, over UTF-16 code units. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let place = 0; place < text.length; place++) hash = Math.imul(hash ^ text.charCodeAt(place), 0x01000193);
  return hash >>> 0;
}

/** Letter case and spacing do not tell two students apart. */
export function plainName(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

export function seedFor(task: Task, place: number, name: string): number {
  return hashOf(`${plainName(name)}\n${place}\n${storeTask(task)}`) % SEEDS;
}

export function stateOf(exercise: Exercise, { seed, moves }: Work): State {
  return { ...exercise, compare: [], set: { ...exercise.set, seed: String(seed) }, mode: "practice", moves };
}

function isShortText(value: unknown): value is string {
  return typeof value === "string" && value.length <= MOST_LETTERS;
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

/** The fields of what ought to be an object. */
function members(value: unknown): Record<string, unknown> {
  return { ...(value as object) };
}

function taskFrom(value: unknown): Task | undefined {
  const { title, exercises } = members(value);
  if (!isShortText(title) || !Array.isArray(exercises) || exercises.length > MOST_EXERCISES) return undefined;
  const states = exercises.map((exercise) => restore(JSON.stringify({ ...members(exercise), optiscope: 1 }), "It"));
  const hasMethod = (state: State): state is State & Exercise => state.method !== undefined;
  return states.every(hasMethod) ? fieldsOf({ title, exercises: states }) : undefined;
}

export function isWork(value: unknown): value is Work {
  const { seed, moves, takenBack } = members(value);
  return isCount(seed) && isCount(takenBack) && Array.isArray(moves) && moves.every((move) => typeof move === "string");
}

function homeworkFrom(stored: Record<string, unknown>): Task | HandIn | undefined {
  if (stored["optiscope-task"] === FORMAT) return taskFrom(stored);
  const { name, work } = stored;
  const task = stored["optiscope-hand-in"] === FORMAT ? taskFrom(stored.task) : undefined;
  const isWhole = Array.isArray(work) && work.length === task?.exercises.length && work.every(isWork);
  return isWhole && isShortText(name) && plainName(name) !== "" ? { task, name, work } : undefined;
}

/** Reads the text of a file. `subject` opens the message of any error, as in "This link". */
export function restoreHomework(json: string, subject: string): Task | HandIn {
  const version = /^\s*\{\s*"optiscope-(?:task|hand-in)"\s*:\s*(\d+)/.exec(json)?.[1];
  if (version === undefined) throw new Error(`${subject} is neither a task nor a hand-in.`);
  if (Number(version) > FORMAT) throw new Error(`${subject} ${NEWER}`);
  const damaged = `${subject} is damaged or incomplete.`;
  let homework: Task | HandIn | undefined;
  try {
    homework = homeworkFrom(members(JSON.parse(json)));
  } catch (cause) {
    throw new Error(damaged, { cause });
  }
  if (!homework) throw new Error(damaged);
  return homework;
}

/** Relative to the site. Undefined if it is too large for a link. */
export function taskLink(task: Task): Promise<string | undefined> {
  return packedAfter("homework.html#task=", storeTask(task));
}

export function handInLink(handIn: HandIn): Promise<string | undefined> {
  return packedAfter("marking.html#hand-in=", storeHandIn(handIn));
}

/** What a text holds: a stored task or hand-in, or else the packed letters of every link to one. */
export function itemsIn(text: string): string[] {
  const links = /^\s*\{/.test(text) ? null : text.match(/#(task|hand-in)=[\da-z]*/gi);
  return links ?? [text];
}

export async function readItem(item: string, subject: string): Promise<Task | HandIn> {
  const letters = /^#(?:task|hand-in)=(.*)/is.exec(item)?.[1];
  return restoreHomework(letters === undefined ? item : await unpacked(letters), subject);
}
