/** Keys are heard only while the focus is inside the element, so a control that vanishes must hand the focus on. */

/** Redraws something inside the element that holds `node`. */
export function keepingFocus(node: Node, redraw: () => void): void {
  const root = node.getRootNode();
  const hadFocus = root instanceof ShadowRoot && root.activeElement !== null;
  redraw();
  if (hadFocus && root.activeElement === null)
    root.querySelector<HTMLElement>(".shell")?.focus({ preventScroll: true });
}
