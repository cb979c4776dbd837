/** Markdown with mathematics, as HTML. Formulas become MathML here, so pages need no script for them. */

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
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth}${depth > 1 ? ` id="${anchorOf(text)}"` : ""}>${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
  walkTokens(token) {
    if (token.type === "link") token.href = String(token.href).replace(/\.md(?=#|$)/, ".html");
  },
});

/** The id of a heading, which is given as Markdown. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^a-z\d ]/g, "")
    .replaceAll(" ", "-");
}

export function toHtml(markdown: string): string {
  return marked
    .parse(markdown, { async: false })
    .replace(/<p>(<opti-scope[^>]*><\/opti-scope>)<\/p>/g, "$1")
    .replace(/<table>.*?<\/table>/gs, '<div class="scrolls" tabindex="0">$&</div>')
    .replaceAll("<pre>", '<pre tabindex="0">');
}
