/**
 * Splits the module into a base and one part for each folder of src/problems, so that a page downloads only the
 * problems it shows.
 *
 * The engine reaches a problem only through function pointers, that is, through the module's table. A function moves
 * to a part if only that problem's entries in the table lead to it. The part imports what else it needs from the
 * base, and fills in those entries when it is instantiated. All data stays in the base.
 */

export const BASE = "base";
/** The catalog calls these for every problem, loaded or not. Recognising a text may mean parsing it. */
const ALWAYS_NEEDED = /recognises|::formats::|abouts|type_name|drop_in_place/;

/** A module as text, with the Rust path of each function, imported ones first. */
export interface Listing {
  text: string;
  symbols: string[];
}

const nameOf = (item: string) => /\(func (\$[^\s)]+)/.exec(item)?.[1] ?? "";
const callees = (item: string) => [...item.matchAll(/\(call (\$[^\s)]+)/g)].map(([, name = ""]) => name);

function parse({ text }: Listing) {
  const items = text.slice(text.indexOf("\n"), text.lastIndexOf("\n)")).split(/\n(?= \()/);
  const all = (kind: string) => items.filter((item) => item.startsWith(` (${kind} `));
  const functions = new Map([...all("import"), ...all("func")].map((item) => [nameOf(item), item]));
  const [, table = "", offset = "", list = ""] =
    /^ \(elem \S+ (\(table \S+\) )?\(i32.const (\d+)\)(?: func)? (.*)\)$/.exec(all("elem")[0] ?? "") ?? [];
  return { items, all, functions, table, offset, entries: list.split(" ") };
}

/**
 * The part that each entry of the table belongs to, by its Rust path. The listing must come from before identical
 * functions are merged, since a merged function bears one problem's name and may serve others too.
 */
export function ownersOfEntries(unmerged: Listing): string[] {
  const { functions, entries } = parse(unmerged);
  const paths = new Map([...functions.keys()].map((name, index) => [name, unmerged.symbols[index] ?? ""]));
  return entries.map((name) => {
    const path = paths.get(name) ?? "";
    const named = new Set(path.match(/(?<=problems::)\w+/g));
    return named.size === 1 && !ALWAYS_NEEDED.test(path) ? [...named].join() : BASE;
  });
}

/** The text of the base and of each part, by name. */
export function split(optimised: Listing, entryOwners: string[]): Map<string, string> {
  const { items, all, functions, table, offset, entries } = parse(optimised);
  if (entries.length !== entryOwners.length) throw new Error("The optimiser changed the module's table.");
  const calls = new Map([...functions].map(([name, item]) => [name, callees(item)]));
  const owners = new Map<string, string>();
  const claim = (name: string, claimant: string) => {
    const known = owners.get(name);
    if (known === BASE || known === claimant) return;
    const owner = known === undefined ? claimant : BASE;
    owners.set(name, owner);
    calls.get(name)?.forEach((callee) => claim(callee, owner));
  };
  [...all("import"), ...all("export")].forEach((item) => claim(nameOf(item), BASE));
  entries.forEach((name, index) => claim(name, entryOwners[index] ?? BASE));

  // Everything that a part imports is exported under a short number.
  const shared = new Map<string, string>();
  const share = (kind: string, name: string, type: string) => {
    const key = `(${kind} ${name})`;
    shared.set(key, shared.get(key) ?? `_${shared.size}`);
    return ` (import "${BASE}" "${shared.get(key) ?? ""}" (${kind} ${name} ${type}))`;
  };
  const state = [...all("memory"), ...all("table"), ...all("global")].map((item) => {
    const [, kind = "", name = "", type = ""] = /\((\w+) (\S+) (.*?)(?: \(\w+\.const .*)?\)$/.exec(item) ?? [];
    return share(kind, name, type);
  });
  const signature = (name: string) =>
    /\(func \S+(.*)/.exec(functions.get(name) ?? "")?.[1]?.match(/\((param|result) .*?\)/g) ?? [];
  const owned = (owner: string) => all("func").filter((item) => (owners.get(nameOf(item)) ?? BASE) === owner);

  const modules = new Map<string, string[]>();
  for (const part of new Set([...owners.values()].filter((owner) => owner !== BASE))) {
    const needed = new Set(
      owned(part)
        .flatMap(callees)
        .filter((name) => owners.get(name) === BASE),
    );
    const imports = [...needed].map((name) => share("func", name, signature(name).join(" ")));
    const slot = (name: string, index: number) =>
      owners.get(name) === part ? [` (elem ${table}(i32.const ${Number(offset) + index}) func ${name})`] : [];
    modules.set(part, [...all("type"), ...state, ...imports, ...entries.flatMap(slot), ...owned(part)]);
  }
  modules.set(BASE, [
    ...items.filter((item) => !/^ \((func|elem) /.test(item)),
    ` (elem ${table}(i32.const ${offset}) func ${entries.map((name) => (owners.get(name) === BASE ? name : "$absent")).join(" ")})`,
    ...[...shared].map(([what, key]) => ` (export "${key}" ${what})`),
    ...owned(BASE),
    " (func $absent unreachable)",
  ]);
  return new Map([...modules].map(([name, lines]) => [name, `(module\n${lines.join("\n")}\n)`]));
}
