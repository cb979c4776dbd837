/** What a copy of optiscope consists of. The build writes it down. */

export interface ProblemEntry {
  id: string;
  title: string;
  /** The name of the solver module that holds it. */
  module: string;
}

export interface FontEntry {
  file: string;
  family: string;
  descriptors: { weight?: string; style?: string; unicodeRange?: string };
}

export interface Release {
  /** The names of the modules that serve every problem. A saved page does without the printer. */
  painter: string;
  reader: string;
  printer?: string;
  problems: ProblemEntry[];
  fonts: FontEntry[];
}

/** A release with its modules and fonts inlined: by name, gzipped and in base64. */
export interface PackedRelease extends Release {
  packed: Record<string, string>;
}

/** A classic script that needs no other file. `program` is the text of a function that takes the release. */
export function standaloneScript(program: string, release: PackedRelease): string {
  return `(${program})(${JSON.stringify(release)});`;
}
