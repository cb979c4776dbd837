/** The still pictures that stand in for a page's figures until they load, and in print. */

import { escapeHtml } from "../../www/element/export/files.ts";
import { fromAttributes } from "../../www/share/attributes.ts";
import type { Api } from "../api.ts";
import { hashOf } from "./wasm.ts";

const SIZE = { width: 760, height: 440 };

/** Gives each figure of a page its poster. `base` leads to the site's folder, and `write` puts a file there. */
export function withPosters(api: Api, page: string, base: string, write: (path: string, svg: string) => void): string {
  return page.replace(/(<opti-scope [^>]*>)(<\/opti-scope>)/g, (_, opening: string, closing: string) => {
    const state = fromAttributes((key) => new RegExp(` ${key}="([^"]*)"`).exec(opening)?.[1] ?? null);
    const svg = api.draw({
      ...state,
      ...SIZE,
      clean: true,
      answer: state.mode !== "predict" && state.mode !== "practice",
      solution: state.mode === "answer" ? "" : undefined,
    });
    const path = `posters/${state.problem}-${hashOf(svg)}.svg`;
    write(path, svg);
    const description = /<title[^>]*>(.*?)<\/title>/s.exec(svg)?.[1] ?? escapeHtml(state.problem);
    return `${opening}<img slot="poster" src="${base}${path}" alt="${description.replaceAll('"', "&quot;")}">${closing}`;
  });
}
