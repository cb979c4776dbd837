/** The site's one page: the gallery at `#/`, and an explorer at `#/<problem>`. */

import { faultOf } from "../core/fault.ts";
import { loadFonts } from "../element/fonts.ts";
import type { OptiScope } from "../element/opti-scope.ts";
import { assets } from "../embed.ts";
import { readLink } from "../share/link.ts";
import { restore, store } from "../share/state.ts";
import { Address } from "./address.ts";
import { enhancePage, takeHandedFiles } from "./page.ts";
import { offerTour } from "./tour.ts";

function required<T extends Element>(selector: string, kind: new () => T): T {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return found;
}

const home = required("#home", HTMLElement);
const workspace = required("#workspace", HTMLElement);
const alert = required("#alert", HTMLElement);
const live = required("#live", HTMLElement);
const picker = required("#home [type=file]", HTMLInputElement);
const copyOf = (id: string) => document.importNode(required(`template#${id}`, HTMLTemplateElement).content, true);
const address = new Address();
const homeTitle = document.title;
/** In a frame the address is the author's. The element keeps the reader's edits, as it does in any other page. */
const isFramed = self !== top;
let navigations = 0;
/** Whether the explorer was opened only to take a dropped file, so that Back need not stop at it. */
let isAwaitingFile = false;

function showHome(message = ""): void {
  workspace.replaceChildren();
  [home.hidden, workspace.hidden, alert.hidden, alert.textContent] = [false, true, message === "", message];
  document.title = homeTitle;
  if (!live.firstChild) live.append(copyOf("figure"));
  void loadFonts(assets);
  // The browser looked for the heading while the page was still hidden.
  if (/^#\w+$/.test(location.hash)) document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

function showExplorer(state: string, view: string | null): void {
  live.replaceChildren();
  if (isFramed) workspace.replaceChildren();
  const explorer = workspace.querySelector("opti-scope") ?? createExplorer();
  explorer.setAttribute("view", view ?? "full");
  if (isFramed) explorer.append(Object.assign(document.createElement("script"), { type: "text/plain", text: state }));
  else explorer.state = state;
  [home.hidden, workspace.hidden] = [true, false];
  label(explorer, restore(state, "The state").problem);
}

function createExplorer(): OptiScope {
  workspace.append(copyOf("explorer"));
  const explorer = workspace.querySelector("opti-scope") as OptiScope;
  explorer.addEventListener("optiscope-change", () => label(explorer, explorer.current.problem));
  if (isFramed) return explorer;
  explorer.addEventListener("optiscope-change", () => address.follow(explorer.current));
  explorer.addEventListener("optiscope-leave", () => {
    if (!isAwaitingFile) address.leave(explorer.current);
    isAwaitingFile = false;
  });
  const takeFocus = () => document.activeElement === document.body && explorer.focus();
  explorer.addEventListener("optiscope-result", takeFocus, { once: true });
  return explorer;
}

/** Names the page, and points its lesson and its tour, after the explorer's problem. */
function label(explorer: OptiScope, problem: string): void {
  if (problem === explorer.dataset.labelled) return;
  explorer.dataset.labelled = problem;
  const title = home.querySelector(`[data-problem="${CSS.escape(problem)}"] h3`)?.textContent ?? "Explorer";
  document.title = `${title} · optiscope`;
  required("#workspace h1", HTMLElement).textContent = title;
  required("#workspace .lesson", HTMLAnchorElement).href = `lessons/${encodeURIComponent(problem)}.html`;
  if (problem) offerTour(required("#workspace .tour", HTMLElement), problem);
}

async function route(): Promise<void> {
  const navigation = ++navigations;
  const remembered = address.arrive();
  const [, problem = "", search = ""] = /^#\/([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const query = new URLSearchParams(search);
  try {
    const state = remembered ?? (problem ? store(await readLink(problem, query)) : undefined);
    if (navigation !== navigations) return;
    if (query.has("local") && !remembered)
      throw new Error("This address stands for an instance too large for a link. Ask for it as a file.");
    if (state === undefined) showHome();
    else showExplorer(state, query.get("view"));
  } catch (error) {
    showHome(faultOf(error).message);
  }
}

/** A file dropped outside the explorer is handed to it, as if dropped on it. */
function openFiles(files: File[]): void {
  if (files.length === 0) return;
  if (workspace.hidden) {
    history.pushState(null, "", location.href);
    isAwaitingFile = true;
    showExplorer(store({ problem: "", set: {} }), null);
  }
  void workspace.querySelector("opti-scope")?.open(...files);
}

required("#open", HTMLElement).onclick = () => picker.click();
picker.onchange = () => {
  openFiles([...(picker.files ?? [])]);
  picker.value = "";
};
addEventListener("popstate", () => void route());
enhancePage(openFiles);
void route().then(takeHandedFiles).then(openFiles);
