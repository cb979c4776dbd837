/** Names that mean something to LaTeX or Markdown, or that pdflatex cannot set. */
export const NAMES = ["a_b%&\\x", "\\input{secret}", "q$#~^^M", "[row]*", "<img/src=x>|", "Łódź", "東京"];

/** A program in MPS with the first two as variables, and the others as constraints. Its optimum is 11. */
export const NAMED_LP = `NAME names
OBJSENSE MAX
ROWS
 N profit
${NAMES.slice(2)
  .map((row) => ` L ${row}`)
  .join("\n")}
COLUMNS
 ${NAMES[0]} profit 3 ${NAMES[3]} 1
 ${NAMES[0]} ${NAMES[4]} 1 ${NAMES[5]} 1
 ${NAMES[1]} profit 2 ${NAMES[3]} 1
 ${NAMES[1]} ${NAMES[6]} 1 ${NAMES[2]} 1
RHS
 rhs ${NAMES[3]} 4 ${NAMES[4]} 3
 rhs ${NAMES[5]} 5 ${NAMES[6]} 3.5
 rhs ${NAMES[2]} 6
ENDATA
`;
