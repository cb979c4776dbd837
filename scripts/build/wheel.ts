/** Writes the Python package as a wheel. That is a ZIP archive with a few lists in it, so this needs no Python. */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

import { build } from "esbuild";
import { parse } from "smol-toml";

import { zip } from "./zip.ts";

const SOURCES = "python/src/optiscope";

interface Project {
  name: string;
  description: string;
  license: string;
  "requires-python": string;
  dependencies: string[];
}

const { project } = parse(readFileSync("python/pyproject.toml", "utf8")) as unknown as { project: Project };
const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

/** It is part of the site, so that whoever can reach that can install it. */
export const WHEEL = `dist/${project.name}-${version}-py3-none-any.whl`;

const lines = (...all: string[]) => Buffer.from(all.map((line) => `${line}\n`).join(""));

function metadata(): Buffer {
  return lines(
    "Metadata-Version: 2.1",
    `Name: ${project.name}`,
    `Version: ${version}`,
    `Summary: ${project.description}`,
    `License: ${project.license}`,
    `Requires-Python: ${project["requires-python"]}`,
    ...project.dependencies.map((dependency) => `Requires-Dist: ${dependency}`),
  );
}

async function widgetScript(): Promise<Buffer> {
  const { outputFiles } = await build({
    entryPoints: ["www/notebook/widget.ts"],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  return Buffer.concat(outputFiles.map(({ contents }) => contents));
}

/** Needs the standalone script in dist/. */
export async function writeWheel(): Promise<void> {
  const info = `${project.name}-${version}.dist-info`;
  const sources = readdirSync(SOURCES).filter((name) => /\.(py|typed)$/.test(name));
  const files = new Map<string, Buffer>([
    ...sources.sort().map((name) => [`optiscope/${name}`, readFileSync(`${SOURCES}/${name}`)] as const),
    ["optiscope/static/widget.js", await widgetScript()],
    ["optiscope/static/optiscope.standalone.js", readFileSync("dist/optiscope.standalone.js")],
    [`${info}/LICENSE`, readFileSync("LICENSE")],
    [`${info}/METADATA`, metadata()],
    [
      `${info}/WHEEL`,
      lines("Wheel-Version: 1.0", "Generator: optiscope", "Root-Is-Purelib: true", "Tag: py3-none-any"),
    ],
  ]);
  const record = [...files].map(
    ([path, bytes]) => `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}`,
  );
  files.set(`${info}/RECORD`, lines(...record, `${info}/RECORD,,`));
  writeFileSync(WHEEL, zip(files));
}
