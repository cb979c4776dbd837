//! Rich text for the page, which sets it as elements.

use bridge::to_js;
use serde::Serialize;
use text::rich::{Explained, Face, Glossary, Kind, Level, Piece};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct SetSpan {
    pieces: Vec<SetPiece>,
    fraction: bool,
    /// The key of the thing that it refers to.
    link: Option<String>,
    /// Its place in the glossary.
    entry: Option<usize>,
}

#[derive(Serialize, Tsify)]
pub struct SetPiece {
    text: String,
    #[tsify(type = r#""text" | "upright" | "italic""#)]
    face: &'static str,
    #[tsify(type = r#""base" | "sub" | "sup""#)]
    level: &'static str,
}

fn set_piece(Piece { text, face, level }: Piece) -> SetPiece {
    let face = match face {
        Face::Text => "text",
        Face::Upright => "upright",
        Face::Italic => "italic",
    };
    let level = match level {
        Level::Base => "base",
        Level::Subscript => "sub",
        Level::Superscript => "sup",
    };
    SetPiece { text: text.into(), face, level }
}

/// `glossary` holds the symbols and terms to look for, one to a line.
#[wasm_bindgen(unchecked_return_type = "SetSpan[]")]
pub fn typeset(text: &str, glossary: &str) -> Result<JsValue, JsValue> {
    let set = |Explained { span, entry }: &Explained| SetSpan {
        pieces: span.pieces().into_iter().map(set_piece).collect(),
        fraction: span.kind == Kind::Fraction,
        link: span.link.map(Into::into),
        entry: *entry,
    };
    let glossary = Glossary::new(&glossary.lines().collect::<Vec<_>>());
    to_js(&glossary.explain(text).iter().map(set).collect::<Vec<_>>())
}

#[wasm_bindgen]
pub fn plain(text: &str) -> String {
    text::rich::plain(text)
}
