/** What the parts of a tour stand on: a shadow root in the element's style, and the problems' solvers. */

import type { Stop } from "../../share/tour.ts";
import { isDark } from "../appearance.ts";
import { assets } from "../opti-scope.ts";
import { loadRuntime, type Runtime } from "../runtime.ts";
import controls from "../styles/controls.css";
import theme from "../styles/theme.css";

export type Shade = "light" | "dark";

export function shadeOf(asked: string | null | undefined): Shade {
  return isDark(asked) ? "dark" : "light";
}

export function styledRoot(element: HTMLElement, ...styles: string[]): ShadowRoot {
  const root = element.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([theme, controls, ...styles].join(""));
  root.adoptedStyleSheets = [sheet];
  return root;
}

/** A root at the end of the page, for a modal dialog. The keys that are pressed in it stay in it. */
export function modalRoot(...styles: string[]): ShadowRoot {
  const element = document.body.appendChild(document.createElement("div"));
  element.addEventListener("keydown", (event) => event.stopPropagation());
  return styledRoot(element, ...styles);
}

/** Fetches the solvers that these stops need. A failure shows when its stop does. */
export async function loadSolvers(stops: Stop[]): Promise<Runtime> {
  const runtime = await loadRuntime(assets, "");
  for (const problem of new Set(stops.map(({ state }) => state.problem))) {
    await runtime.modules.loadFor({ problem, text: undefined }).catch(() => undefined);
  }
  return runtime;
}
