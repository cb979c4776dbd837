//! Each section is a table of values, top level first, under a line such as `section 2`.

use text::table::{Sheet, content, headings, is_comment, is_number, warn_of_titles};
use text::{InputError, Word, count};

use super::{Block, LONGEST_SIDE, MOST_BLOCKS, Model, too_large};
use crate::pit::{Ground, Rule};

pub fn recognises(text: &str) -> bool {
    let opens = |line: Word| line.text.trim_end_matches([',', ';']).trim().eq_ignore_ascii_case("section 1");
    content(text).find(|&line| !is_title(line)).is_some_and(opens)
}

fn is_heading(line: Word) -> bool {
    line.words().next().is_some_and(|word| word.is_any(&["section"]))
}

/// A line of words. One that is mostly numbers is a level with a typo.
fn is_title(line: Word) -> bool {
    let cells = headings(line);
    let is_worded = line
        .text
        .trim_start_matches([' ', '\t', '"', ',', ';'])
        .starts_with(|c: char| c.is_alphabetic() || c == '%')
        && 2 * cells.iter().filter(|&&cell| is_number(cell)).count() < cells.len();
    let counts_columns = cells.len() > 2
        && cells[0].text.is_empty()
        && cells[1..].iter().enumerate().all(|(column, cell)| cell.text == column.to_string());
    !is_heading(line) && (is_worded || counts_columns)
}

/// Takes off a first column that numbers the levels, as R and pandas write one under their `header`.
fn drop_level_numbers(sheet: &mut Sheet, header: Option<&Word>, warnings: &mut Vec<String>) {
    /// Fewer values may well count upwards by chance.
    const FEWEST_SUSPECT: usize = 4;
    let headings = header.map(|&line| headings(line)).unwrap_or_default();
    let is_corner = |cell: &Word| cell.text.is_empty() || cell.is_any(&["level", "depth"]);
    let is_made_up = |cell: &Word| cell.text.ends_with(|c: char| c.is_ascii_digit());
    let is_headed = match &headings[..] {
        _ if sheet.width() < 2 || !sheet.counts_rows(0) => return,
        [corner, ..] if headings.len() == sheet.width() => is_corner(corner),
        all => all.len() + 1 == sheet.width() && all.iter().all(is_made_up),
    };
    if is_headed {
        warnings.push("Column 1 was taken to number the levels.".into());
        sheet.rows.iter_mut().for_each(|row| _ = row.cells.remove(0));
    } else if sheet.rows.len() >= FEWEST_SUSPECT {
        warnings.push(
            "Column 1 counts upwards, but was read as values. Remove it if it numbers the levels.".into(),
        );
    }
}

fn without_comment(line: Word) -> Word {
    let comment = line.text.find('#').filter(|&at| is_comment(&line.text[at..]));
    line.part(line.text[..comment.unwrap_or(line.text.len())].trim())
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Model, InputError> {
    // Each section's first line and number of levels, and the lines of all levels.
    let (mut sections, mut titles, mut body) = (Vec::<(Word, usize)>::new(), Vec::new(), Vec::new());
    for line in content(text).map(without_comment) {
        if sections.is_empty() && titles.len() < LONGEST_SIDE && is_title(line) {
            titles.push(line);
            continue;
        } else if is_heading(line) || sections.is_empty() {
            sections.push((line, 0));
            let expected = sections.len().to_string();
            let label = line.words().skip(1).map(|word| word.part(word.text.trim_matches([',', ';', ':'])));
            let unused =
                label.filter(|word| is_heading(line) && !word.text.is_empty() && word.text != expected);
            unused.for_each(|word| word.leave_out("Sections stand in the order of the text.", warnings));
        }
        let is_full = sections.len() > LONGEST_SIDE || body.len() == MOST_BLOCKS;
        match sections.last_mut() {
            Some((_, levels)) if !is_full && *levels < LONGEST_SIDE => {
                *levels += usize::from(!is_heading(line))
            }
            _ => return Err(too_large(line)),
        }
        body.extend((!is_heading(line)).then_some(line));
    }
    warn_of_titles(&titles, warnings);
    let mut sheet = Sheet::of_numbers(&body)?;
    drop_level_numbers(&mut sheet, titles.last(), warnings);
    sheet.warn_of_rows_in_comments(text, warnings);
    let (blocks, columns) = (blocks_of(text, &sheet)?, sheet.width());
    let empty =
        || InputError::at(1, 1, "There are no blocks. Write a line of values for each level, from the top.");
    let levels = sections.first().filter(|_| columns > 0).ok_or_else(empty)?.1;
    if let Some(&(line, found)) = sections.iter().find(|section| section.1 != levels) {
        return Err(
            line.error(format!("This section has {}, but the first has {levels}.", count(found, "level")))
        );
    }
    let ground = Ground { sections: sections.len(), columns, levels };
    let in_order = |block: usize| {
        let (i, j) = ground.place(block / levels);
        blocks[(i * levels + block % levels) * columns + j].clone()
    };
    Ok(((0..blocks.len()).map(in_order).collect(), Rule::Slope(ground)))
}

/// The blocks in reading order.
fn blocks_of(text: &str, sheet: &Sheet) -> Result<Vec<Block>, InputError> {
    let (mut blocks, columns) = (Vec::new(), sheet.width());
    for row in &sheet.rows {
        if columns > LONGEST_SIDE || blocks.len() + columns > MOST_BLOCKS {
            return Err(too_large(row.line));
        } else if row.cells.len() != columns {
            let found = count(row.cells.len(), "value");
            return Err(row.line.error(format!(
                "This level has {found}, but the first has {columns}: {}.",
                row.line.quoted()
            )));
        }
        for &cell in &row.cells {
            blocks.push(Block::new(text, cell, sheet.number(cell)?)?);
        }
    }
    Ok(blocks)
}
