//! Sets a line of rich text in the bundled faces. It is measured from a table, so every surface lays it out alike.

use std::collections::HashMap;
use std::sync::OnceLock;

use text::rich::{self, Face, Level};

pub const TEXT_FONT: &str =
    "'Optiscope Text', Inter, system-ui, -apple-system, 'Segoe UI', Roboto, 'DejaVu Sans', sans-serif";
pub const MATH_FONT: &str = "'Optiscope Math', 'STIX Two Text', 'Cambria Math', 'Times New Roman', serif";

/// The mathematics face has smaller letters than the text face, and is enlarged to match.
const MATH_SCALE: f64 = 1.14;
const SCRIPT_SCALE: f64 = 0.72;
/// How far scripts stand below the baseline, in ems.
const SUBSCRIPT_DROP: f64 = 0.2;
const SUPERSCRIPT_DROP: f64 = -0.42;

/// Letters in one face, size and height. Lengths are in ems of the line's type.
pub struct Glyphs {
    pub text: String,
    pub face: Face,
    pub scale: f64,
    pub drop: f64,
    pub width: f64,
}

pub struct Lettering {
    pub runs: Vec<Glyphs>,
    pub width: f64,
}

impl Lettering {
    pub fn new(text: &str, bold: bool) -> Self {
        let spans = rich::spans(text);
        let set = |rich::Piece { text, face, level }| {
            let (script_scale, drop) = match level {
                Level::Base => (1.0, 0.0),
                Level::Subscript => (SCRIPT_SCALE, SUBSCRIPT_DROP),
                Level::Superscript => (SCRIPT_SCALE, SUPERSCRIPT_DROP),
            };
            let scale = script_scale * if face == Face::Text { 1.0 } else { MATH_SCALE };
            let width = scale * text.chars().map(|letter| advance(letter, face, bold)).sum::<f64>();
            Glyphs { text: text.into(), face, scale, drop, width }
        };
        let runs: Vec<Glyphs> = spans.iter().flat_map(rich::Span::pieces).map(set).collect();
        Self { width: runs.iter().map(|run| run.width).sum(), runs }
    }
}

pub fn text_width(text: &str, size: f64) -> f64 {
    size * Lettering::new(text, false).width
}

/// A letter's width in ems. For one that is not bundled, a generous guess.
fn advance(letter: char, face: Face, bold: bool) -> f64 {
    static ADVANCES: OnceLock<HashMap<char, Vec<u16>>> = OnceLock::new();
    let advances = ADVANCES.get_or_init(|| {
        let row = |line: &str| {
            Some((line.chars().next()?, line.split('\t').skip(1).flat_map(str::parse).collect()))
        };
        include_str!("advances.tsv").lines().skip(1).filter_map(row).collect()
    });
    let column = match face {
        Face::Text => usize::from(bold),
        Face::Upright => 2,
        Face::Italic => 3,
    };
    match advances.get(&letter).and_then(|widths| widths.get(column)) {
        Some(&thousandths) if thousandths > 0 => f64::from(thousandths) / 1000.0,
        _ if ('\u{300}'..='\u{36f}').contains(&letter) => 0.0,
        _ if letter >= '\u{2e80}' => 1.0,
        _ => 0.72,
    }
}
