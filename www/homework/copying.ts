/** A link in a field, with a button that copies it. */

import { html, type TemplateResult } from "lit";

export function linkField(label: string, link: string, report: (message: string) => void): TemplateResult {
  const copy = async ({ target }: Event) => {
    ((target as HTMLElement).previousElementSibling as HTMLTextAreaElement).select();
    try {
      await navigator.clipboard.writeText(link);
      report("Copied.");
    } catch {
      report("The browser does not allow copying here. The text is selected: press Ctrl+C.");
    }
  };
  return html`<textarea readonly rows="2" aria-label=${label} .value=${link}></textarea
    ><button @click=${copy}>Copy ${label}</button>`;
}
