//! The n³ costs as plain numbers, with k changing fastest; and sets of indices as settings.

use engine::{Param, Settings};
use text::fields::declares;
use text::{InputError, Word, count, lines, plain};

use super::cube::{Cube, Indices, MOST_INDICES};

pub const LARGEST_COST: f64 = 1e6;

/// The files of Balas and Saltzman have no header: only a cube number of lines, each a whole number.
pub fn recognises(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let is_column = lines.clone().all(|line| line.trim().parse::<u32>().is_ok());
    declares(text, "three-index", &[]) || (is_column && side(lines.count()).is_some_and(|n| n >= 3))
}

fn side(costs: usize) -> Option<usize> {
    (1..=MOST_INDICES).find(|n| n * n * n == costs)
}

fn numbers(text: &str) -> impl Iterator<Item = Word<'_>> {
    lines(text).filter(|line| !line.opens_with("problem")).flat_map(|line| {
        let pieces = line.text.split('#').next().unwrap_or_default().split([' ', '\t', ',', ';']);
        pieces.filter(|piece| !piece.is_empty()).map(move |piece| line.part(piece))
    })
}

/// A warning, if a line that opens with "problem" says more than that this is the problem.
pub fn left_out(text: &str) -> Option<String> {
    let says_more = |line: &Word| {
        let signs = line.text.split('#').next().unwrap_or_default().chars();
        let signs = signs.filter(|&sign| !sign.is_whitespace() && !"=\"'".contains(sign));
        !signs.map(|sign| sign.to_ascii_lowercase()).eq("problemthree-index".chars())
    };
    let line = lines(text).filter(|line| line.opens_with("problem")).find(says_more)?;
    Some(format!("Line {}, {}, is left out.", line.line, line.quoted()))
}

pub fn read(text: &str) -> Result<Cube, InputError> {
    let mut values = Vec::new();
    let mut last_line = 1;
    for word in numbers(text) {
        if values.len() == MOST_INDICES.pow(3) {
            return Err(word.error("There may be at most 27,000 costs, for n = 30."));
        }
        let cost = word.number()?;
        if cost.abs() > LARGEST_COST {
            return Err(word.error(format!("The cost {} is beyond ±1,000,000.", word.quoted())));
        }
        values.push(cost);
        last_line = word.line;
    }
    let Some(n) = side(values.len()) else {
        let n = (1..MOST_INDICES).find(|n| n * n * n > values.len()).unwrap_or(MOST_INDICES);
        let (found, next) = (count(values.len(), "cost"), n * n * n);
        let message = format!("Found {found}, but there must be n³ of them, such as {next} for n = {n}.");
        return Err(InputError::at(last_line, 1, message));
    };
    Ok(Cube { n, values })
}

/// A paragraph for each i, with a line for each j.
pub fn write(costs: &Cube) -> String {
    let mut text =
        "problem = \"three-index\"\n# A block for each i, a line for each j, a column for each k.\n"
            .to_owned();
    for block in costs.values.chunks(costs.n * costs.n) {
        text.push('\n');
        for row in block.chunks(costs.n) {
            text.extend(row.iter().map(|&cost| format!(" {:>3}", plain(cost))));
            text.push('\n');
        }
    }
    text
}

pub fn column(costs: &Cube) -> String {
    costs.values.iter().map(|&cost| plain(cost) + "\n").collect()
}

/// `text` with one cost replaced.
pub fn with_cost(text: &str, place: usize, cost: f64) -> Option<String> {
    let old = numbers(text).nth(place)?.text;
    let start = old.as_ptr().addr() - text.as_ptr().addr();
    Some([&text[..start], &plain(cost), &text[start + old.len()..]].concat())
}

/// Reads a setting such as `1 2 / 1 2 / 3`.
pub fn indices(settings: &Settings, param: &Param) -> Result<Indices, InputError> {
    let (text, mut set) = (settings.text(param), Indices::default());
    for (axis, part) in text.split('/').enumerate() {
        for word in part.split([' ', ',']).filter(|word| !word.is_empty()) {
            let index = word.parse().ok().filter(|index| axis < 3 && (1..=MOST_INDICES).contains(index));
            let advice = "must be indices of i, j and k between slashes, such as 1 2 / 1 2 / 3";
            let complaint = || InputError::new(format!("The parameter \"{}\" {advice}.", param.id));
            set = set.with(axis, index.ok_or_else(complaint)? - 1);
        }
    }
    Ok(set)
}

pub fn write_indices(set: Indices) -> String {
    let part = |axis| set.on(axis).map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(" ");
    if set.size() == 0 { String::new() } else { [0, 1, 2].map(part).join(" / ") }
}
