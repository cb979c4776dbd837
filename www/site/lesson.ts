/** The script of the lessons, of the manual's pages, and of the two pages for homework. */

import { importChunk } from "../core/download.ts";
import { faultOf } from "../core/fault.ts";
import { loadFonts } from "../element/fonts.ts";
import { assets } from "../embed.ts";
import { enhancePage, handOver } from "./page.ts";

type FileTaker = (files: File[]) => void;

/** By the id of the element that each fills. */
const APPLICATIONS = {
  homework: () => import("../homework/student-page.ts"),
  marking: () => import("../homework/marking-page.ts"),
};

async function start(): Promise<FileTaker> {
  for (const [id, load] of Object.entries(APPLICATIONS)) {
    const root = document.querySelector<HTMLElement>(`div#${id}`);
    try {
      if (root) return (await importChunk(load, import.meta.url)).start(root);
    } catch (error) {
      root?.append(faultOf(error).message);
    }
  }
  return (files) => void handOver(files);
}

const started = start();
void loadFonts(assets);
enhancePage((files) => void started.then((take) => take(files)));
