/** Something that went wrong, as data that can cross to and from a worker. */

/** What the reader can do about a failed download. */
export type Remedy = "retry" | "reload";

export interface Fault {
  message: string;
  line: number | null;
  column: number | null;
  remedy?: Remedy;
}

export function faultOf(error: unknown): Fault {
  const fields: Partial<Fault> = error instanceof Object ? error : {};
  const { message = String(error), line = null, column = null, remedy } = fields;
  return { message, line, column, ...(remedy && { remedy }) };
}
