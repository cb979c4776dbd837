/** The keyboard. It is heard only while the focus is inside the element, and what is used never reaches the host page. */

import { html } from "lit";

import type { Workbench } from "./workbench.ts";

interface Shortcut {
  keys: string[];
  label: string;
  meaning: string;
  /** Returns false if there was nothing to do, which leaves the key to the host page. */
  act(bench: Workbench, event: KeyboardEvent): unknown;
}

const forwards = ({ key }: KeyboardEvent) => (["ArrowRight", "PageDown", "ArrowDown"].includes(key) ? 1 : -1);

const SHORTCUTS: Shortcut[] = [
  {
    keys: [" "],
    label: "Space",
    meaning: "Play or pause",
    act: ({ player }) => player.toggle(),
  },
  {
    keys: ["ArrowLeft", "ArrowRight"],
    label: "← →",
    meaning: "Step back or forward",
    act: ({ player }, event) => player.stepBy(forwards(event)),
  },
  {
    keys: ["Home", "End"],
    label: "Home, End",
    meaning: "Go to the first or the last step",
    act: ({ player }, { key }) => player.jump(key === "Home" ? 0 : undefined),
  },
  {
    keys: ["+", "=", "-", "0"],
    label: "+ − 0",
    meaning: "Zoom in, zoom out, show everything",
    act: ({ picture }, { key }) => picture.zoom(key === "0" ? undefined : key === "-" ? 0.8 : 1.25),
  },
  {
    keys: ["Delete", "Backspace"],
    label: "Delete",
    meaning: "Remove what is selected",
    act: ({ picture }) => picture.removeSelected(),
  },
  {
    keys: ["f"],
    label: "F",
    meaning: "Lecture mode: full screen, large type",
    act: (bench) => bench.setLecture(!bench.isLecture),
  },
  {
    keys: ["PageUp", "PageDown", "ArrowUp", "ArrowDown"],
    label: "Page Up, Page Down",
    meaning: "Step, in lecture mode, as a clicker does",
    act({ isLecture, player }, event) {
      if (isLecture) player.stepBy(forwards(event));
      return isLecture;
    },
  },
  {
    keys: ["Escape"],
    label: "Esc",
    meaning: "Close an explanation, leave lecture mode, or deselect",
    act(bench) {
      if (bench.linker.dismiss()) return true;
      const { isLecture } = bench;
      bench.picture.select(undefined);
      if (isLecture) bench.setLecture(false);
      return isLecture;
    },
  },
  { keys: ["?"], label: "?", meaning: "Show this list", act: showShortcuts },
];

const OTHER_HELP = [
  ["Ctrl+Z, Ctrl+Y", "Undo, redo"],
  ["Tab", "Reach the picture's handles; N and P go round them"],
  ["Tab", "Reach a symbol or a coloured word, to have it explained or lit"],
  ["Arrows, Enter", "Move or press a handle; Shift moves further"],
  ["Ctrl+wheel", "Zoom; drag the background to pan"],
];

export function showShortcuts(bench: Workbench): void {
  const rows = [...SHORTCUTS.map(({ label, meaning }) => [label, meaning]), ...OTHER_HELP];
  const body = html`<dl class="shortcuts">
    ${rows.map(
      ([keys, meaning]) =>
        html`<dt><kbd>${keys}</kbd></dt>
          <dd>${meaning}</dd>`,
    )}
  </dl>`;
  bench.update({ dialog: { title: "Shortcuts", body } });
}

const TYPING = "input:not([type=range], [type=checkbox]), textarea, select, .cm-content";

export function onKey(bench: Workbench, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isClicker = bench.isLecture && key.startsWith("Page") && !target.matches(".cm-content");
  const hasOwnUse =
    target.closest(`${TYPING}, dialog`) !== null ||
    (key === " " && target.matches("button, summary, input[type=checkbox]")) ||
    (/^(Arrow|Home|End)/.test(key) && target.matches("input[type=range]:not(.scrubber), [role=separator], .scrolls"));

  if (event.ctrlKey || event.metaKey) {
    if ((key !== "z" && key !== "y") || target.matches("input[type=text], textarea")) return;
    bench.travel(key === "y" || event.shiftKey ? "redo" : "undo");
    event.preventDefault();
  } else if (isClicker || !hasOwnUse) {
    const shortcut = event.altKey ? undefined : SHORTCUTS.find(({ keys }) => keys.includes(key));
    if (!shortcut || shortcut.act(bench, event) === false) return;
    event.preventDefault();
  }
  event.stopPropagation();
}
