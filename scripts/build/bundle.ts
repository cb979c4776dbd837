/** Bundles the TypeScript: the site's scripts into dist/, and the API and the command line into lib/. */

import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { gzipSync } from "node:zlib";

import { build, type BuildOptions, type Metafile, type Plugin, transform } from "esbuild";

import { type Release, standaloneScript } from "../../www/core/release.ts";
import { fail, run } from "../shell.ts";
import { writeFonts } from "./fonts.ts";
import { type Built, GLUE, hashOf, type Module } from "./wasm.ts";

/** The most gzipped JavaScript that a page may load before its first picture. */
const SCRIPT_BUDGET = 60_000;

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
  legalComments: "eof",
};

/** The names, with their hashes, of the files that the site's pages refer to. */
export type PageFiles = Record<"site" | "lesson" | "lecture" | "style", string>;

const SPLIT: BuildOptions = { ...COMMON, format: "esm", splitting: true, chunkNames: "[name]-[hash]" };

/** One script as text. */
async function bundled(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...COMMON, format: "iife", ...options, write: false });
  return outputFiles.map(({ text }) => text).join("");
}

/** wasm-bindgen's glue keeps its instance in a variable. Bundled into a function, each call gets its own. */
async function glueFactory(): Promise<string> {
  const glue = await bundled({ entryPoints: [`${GLUE}.js`], globalName: "glue" });
  return `export default function () { ${glue}; return glue; }`;
}

function exporting(values: Record<string, unknown>): string {
  return Object.entries(values)
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join("\n");
}

/** Provides the modules declared in www/globals.d.ts, and style sheets as minified text. */
function generated(sources: Record<string, string> = {}): Plugin {
  return {
    name: "generated",
    setup(bundler) {
      bundler.onResolve({ filter: /^optiscope:/ }, ({ path }) => ({
        path: path.replace("optiscope:", ""),
        namespace: "generated",
      }));
      bundler.onLoad({ filter: /./, namespace: "generated" }, async ({ path }) => ({
        contents: sources[path] ?? (await glueFactory()),
      }));
      bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
        const { code } = await transform(readFileSync(path), { loader: "css", minify: true });
        return { contents: code, loader: "text" };
      });
    },
  };
}

/**
 * esbuild makes a chunk for each set of parts that share some code, and many small chunks compress badly. If every
 * part that is fetched later imports the whole element, which is loaded by then, the element stays in one piece.
 */
const wholeElement: Plugin = {
  name: "whole element",
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", join(resolveDir, path)), namespace: "part" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
      contents: `import "./www/embed.ts"; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: ".",
    }));
  },
};

const base64 = ({ gzipped }: Module) => gzipped.toString("base64");

function writeHashed(name: string, extension: string, text: string): string {
  const file = `${name}-${hashOf(text)}.${extension}`;
  writeFileSync(join("dist", file), text);
  return file;
}

export async function bundleSite({ painter, reader, printer, whole, families, problems }: Built): Promise<PageFiles> {
  mkdirSync("dist/wasm");
  for (const { name, bytes } of [painter, reader, printer, ...families]) writeFileSync(`dist/wasm/${name}.wasm`, bytes);
  const faces = await writeFonts();
  const fonts = faces.map(({ file, family, descriptors }) => ({ file, family, descriptors }));
  const release: Release = { painter: painter.name, reader: reader.name, printer: printer.name, problems, fonts };

  // The worker gets its glue from the page's copy, so that the page does not download it twice.
  const glue = "export default optiscopeGlue;";
  const workerScript = await bundled({ entryPoints: ["www/solver/worker.ts"], plugins: [generated({ glue })] });
  const worker = `import bind from "optiscope:glue";
    export default "const optiscopeGlue = " + bind + ";" + ${JSON.stringify(workerScript)};`;

  const program = await bundled({
    entryPoints: ["www/standalone.ts"],
    plugins: [generated({ worker })],
    banner: { js: "function optiscopeStandalone(packedRelease) {" },
    footer: { js: "}" },
    // Nothing is fetched, so nothing asks for the script's address.
    define: { "import.meta.url": '""' },
  });
  const standalone = standaloneScript(program, {
    painter: whole.name,
    reader: whole.name,
    printer: whole.name,
    problems: problems.map((problem) => ({ ...problem, module: whole.name })),
    fonts,
    packed: {
      [whole.name]: base64(whole),
      ...Object.fromEntries(faces.map(({ file, bytes }) => [file, gzipSync(bytes).toString("base64")])),
    },
  });
  writeFileSync("dist/optiscope.standalone.js", standalone);

  const { metafile } = await build({
    ...SPLIT,
    plugins: [
      wholeElement,
      generated({ worker, release: exporting({ release, program: writeHashed("program", "js", program) }) }),
    ],
    entryPoints: {
      embed: "www/embed.ts",
      site: "www/site/main.ts",
      lesson: "www/site/lesson.ts",
      lecture: "www/site/lecture.ts",
    },
    entryNames: "[name]-[hash]",
    outdir: "dist",
    metafile: true,
  });
  const fileOf = (source: string) =>
    basename(Object.keys(metafile.outputs).find((file) => metafile.outputs[file]?.entryPoint === source) ?? "");
  // Other people's pages name this script, so it alone keeps its name from release to release.
  renameSync(join("dist", fileOf("www/embed.ts")), "dist/embed.js");
  checkScriptBudget(metafile, fileOf("www/site/main.ts"));
  return {
    site: fileOf("www/site/main.ts"),
    lesson: fileOf("www/site/lesson.ts"),
    lecture: fileOf("www/site/lecture.ts"),
    style: writeHashed("style", "css", readFileSync("www/site/style.css", "utf8")),
  };
}

export async function bundleLibrary({ whole }: Built): Promise<void> {
  const packed = exporting({ whole: base64(whole) });
  await build({
    ...SPLIT,
    plugins: [generated({ packed })],
    minify: false,
    entryPoints: { index: "www/api/index.ts", cli: "www/cli/main.ts" },
    outdir: "lib",
    platform: "node",
  });
  chmodSync("lib/cli.js", 0o755);
  writeTypes();
}

function checkScriptBudget({ outputs }: Metafile, script: string): void {
  const eager = new Set([`dist/${script}`]);
  for (const file of eager) {
    outputs[file]?.imports.filter(({ kind }) => kind === "import-statement").forEach(({ path }) => eager.add(path));
  }
  const size = [...eager].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  console.error(`JavaScript before the first picture: ${size} bytes gzipped`);
  if (size > SCRIPT_BUDGET) fail(`That is over the budget of ${SCRIPT_BUDGET}.`);
}

/** The API's declarations, and beside them the data types that Rust generated. Its internal classes stay out. */
function writeTypes(): void {
  const folder = "target/types";
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "www/api", "--outDir", folder]);
  for (const name of readdirSync(`${folder}/api`).filter((name) => name !== "whole.d.ts")) {
    const declared = readFileSync(`${folder}/api/${name}`, "utf8");
    writeFileSync(`lib/${name}`, declared.replaceAll("../wasm/optiscope.js", "./types.js").replaceAll('.ts"', '.js"'));
  }
  const declarations = readFileSync(`${GLUE}.d.ts`, "utf8").split(/\n\n+/);
  const isData = (declaration: string) =>
    /^export (interface|type) (?!Init|SyncInit|Shown|Handout)/m.test(declaration) && !declaration.includes("Shown");
  writeFileSync("lib/types.d.ts", `${declarations.filter(isData).join("\n\n")}\n`);
}
