/** `<opti-link>`: words that set a figure's attributes. docs/embedding.md describes it. */

import { STATE_KEYS } from "../share/attributes.ts";

const STYLE = `:host { color: var(--optiscope-accent, inherit); border-bottom: 2px dotted; cursor: pointer }
:host(:hover) { border-bottom-style: solid }
@media print { :host { border: 0 } }`;

export class OptiLink extends HTMLElement {
  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    root.append(document.createElement("slot"));
    this.addEventListener("click", () => this.follow());
    this.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      this.follow();
    });
  }

  connectedCallback(): void {
    this.role = "button";
    this.tabIndex = 0;
    // A formula lends its button no name.
    if (this.querySelector("math")) this.ariaLabel ??= this.textContent;
  }

  private follow(): void {
    const figures = (this.getRootNode() as ParentNode).querySelectorAll("opti-scope");
    const figure = [...figures].find(({ id }) => id === this.getAttribute("for"));
    if (!figure) return;
    const given = STATE_KEYS.flatMap((key) =>
      this.hasAttribute(key) ? [[key, this.getAttribute(key) ?? ""] as const] : [],
    );
    figure.steer(Object.fromEntries(given), this.hasAttribute("play"));
    figure.scrollIntoView({ block: "nearest" });
  }
}
