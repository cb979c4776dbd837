/** Tables for spreadsheets. */

export type Cell = string | number | null | undefined;

/** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
function written(value: Cell): string {
  if (typeof value !== "string") return value?.toString() ?? "";
  return `"${value.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
}

/** The byte-order mark tells spreadsheets that this is UTF-8. */
export function csv(rows: Cell[][]): string {
  return `\uFEFF${rows.map((row) => `${row.map(written).join(",")}\r\n`).join("")}`;
}
