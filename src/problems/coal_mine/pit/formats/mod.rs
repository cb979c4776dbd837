//! Block models: sections written as tables, CSV with a block on each row, and MineLib.

mod csv;
mod minelib;
mod sections;

use std::cell::OnceCell;
use std::ops::Range;

use text::{InputError, Word, count};

use super::{Pit, Rule};

const MOST_BLOCKS: usize = 250_000;
const LONGEST_SIDE: usize = 1000;
const MOST_BYTES: usize = 32 << 20;

pub fn recognises(text: &str) -> bool {
    minelib::recognises(text) || csv::recognises(text) || sections::recognises(text)
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Pit, InputError> {
    let mut survey = None;
    let (blocks, rule) = if text.len() > MOST_BYTES {
        return Err(InputError::at(1, 1, "The text is larger than the limit of 32 MB."));
    } else if minelib::recognises(text) {
        let model;
        (model, survey) = minelib::read(text, warnings)?;
        model
    } else if csv::recognises(text) {
        csv::read(text, warnings)?
    } else if minelib::is_precedences(text) {
        return Err(InputError::at(
            1,
            1,
            "These are MineLib precedences. Open the .upit file together with them.",
        ));
    } else if minelib::is_blocks(text) {
        return Err(InputError::at(
            1,
            1,
            "This is a MineLib .blocks file. Open its .upit and .prec files with it.",
        ));
    } else {
        sections::read(text, warnings)?
    };
    let (values, spans) = blocks.into_iter().map(|block| (block.value, block.span)).unzip();
    Ok(Pit { values, rule, survey, text: text.into(), spans, optimum: OnceCell::new() })
}

type Model = (Vec<Block>, Rule);

#[derive(Clone, Default)]
struct Block {
    value: f64,
    span: Range<usize>,
}

impl Block {
    /// `word` must be a slice of `text`.
    fn new(text: &str, word: Word, value: f64) -> Result<Self, InputError> {
        if value.abs() > 1e15 {
            return Err(word.error(format!("{} is too large: a value may reach 1e15.", word.quoted())));
        }
        let start = word.text.as_ptr().addr() - text.as_ptr().addr();
        Ok(Self { value, span: start..start + word.text.len() })
    }
}

fn too_large(at: Word) -> InputError {
    at.error(format!("A model may have {}, and {LONGEST_SIDE} along a side.", count(MOST_BLOCKS, "block")))
}
