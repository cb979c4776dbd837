/** Modules that the build makes, and libraries that bring no types. */

/** The worker's script, bundled. */
declare module "optiscope:worker" {
  const source: string;
  export default source;
}

/** The WebAssembly module, gzipped and in base64. */
declare module "optiscope:wasm" {
  const base64: string;
  export default base64;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "gifenc" {
  type Palette = number[][];
  export function quantize(rgba: Uint8ClampedArray, colours: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(pixels: Uint8Array, width: number, height: number, options: { palette: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}

declare module "logic-solver" {
  const Logic: {
    Solver: new () => { require(formula: unknown): void; solve(): object | null };
    or(literals: string[]): unknown;
  };
  export default Logic;
}
