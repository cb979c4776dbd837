/** A text in a field, with a button that copies it. */

import { html, type TemplateResult } from "lit";

export function copyField(label: string, text: string, report: (message: string) => void, rows = 2): TemplateResult {
  const copy = async ({ target }: Event) => {
    ((target as HTMLElement).previousElementSibling as HTMLTextAreaElement).select();
    try {
      await navigator.clipboard.writeText(text);
      report("Copied.");
    } catch {
      report("The browser does not allow copying here. The text is selected: press Ctrl+C.");
    }
  };
  return html`<textarea readonly rows=${rows} aria-label=${label} .value=${text}></textarea
    ><button @click=${copy}>Copy ${label}</button>`;
}
