/** Base64 and compression, with what browsers and Node both provide. */

export type Bytes = Uint8Array<ArrayBuffer>;

export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function toBase64(bytes: Bytes): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Passes `bytes` through a compressor or a decompressor. Throws a RangeError as soon as the output passes `limit`. */
export async function transform(
  bytes: Bytes,
  stream: CompressionStream | DecompressionStream,
  limit = Infinity,
): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough<Bytes>(stream).getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > limit) {
      await reader.cancel();
      throw new RangeError("The data unpacks to more than its limit.");
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Gzips a file and writes it in base64. */
export async function pack(file: Bytes): Promise<string> {
  return toBase64(await transform(file, new CompressionStream("gzip")));
}

export function unpack(base64: string): Promise<Bytes> {
  return transform(fromBase64(base64), new DecompressionStream("gzip"));
}

export async function compilePacked(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpack(base64));
}
