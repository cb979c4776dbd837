//! MineLib's values (.upit), precedences (.prec) and coordinates (.blocks), one after the other in any order.

use text::{InputError, Word, count, lines};

use super::{Block, LONGEST_SIDE, MOST_BLOCKS, Model, too_large};
use crate::pit::{Ground, Rule, Survey};

pub fn recognises(text: &str) -> bool {
    let is_type = |line: Word| line.opens_with("TYPE") && line.text.to_ascii_uppercase().contains("UPIT");
    lines(text).any(|line| line.opens_with("NBLOCKS")) && (text.contains("UPIT") || lines(text).any(is_type))
}

/// Whether a line is a block's number, a count, and that many more words.
fn is_precedence(line: &str) -> bool {
    line.split_whitespace().nth(1).is_none_or(|n| n.parse() == Ok(line.split_whitespace().count() - 2))
}

pub fn is_precedences(text: &str) -> bool {
    text.lines().count() > 3 && text.trim_start().starts_with("0 ") && text.lines().all(is_precedence)
}

/// Whether the lines are numbered from 0, and go on with three whole coordinates and more. Few sections are so deep.
pub fn is_blocks(text: &str) -> bool {
    const SAMPLE: usize = 30;
    let is_block = |(id, line): &(usize, &str)| {
        let numbers: Vec<usize> =
            line.split_whitespace().take(4).map_while(|word| word.parse().ok()).collect();
        numbers.len() == 4 && numbers[0] == *id
    };
    text.lines().take(SAMPLE).enumerate().filter(is_block).count() == SAMPLE
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<(Model, Option<Survey>), InputError> {
    let (mut total, mut values, mut others) = (None, Vec::new(), Vec::new());
    let mut in_values = false;
    for line in
        lines(text).filter(|line| !line.text.trim().is_empty() && !line.text.trim_start().starts_with('%'))
    {
        match line.text.split_once(':').map(|(key, rest)| (line.part(key.trim()), line.part(rest.trim()))) {
            Some((key, word)) if key.is_any(&["NBLOCKS"]) => total = Some((word, whole(word, usize::MAX)?)),
            Some((key, rest)) => {
                in_values = key.opens_with("OBJECTIVE");
                let is_type = key.is_any(&["TYPE"]) && rest.is_any(&["UPIT"]);
                if !(is_type || key.is_any(&["NAME", "COMMENT"]) || (in_values && rest.text.is_empty())) {
                    line.leave_out("", warnings);
                }
            }
            None if line.part(line.text.trim()).is_any(&["EOF"]) => in_values = false,
            None if in_values && total.is_some_and(|(_, total)| values.len() < total) => values.push(line),
            None => others.push(line),
        }
    }
    let [needs, coordinates] = sorted_into_files(&others);
    let (announced, total) = total.ok_or_else(|| InputError::at(1, 1, "The line NBLOCKS: is missing."))?;
    if total > MOST_BLOCKS {
        return Err(too_large(announced));
    } else if total == 0 || values.len() < total {
        return Err(announced.error(format!(
            "This announces {}, and {} follow.",
            count(total, "block"),
            count(values.len(), "value")
        )));
    } else if needs.is_empty() {
        return Err(
            announced.error("The precedences are missing. Open the .prec file together with the .upit file.")
        );
    }
    let mut blocks = vec![Block::default(); total];
    for line in values {
        let [id, value] = line.words().take(3).collect::<Vec<_>>()[..] else {
            return Err(
                line.error(format!("Expected a block's number and its value, but found {}.", line.quoted()))
            );
        };
        let block = &mut blocks[whole(id, total)?];
        if !block.span.is_empty() {
            return Err(id.error("This block already has a value."));
        }
        *block = Block::new(text, value, value.number()?)?;
    }
    let rule = Rule::Listed(precedences(&needs, total, warnings)?);
    let survey = (!coordinates.is_empty()).then(|| survey(&coordinates, total, warnings)).transpose()?;
    Ok(((blocks, rule), survey.flatten()))
}

/// The lines of the .prec file, and those of the .blocks file. A file starts where the blocks' numbers start again.
fn sorted_into_files<'a>(lines: &[Word<'a>]) -> [Vec<Word<'a>>; 2] {
    let id = |line: &Word| line.words().next().and_then(|word| word.text.parse::<usize>().ok());
    let mut files = [Vec::new(), Vec::new()];
    for run in lines.chunk_by(|a, b| id(a).zip(id(b)).is_none_or(|(a, b)| a < b)) {
        let width = run[0].words().count();
        let fitting = run.iter().filter(|line| is_precedence(line.text)).count();
        let is_even = run.iter().all(|line| line.words().count() == width);
        let is_blocks = width >= 4 && (2 * fitting < run.len() || (is_even && fitting < run.len()));
        files[usize::from(is_blocks)].extend(run);
    }
    files
}

