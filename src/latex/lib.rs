//! Figures as TikZ, tables and programs as LaTeX or Markdown, and whole runs as handouts.
//!
//! The LaTeX is ASCII, and plain pdflatex sets it in its default fonts.

mod colours;
mod handout;
mod letters;
mod outline;
mod program;
mod prose;
mod table;
#[cfg(test)]
mod tests;
mod tikz;

use paint::{Format, Sheet};
use text::InputError;

pub use self::handout::Handout;
pub use self::program::Program;
pub use self::prose::Markup;
pub use self::table::Table;

/// A sheet in the format of its drawing.
pub fn picture_file(sheet: &Sheet, description: &str) -> Result<String, InputError> {
    if sheet.format() != Format::Tikz {
        return Ok(sheet.svg(description));
    }
    let description = letters::comment(description);
    let picture = tikz::picture(sheet)?;
    Ok(format!("% {description}\n% To \\input in a document with \\usepackage{{tikz,amssymb}}.\n{picture}"))
}
