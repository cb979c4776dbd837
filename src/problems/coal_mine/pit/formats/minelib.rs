//! MineLib's values (.upit) and precedences (.prec), one after the other in either order.

use text::{InputError, Word, count, lines};

use super::{Block, MOST_BLOCKS, Model, too_large};
use crate::pit::Rule;

pub fn recognises(text: &str) -> bool {
    let is_type = |line: Word| line.opens_with("TYPE") && line.text.to_ascii_uppercase().contains("UPIT");
    lines(text).any(|line| line.opens_with("NBLOCKS")) && (text.contains("UPIT") || lines(text).any(is_type))
}

/// Whether every line is a block's number, a count, and that many more numbers.
pub fn is_precedences(text: &str) -> bool {
    let fits = |line: &str| {
        line.split_whitespace().nth(1).is_none_or(|n| n.parse() == Ok(line.split_whitespace().count() - 2))
    };
    text.lines().count() > 3 && text.trim_start().starts_with("0 ") && text.lines().all(fits)
}

pub fn read(text: &str) -> Result<Model, InputError> {
    let (mut total, mut values, mut needs) = (None, Vec::new(), Vec::new());
    let mut in_values = false;
    for line in
        lines(text).filter(|line| !line.text.trim().is_empty() && !line.text.trim_start().starts_with('%'))
    {
        match line.text.split_once(':').map(|(key, rest)| (line.part(key.trim()), line.part(rest.trim()))) {
            Some((key, word)) if key.is_any(&["NBLOCKS"]) => total = Some((word, whole(word, usize::MAX)?)),
            Some((key, _)) => in_values = key.opens_with("OBJECTIVE"),
            None if line.opens_with("EOF") => in_values = false,
            None if in_values && total.is_some_and(|(_, total)| values.len() < total) => values.push(line),
            None => needs.push(line),
        }
    }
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
            return Err(line.error("Expected a block's number and its value."));
        };
        let block = &mut blocks[whole(id, total)?];
        if !block.span.is_empty() {
            return Err(id.error("This block already has a value."));
        }
        *block = Block::new(text, value, value.number()?)?;
    }
    let mut pairs = Vec::new();
    for line in needs {
        let words: Vec<Word> = line.words().collect();
        if words.len() < 2 || words[1].text.parse() != Ok(words.len() - 2) {
            let advice = "Open only the .upit and .prec files.";
            return Err(line
                .error(format!("Expected a block, a count, and that many blocks that it needs. {advice}")));
        }
        let block = whole(words[0], total)?;
        for &word in &words[2..] {
            pairs.push([block, whole(word, total)?]);
        }
    }
    Ok((blocks, Rule::Listed(pairs)))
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
