/** Markdown with mathematics, as HTML. Formulas become MathML here, so pages need no script or font for them. */

import { Marked, type TokenizerAndRendererExtension } from "marked";
import temml from "temml";

function formula(name: string, level: "block" | "inline", pattern: RegExp): TokenizerAndRendererExtension {
  const displayMode = level === "block";
  return {
    name,
    level,
    start: (source) => source.indexOf(displayMode ? "$$" : "$"),
    tokenizer(source) {
      const [raw, text] = pattern.exec(source) ?? [];
      return raw === undefined ? undefined : { type: name, raw, text };
    },
    renderer({ text }) {
      const math = temml.renderToString(String(text), { displayMode, throwOnError: true });
      return displayMode ? `<div class="scrolls" tabindex="0">${math}</div>` : math;
    },
  };
}

const marked = new Marked({
  extensions: [formula("display", "block", /^\$\$([^$]+)\$\$/), formula("inline", "inline", /^\$([^$]+)\$/)],
  walkTokens(token) {
    if (token.type === "link") token.href = String(token.href).replace(/\.md(?=#|$)/, ".html");
  },
});

export function toHtml(markdown: string): string {
  const anchor = (heading: string) =>
    heading
      .replace(/<.*?>/g, "")
      .toLowerCase()
      .replace(/[^\w ]/g, "")
      .replaceAll(" ", "-");
  return marked
    .parse(markdown, { async: false })
    .replace(/<p>(<opti-scope[^>]*><\/opti-scope>)<\/p>/g, "$1")
    .replace(/<h2>(.*?)<\/h2>/g, (_, heading: string) => `<h2 id="${anchor(heading)}">${heading}</h2>`)
    .replace(/<table>.*?<\/table>/gs, '<div class="scrolls" tabindex="0">$&</div>')
    .replaceAll("<pre>", '<pre tabindex="0">');
}
