/** Writes a ZIP archive. Its bytes depend on the files alone, since every date is the format's first day. */

import { crc32, deflateRawSync } from "node:zlib";

const SIGNATURE = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
const VERSION = 20;
const UTF8_NAMES = 0x0800;
const DEFLATE = 8;
const FIRST_OF_JANUARY_1980 = 0x21;

/** Little-endian numbers of this many bytes each. */
function numbers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, index) => buffer.writeUIntLE(value, bytes * index, bytes));
  return buffer;
}

export function zip(files: Map<string, Buffer>): Buffer {
  const contents: Buffer[] = [];
  const entries: Buffer[] = [];
  let offset = 0;
  for (const [path, bytes] of files) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(bytes);
    const header = Buffer.concat([
      numbers(2, VERSION, UTF8_NAMES, DEFLATE, 0, FIRST_OF_JANUARY_1980),
      numbers(4, crc32(bytes), packed.length, bytes.length),
      numbers(2, name.length, 0),
    ]);
    const file = Buffer.concat([numbers(4, SIGNATURE.file), header, name, packed]);
    contents.push(file);
    // The zeros: no comment, the first disk, and no attributes.
    entries.push(
      numbers(4, SIGNATURE.entry),
      numbers(2, VERSION),
      header,
      numbers(2, 0, 0, 0),
      numbers(4, 0, offset),
      name,
    );
    offset += file.length;
  }
  const directory = Buffer.concat(entries);
  const end = [
    numbers(4, SIGNATURE.end),
    numbers(2, 0, 0, files.size, files.size),
    numbers(4, directory.length, offset),
    numbers(2, 0),
  ];
  return Buffer.concat([...contents, directory, ...end]);
}
