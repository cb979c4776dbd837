/**
 * `npm run snapshots -- OTHER`: shows the results and pictures in which this build differs from that of another
 * checkout. tests/snapshots holds only their digests.
 */

import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import type { DrawRequest } from "../www/api/index.ts";
import { escapeHtml } from "../www/element/export/files.ts";
import { type Api, loadApi } from "./api.ts";
import { fail } from "./shell.ts";

const PAGE = "test-results/differences.html";
const MAX_DIFFERENCES = 300;

function look(api: Api, request: DrawRequest): string {
  try {
    const { steps, ...report } = api.solve(request);
    const pictures = [Math.floor(steps / 2), steps].map((step) => {
      const svg = api.draw({ ...request, step });
      return `<img width="440" alt="" src="data:image/svg+xml,${encodeURIComponent(svg)}">`;
    });
    return `${pictures.join("")}<p>${escapeHtml(JSON.stringify({ steps, ...report }, null, 1))}`;
  } catch (error) {
    return escapeHtml(String(error));
  }
}

const [other = fail("Name a checkout that has been built, and optionally a problem."), only] = process.argv.slice(2);
const [before, after] = [await loadApi(resolve(other)), await loadApi()];
const rows: string[] = [];
for (const { id: problem, methods, presets } of after.catalog().problems.filter(({ id }) => (only ?? id) === id)) {
  for (const { id: method } of methods) {
    for (const { id: preset } of presets) {
      const request = { problem, method, preset, set: { "max-steps": 200 } };
      const [was, is] = [look(before, request), look(after, request)];
      if (was !== is) rows.push(`<tr><th colspan="2">${problem}, ${method}, ${preset}<tr><td>${was}<td>${is}`);
    }
  }
}
mkdirSync("test-results", { recursive: true });
const table = `<table><tr><th>Before<th>After${rows.slice(0, MAX_DIFFERENCES).join("\n")}</table>`;
writeFileSync(PAGE, `<!doctype html><meta charset="utf-8"><title>Differences</title>${table}`);
console.log(`${rows.length} runs differ. ${PAGE} shows up to ${MAX_DIFFERENCES} of them.`);
