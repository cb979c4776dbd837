/** How the host page wants its figures to look: light or dark, and in which colours. */

/** The custom properties that the canvas follows, each after `--optiscope-`. */
const PROPERTIES = [
  ..."font background text muted grid region focus good bad".split(" "),
  ...Array.from({ length: 8 }, (_, place) => `series-${place + 1}`),
];

/** What the switches of Material for MkDocs, Furo, mdBook and Quarto put on the page's root or its body. */
const SWITCHED = {
  dark: "[data-md-color-scheme=slate],[data-theme=dark],.dark,.coal,.navy,.ayu,.quarto-dark",
  light: "[data-md-color-scheme=default],[data-theme=light],.light,.rust,.quarto-light",
};

const darkness = matchMedia("(prefers-color-scheme: dark)");

/** Without a wish for either, it is the host page's switch that decides, and then the reader's preference. */
export function isDark(asked: string | null | undefined): boolean {
  const roots = [...document.querySelectorAll("html, body")];
  const isSwitchedTo = (shade: keyof typeof SWITCHED) => roots.some((root) => root.matches(SWITCHED[shade]));
  if (asked === "dark" || asked === "light") return asked === "dark";
  return isSwitchedTo("dark") || (!isSwitchedTo("light") && darkness.matches);
}

/** The names and the values, in turn, of those properties that are set. */
export function customProperties(element: HTMLElement): string[] {
  const style = getComputedStyle(element);
  return PROPERTIES.flatMap((name) => {
    const value = style.getPropertyValue(`--optiscope-${name}`).trim();
    return value ? [name, value] : [];
  });
}

/** Calls back whenever the appearance of an element may have changed. */
export function watchAppearance(element: HTMLElement, onChange: () => void, signal?: AbortSignal): void {
  const observer = new MutationObserver(onChange);
  const attributeFilter = ["class", "style", "data-theme", "data-md-color-scheme"];
  for (let node: Element | null = element; node; node = node.parentElement) observer.observe(node, { attributeFilter });
  darkness.addEventListener("change", onChange, { signal });
  signal?.addEventListener("abort", () => observer.disconnect());
}
