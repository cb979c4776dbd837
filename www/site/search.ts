/** The search over problems, methods, lessons and the manual. Its index is fetched when the field is first used. */

import { download } from "../core/download.ts";

export interface Findable {
  title: string;
  /** What it is, and where it belongs. */
  place: string;
  address: string;
  /** Further words that lead to it, in lower case. */
  words: string;
}

const MOST_SHOWN = 12;

const wordsOf = (text: string) =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .match(/[\p{L}\d]+/gu) ?? [];

/** Every word of the query must begin a word of the entry. Those in its title count most, and the index's order breaks ties. */
function find(index: Findable[], query: string): Findable[] {
  const wanted = wordsOf(query);
  const scored = index.map((entry) => {
    const fields = [entry.title, entry.place, entry.words].map(wordsOf);
    const places = wanted.map((start) => fields.findIndex((field) => field.some((word) => word.startsWith(start))));
    return { entry, distance: places.includes(-1) ? Infinity : places.reduce((sum, place) => sum + place, 0) };
  });
  return scored
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .map(({ entry }) => entry);
}

function item({ title, place, address }: Findable, site: URL): HTMLElement {
  const link = Object.assign(document.createElement("a"), { href: new URL(address, site).href, textContent: title });
  link.append(" ", Object.assign(document.createElement("small"), { textContent: place }));
  const item = document.createElement("li");
  item.append(link);
  return item;
}

export function startSearch(box: HTMLElement, site: URL): void {
  const field = box.querySelector("input") as HTMLInputElement;
  const found = box.querySelector(".found") as HTMLElement;
  const status = found.firstElementChild as HTMLElement;
  const list = found.lastElementChild as HTMLElement;
  let index: Promise<Findable[]> | undefined;

  const show = async () => {
    try {
      index ??= download(new URL("search.json", site), (response) => response.json() as Promise<Findable[]>);
      const matches = find(await index, field.value);
      list.replaceChildren(...matches.slice(0, MOST_SHOWN).map((entry) => item(entry, site)));
      status.textContent = matches.length === 0 ? "Nothing matches. Try fewer words." : `${matches.length} found`;
    } catch {
      index = undefined;
      status.textContent = "The index could not be downloaded. Check the connection.";
    }
    found.hidden = field.value.trim() === "";
  };
  field.addEventListener("input", () => void show());
  field.addEventListener("focus", () => void show());
  document.addEventListener("click", ({ target }) => (found.hidden ||= target !== field));
  box.addEventListener("keydown", (event) => {
    const stops = [field, ...list.querySelectorAll("a")];
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) stops[stops.indexOf(event.target as HTMLInputElement) + by]?.focus();
    else if (event.key === "Enter" && event.target === field) stops[1]?.click();
    else if (event.key === "Escape") found.hidden = true;
    else return;
    event.preventDefault();
  });
  void show();
}
