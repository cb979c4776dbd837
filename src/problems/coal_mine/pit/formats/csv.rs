//! A block on each row, with its coordinates and its value. The coordinates may be indices or evenly spaced centres.

use text::table::{Sheet, has_columns};
use text::{InputError, count, lines};

use super::{Block, LONGEST_SIDE, MOST_BLOCKS, Model, too_large};
use crate::pit::{Ground, Rule};

const ALONG: &[&str] = &["x", "j", "ix", "east", "easting"];
const ACROSS: &[&str] = &["y", "i", "iy", "north", "northing"];
/// The first three count upwards, and the others downwards.
const VERTICAL: &[&str] = &["z", "iz", "elevation", "h", "level", "depth"];
const VALUE: &[&str] = &["value", "v", "profit"];

pub fn recognises(text: &str) -> bool {
    has_columns(text, &[ALONG, VERTICAL, VALUE])
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Model, InputError> {
    if let Some(line) = lines(text).nth(MOST_BLOCKS + 100) {
        return Err(too_large(line));
    }
    let sheet = Sheet::read_expecting(text, 3, &[ALONG, ACROSS, VERTICAL, VALUE].concat(), warnings)?;
    let missing =
        || InputError::at(1, 1, "A block model needs columns headed x, z and value, with rows under them.");
    let column = |names| sheet.column(names).filter(|_| !sheet.rows.is_empty()).ok_or_else(missing);
    let (along, down, value) =
        (axis(&sheet, column(ALONG)?, "x")?, axis(&sheet, column(VERTICAL)?, "z")?, column(VALUE)?);
    let across = sheet.column(ACROSS).map_or(Ok(vec![0; along.len()]), |column| axis(&sheet, column, "y"))?;
    let [sections, columns, levels] =
        [&across, &along, &down].map(|axis| axis.iter().max().map_or(1, |last| last + 1));
    let (ground, is_upwards) =
        (Ground { sections, columns, levels }, sheet.column(VERTICAL) == sheet.column(&VERTICAL[..3]));
    if ground.area() * levels > MOST_BLOCKS {
        return Err(too_large(sheet.rows[0].line));
    }
    let mut blocks = vec![Block::default(); ground.area() * levels];
    for (k, row) in sheet.rows.iter().enumerate() {
        let level = if is_upwards { levels - 1 - down[k] } else { down[k] };
        let (block, cell) =
            (&mut blocks[ground.block(across[k] * columns + along[k], level)], row.cell(value, "value")?);
        if !block.span.is_empty() {
            return Err(row.line.error("An earlier row has the same coordinates."));
        }
        *block = Block::new(text, cell, sheet.number(cell)?)?;
    }
    let used: Vec<usize> =
        [ALONG, ACROSS, VERTICAL, VALUE].iter().filter_map(|names| sheet.column(names)).collect();
    sheet.account_for(&used, warnings)?;
    if blocks.len() > sheet.rows.len() {
        warnings.push(format!(
            "The file leaves out {}, taken as air, worth 0.",
            count(blocks.len() - sheet.rows.len(), "block")
        ));
    }
    Ok((blocks, Rule::Slope(ground)))
}

/// Each row's index along one axis, whose spacing is the least gap between its coordinates.
fn axis(sheet: &Sheet, column: usize, name: &str) -> Result<Vec<usize>, InputError> {
    let coordinates =
        sheet.rows.iter().map(|row| sheet.number(row.cell(column, name)?)).collect::<Result<Vec<_>, _>>()?;
    let mut sorted = coordinates.clone();
    sorted.sort_by(f64::total_cmp);
    let spacing =
        sorted.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0.0).fold(f64::MAX, f64::min);
    let index = |(k, coordinate): (usize, &f64)| match (coordinate - sorted[0]) / spacing {
        steps if steps.round() >= LONGEST_SIDE as f64 => Err(too_large(sheet.rows[k].line)),
        steps if (steps - steps.round()).abs() < 0.1 => Ok(steps.round() as usize),
        _ => Err(sheet.rows[k]
            .line
            .error(format!("The {name} of this block is off the even grid of the others."))),
    };
    coordinates.iter().enumerate().map(index).collect()
}
