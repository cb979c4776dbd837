/** Bundles the TypeScript: the site's scripts into dist/, and the API and the command line into lib/. */

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";

import { build, type BuildOptions, type Metafile, type Plugin, transform } from "esbuild";

import { fail, run } from "../shell.ts";
import type { Built } from "./wasm.ts";

/** The most gzipped JavaScript that a page may load before its first picture. */
const SCRIPT_BUDGET = 60_000;

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
  legalComments: "eof",
};

/** Provides the modules declared in www/globals.d.ts, and style sheets as minified text. */
function generated(texts: Record<string, string>): Plugin {
  return {
    name: "generated",
    setup(bundler) {
      bundler.onResolve({ filter: /^optiscope:/ }, ({ path }) => ({
        path: path.replace("optiscope:", ""),
        namespace: "generated",
      }));
      bundler.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
        contents: texts[path],
        loader: "text",
      }));
      bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
        const { code } = await transform(readFileSync(path), { loader: "css", minify: true });
        return { contents: code, loader: "text" };
      });
    },
  };
}

export async function bundle({ packed, parts, types }: Built): Promise<void> {
  const worker = await build({ ...COMMON, entryPoints: ["www/solver/worker.ts"], format: "iife", write: false });
  const plugins = [generated({ worker: worker.outputFiles[0]?.text ?? "", wasm: packed.toString("base64") })];
  const split: BuildOptions = { ...COMMON, plugins, format: "esm", splitting: true, chunkNames: "[name]-[hash]" };

  const entryPoints = { embed: "www/embed.ts", site: "www/site/main.ts", lesson: "www/site/lesson.ts" };
  const { metafile } = await build({ ...split, entryPoints, outdir: "dist", metafile: true });
  cpSync(parts, "dist/wasm", { recursive: true });
  checkScriptBudget(metafile);

  const wrapper = { banner: { js: "(function optiscopeStandalone() {" }, footer: { js: "})();" } };
  await build({
    ...COMMON,
    ...wrapper,
    plugins,
    entryPoints: ["www/standalone.ts"],
    format: "iife",
    outfile: "dist/optiscope.standalone.js",
  });

  await build({
    ...split,
    minify: false,
    entryPoints: { index: "www/api/index.ts", cli: "www/cli/main.ts" },
    outdir: "lib",
    platform: "node",
  });
  writeTypes(types);
}

function checkScriptBudget({ outputs }: Metafile): void {
  const eager = new Set(["dist/site.js"]);
  for (const file of eager) {
    outputs[file]?.imports.filter(({ kind }) => kind === "import-statement").forEach(({ path }) => eager.add(path));
  }
  const size = [...eager].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  console.error(`JavaScript before the first picture: ${size} bytes gzipped`);
  if (size > SCRIPT_BUDGET) fail(`That is over the budget of ${SCRIPT_BUDGET}.`);
}

/** The API's declarations, and beside them the data types that Rust generated. Its internal classes stay out. */
function writeTypes(generatedTypes: string): void {
  const folder = "target/types";
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "www/api", "--outDir", folder]);
  const api = readFileSync(`${folder}/api/index.d.ts`, "utf8");
  writeFileSync("lib/index.d.ts", api.replaceAll(`../wasm/${basename(generatedTypes, ".d.ts")}.js`, "./types.js"));
  const declarations = readFileSync(generatedTypes, "utf8").split(/\n\n+/);
  const isData = (declaration: string) =>
    /^export (interface|type) (?!Init|SyncInit|Shown)/m.test(declaration) && !declaration.includes("Shown");
  writeFileSync("lib/types.d.ts", `${declarations.filter(isData).join("\n\n")}\n`);
}