fn precedences(
    lines: &[Word],
    total: usize,
    warnings: &mut Vec<String>,
) -> Result<Vec<[usize; 2]>, InputError> {
    let mut pairs = Vec::new();
    let mut is_listed = vec![false; total];
    for line in lines {
        let words: Vec<Word> = line.words().collect();
        if words.len() < 2 || !is_precedence(line.text) {
            return Err(line.error(format!(
                "Expected a block, a count, and that many blocks that it needs, but found {}.",
                line.quoted()
            )));
        }
        let block = whole(words[0], total)?;
        is_listed[block] = true;
        for &word in &words[2..] {
            pairs.push([block, whole(word, total)?]);
        }
    }
    if let Some(first) = is_listed.iter().position(|&listed| !listed) {
        let missing = count(is_listed.iter().filter(|&&listed| !listed).count(), "block");
        warnings.push(format!(
            "The precedences have no line for {missing}, from block {first} on, so nothing need be dug above those. \
             Is the .prec file cut short?"
        ));
    }
    Ok(pairs)
}

/// Each line is a block's number, then x, y and z, with z counting upwards. Only the picture needs them, so where
/// they are incomplete there is a warning and no survey.
fn survey(lines: &[Word], total: usize, warnings: &mut Vec<String>) -> Result<Option<Survey>, InputError> {
    let mut places = vec![None; total];
    for line in lines {
        let [id, x, y, z] = line.words().take(4).collect::<Vec<_>>()[..] else {
            return Err(
                line.error(format!("Expected a block's number, x, y and z, but found {}.", line.quoted()))
            );
        };
        let place = [whole(x, usize::MAX)?, whole(y, usize::MAX)?, whole(z, usize::MAX)?];
        if places[whole(id, total)?].replace(place).is_some() {
            return Err(id.error("This block already has coordinates."));
        }
    }
    if let Some(more) = lines.iter().find_map(|line| line.words().nth(4)) {
        more.leave_out("So is all else after x, y and z in the .blocks file.", warnings);
    }
    let Some(places) = places.into_iter().collect::<Option<Vec<[usize; 3]>>>() else {
        warnings
            .push(format!("The .blocks file places {} of {total} blocks, so it is left out.", lines.len()));
        return Ok(None);
    };
    let least = [0, 1, 2].map(|axis| places.iter().map(|place| place[axis]).min().unwrap_or(0));
    let [columns, sections, levels] =
        [0, 1, 2].map(|axis| 1 + places.iter().map(|place| place[axis] - least[axis]).max().unwrap_or(0));
    if columns.max(sections).max(levels) > LONGEST_SIDE {
        warnings.push(format!("The .blocks file spans more than {LONGEST_SIDE} blocks, so it is left out."));
        return Ok(None);
    }
    let ground = Ground { sections, columns, levels };
    let in_box = |&[x, y, z]: &[usize; 3]| {
        ground.block((y - least[1]) * columns + (x - least[0]), levels - 1 - (z - least[2]))
    };
    Ok(Some(Survey { ground, places: places.iter().map(in_box).collect() }))
}

fn whole(word: Word, limit: usize) -> Result<usize, InputError> {
    match word.text.parse() {
        Ok(number) if number < limit => Ok(number),
        Ok(number) => {
            Err(word.error(format!("There is no block {number}: they are numbered from 0 to {}.", limit - 1)))
        }
        Err(_) => Err(word.error(format!("Expected a whole number, but found {}.", word.quoted()))),
    }
}
