import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";

import { expect, test } from "@playwright/test";

import { loadApi } from "../../scripts/api.ts";

const { catalog, solve } = await loadApi();

function blocks(path: string, language: string) {
  return [...readFileSync(path, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}

for (const path of ["README.md", "docs/api.md", "docs/latex.md"]) {
  test(`the JavaScript in ${path} prints what it says`, () => {
    const [code] = blocks(path, "js");
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { encoding: "utf8" });
    expect(stripVTControlCharacters(printed).trim()).toBe(/console\.log.*\/\/ (.*)/.exec(code)?.[1]);
  });
}

test("every lesson's examples of input can be read", () => {
  const ids = catalog().problems.map(({ id }) => id);
  for (const name of readdirSync("docs/lessons")) {
    const problem = ids
      .filter((id) => name.startsWith(id))
      .sort()
      .at(-1);
    for (const text of ["text", "toml"].flatMap((language) => blocks(`docs/lessons/${name}`, language))) {
      expect(() => solve({ problem, text, set: { "max-steps": 100 } }), `${name}:\n${text}`).not.toThrow();
    }
  }
});

test("the table of chapters lists the catalog's methods under their chapters", () => {
  const rows = [...readFileSync("docs/chapters.md", "utf8").matchAll(/^\| (\d+).*?\| \[`(.*?)`.*?\|(.*?)\|/gm)];
  const listed = rows.flatMap(([, chapter, problem, ids]) =>
    ids.match(/[\w-]+/g)!.map((id) => `${chapter} ${problem} ${id}`),
  );
  const known = catalog().problems.flatMap(({ id: problem, methods }) =>
    methods.filter(({ chapter }) => chapter).map(({ chapter, id }) => `${chapter} ${problem} ${id}`),
  );
  expect(listed.sort()).toEqual(known.sort());
  expect(new Set(rows.map(([, chapter]) => chapter)).size).toBe(21);
});
