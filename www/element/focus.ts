/** Keys are heard only while the focus is inside the element, so a control that vanishes must hand the focus on. */

/** Redraws something inside the element that holds `node`. */
export function keepingFocus(node: Node, redraw: () => void): void {
  const root = node.getRootNode() as ShadowRoot;
  const hasFocus = () => root instanceof ShadowRoot && root.activeElement !== null;
  const hadFocus = hasFocus();
  redraw();
  if (hadFocus && !hasFocus()) root.querySelector<HTMLElement>(".shell")?.focus({ preventScroll: true });
}
