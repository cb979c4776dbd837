//! Each section is a table of values, top level first, under a line such as `section 2`.

use super::{Block, LONGEST_SIDE, MOST_BLOCKS, Model, too_large};
use crate::problems::coal_mine::pit::{Ground, Rule};
use crate::text::{InputError, Word, count, lines};

pub fn read(text: &str) -> Result<Model, InputError> {
    // Each section's first line and number of levels, and the blocks in reading order.
    let (mut sections, mut blocks, mut columns) = (Vec::<(Word, usize)>::new(), Vec::new(), 0);
    for line in lines(text) {
        let line = line.part(line.text.split('#').next().unwrap_or_default().trim());
        let Some(first) = line.words().next() else { continue };
        let is_heading = first.text.eq_ignore_ascii_case("section");
        if is_heading || sections.is_empty() {
            sections.push((line, 0));
        }
        let Some((_, levels)) = sections.last_mut().filter(|_| !is_heading) else { continue };
        let cells: Vec<Word> = if line.text.contains(',') {
            line.text.split(',').take(LONGEST_SIDE + 1).map(|cell| line.part(cell.trim())).collect()
        } else {
            line.words().take(LONGEST_SIDE + 1).collect()
        };
        *levels += 1;
        if cells.len().max(*levels).max(sections.len()) > LONGEST_SIDE
            || blocks.len() + cells.len() > MOST_BLOCKS
        {
            return Err(too_large(line));
        } else if columns > 0 && cells.len() != columns {
            return Err(line.error(format!(
                "This level has {}, but the first has {columns}.",
                count(cells.len(), "value")
            )));
        }
        columns = cells.len();
        for cell in cells {
            blocks.push(Block::new(text, cell, cell.number()?)?);
        }
    }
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
