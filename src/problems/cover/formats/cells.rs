//! Grids of unit cells: `#` is inside and `.` outside, with a line break or `/` between rows.
//!
//! The bottom left corner is at (0, 0), unless a line `origin x y` moves it.

use text::{InputError, Word, lines};

use super::{MAX_SIDE, is_comment};
use crate::{Grid, Region};

const MAX_ORIGIN: f64 = 1e6;

pub fn read(text: &str) -> Result<Region, InputError> {
    let (mut rows, mut origin): (Vec<&[u8]>, _) = (Vec::new(), [0.0; 2]);
    for line in lines(text).filter(|line| !is_comment(line)) {
        if line.opens_with("origin") {
            origin = read_origin(line)?;
            continue;
        }
        for row in line.text.split('/').map(str::trim).filter(|row| !row.is_empty()) {
            if let Some((at, letter)) = row.char_indices().find(|(_, letter)| !matches!(letter, '#' | '.')) {
                let stray = line.part(&row[at..at + letter.len_utf8()]);
                return Err(
                    stray.error(format!("Expected # (inside) or . (outside), but found {}.", stray.quoted()))
                );
            }
            if rows.len() == MAX_SIDE || row.len() > MAX_SIDE {
                return Err(line
                    .part(row)
                    .error(format!("A grid may have at most {MAX_SIDE} rows and columns.")));
            }
            rows.push(row.as_bytes());
        }
    }
    let columns = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    Ok(Region {
        grid: Grid::new(rows.len(), columns, &|row, column| rows[row].get(column) == Some(&b'#')),
        xs: (0..=columns).map(|column| origin[0] + column as f64).collect(),
        ys: (0..=rows.len()).rev().map(|row| origin[1] + row as f64).collect(),
    })
}

fn read_origin(line: Word) -> Result<[f64; 2], InputError> {
    let numbers: Vec<f64> = line.words().skip(1).take(3).map(Word::number).collect::<Result<_, _>>()?;
    match numbers[..] {
        [x, y] if numbers.iter().all(|n| n.fract() == 0.0 && n.abs() <= MAX_ORIGIN) => Ok([x, y]),
        _ => {
            Err(line.error("The origin takes two whole numbers of at most a million, as in \"origin -2 0\"."))
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_origin_may_be_in_capitals() {
        assert_eq!(super::read("ORIGIN 3 0\n##").unwrap().xs, [3.0, 4.0, 5.0]);
    }
}
