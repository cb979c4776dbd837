/** The catalog and a result, as text for a terminal. */

import type { ProblemInfo, Report, Step } from "../api/index.ts";

const MAX_SOLUTION_LINES = 40;

export function formatCatalog(problems: ProblemInfo[]): string {
  const describe = ({ id, title, methods, presets }: ProblemInfo) => {
    const width = Math.max(...methods.map((method) => method.id.length));
    const lines = methods.map(
      ({ id, title, chapter }) => `    ${id.padEnd(width)}  ${title}${chapter ? ` (chapter ${chapter})` : ""}`,
    );
    return [
      `${id}: ${title}`,
      "  methods",
      ...lines,
      "  presets",
      `    ${presets.map((preset) => preset.id).join(", ")}`,
    ].join("\n");
  };
  return problems.map(describe).join("\n\n");
}

export function formatReport(report: Report): string {
  const { problem, method, status, message, objective, solution, steps, claims, evidence, quantity } = report;
  const broken = claims
    .filter((claim) => claim.broken > 0)
    .map(({ id, expected }) => (expected ? `${id} (as expected)` : id));
  const held = claims.filter((claim) => claim.held > 0 && claim.broken === 0).length;
  const lines = [`${status}: ${message}`, `method     ${method} on ${problem}`];
  if (objective != null) lines.push(`objective  ${objective}${quantity === "objective" ? "" : ` (${quantity})`}`);
  if (evidence) lines.push(`evidence   ${evidence}`);
  lines.push(`steps      ${steps}`);
  if (claims.length > 0)
    lines.push(`claims     ${held} held${broken.length > 0 ? `; broken: ${broken.join(", ")}` : ""}`);
  const details = Object.entries(solution ?? {}).flatMap(([field, value]) => formatField(field, value));
  lines.push(...details.slice(0, MAX_SOLUTION_LINES));
  if (details.length > MAX_SOLUTION_LINES || details.some((line) => line.endsWith("…")))
    lines.push("(--json prints all of it)");
  return lines.join("\n");
}

export function formatSteps(steps: Step[]): string {
  const format = ({ step, line, caption, table }: Step) =>
    [`${step}  ${line}: ${caption}`, ...(table ? formatTable(table) : [])].join("\n");
  return steps.map(format).join("\n\n");
}

/** In columns, aligned to the right. */
export function formatRows(rows: string[][]): string[] {
  const width = (column: number) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = (rows[0] ?? []).map((_, column) => width(column));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join("  "));
}

function formatTable({ title, columns, rows }: NonNullable<Step["table"]>): string[] {
  return [title, ...formatRows([columns, ...rows])].map((line) => `   ${line}`.trimEnd());
}

function formatField(field: string, value: unknown): string[] {
  const short = (item: unknown) => JSON.stringify(item).replace(/^(.{200}).+/u, "$1…");
  if (value instanceof Object && !Array.isArray(value)) {
    return [field, ...Object.entries(value).map(([name, item]) => `  ${name} = ${short(item)}`)];
  }
  return [`${field.padEnd(10)} ${short(value)}`];
}
