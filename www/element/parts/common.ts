/** Small pieces that several parts use. */

import { html, svg, type TemplateResult } from "lit";

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M11.5 3v10L4 8z",
  forward: "M4.5 3v10L12 8z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  plus: "M7.2 3h1.6v4.2H13v1.6H8.8V13H7.2V8.8H3V7.2h4.2z",
  minus: "M3 7.2h10v1.6H3z",
  fit: "M2.5 6V2.5H6V4H4v2zM10 2.5h3.5V6H12V4h-2zM2.5 10H4v2h2v1.5H2.5zM12 10h1.5v3.5H10V12h2z",
  close: "M4 2.9 8 6.9l4-4L13.1 4l-4 4 4 4-1.1 1.1-4-4-4 4L2.9 12l4-4-4-4z",
  undo: "M6 2v3h3.5a4.5 4.5 0 0 1 0 9H5v-1.7h4.5a2.8 2.8 0 0 0 0-5.6H6v3L1.5 5.9z",
  redo: "M10 2v3H6.5a4.5 4.5 0 0 0 0 9H11v-1.7H6.5a2.8 2.8 0 0 1 0-5.6H10v3l4.5-3.8z",
  screen: "M1.5 2.5h13v9H8.8v1.3H11v1.4H5v-1.4h2.2v-1.3H1.5zM3 4v6h10V4z",
};

/** The same four shapes that mark the runs in the picture. */
const MARKERS = [
  "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11z",
  "M3 3h10v10H3z",
  "M8 2l6.5 11h-13z",
  "M8 1.5 14.5 8 8 14.5 1.5 8z",
];

function glyph(path: string | undefined, className = ""): TemplateResult {
  return html`<svg class=${className} viewBox="0 0 16 16" aria-hidden="true">${svg`<path d=${path ?? ""} />`}</svg>`;
}

export function marker(run: number): TemplateResult {
  return glyph(MARKERS[run], `series-${run}`);
}

/** An idle button stays focusable, so that the focus is not lost when its last use is spent. */
export function iconButton(
  icon: keyof typeof ICONS,
  label: string,
  onClick: () => void,
  isIdle = false,
): TemplateResult {
  return html`<button class="icon ${icon}" aria-label=${label} title=${label} aria-disabled=${isIdle} @click=${onClick}>
    ${glyph(ICONS[icon])}
  </button>`;
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement | HTMLSelectElement).value;
}

export function grouped(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}
