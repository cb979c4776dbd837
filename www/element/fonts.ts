/** The bundled typefaces. They are fetched after the first picture, and the system's own stand in meanwhile. */

import type { FontEntry } from "../core/release.ts";
import type { Assets } from "./runtime.ts";

let loading: Promise<void> | undefined;

/** Settles once the page has the faces, or cannot get them. */
export function loadFonts(assets: Assets): Promise<void> {
  // Made from bytes, a face needs no `font-src` in a Content-Security-Policy.
  const load = async ({ family, file, descriptors }: FontEntry) =>
    new FontFace(family, await assets.font(file), descriptors).load();
  return (loading ??= Promise.all(assets.release.fonts.map(load)).then(
    (faces) => faces.forEach((face) => document.fonts.add(face)),
    () => undefined,
  ));
}
