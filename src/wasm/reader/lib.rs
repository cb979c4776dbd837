//! Decodes files and recognises problems. A page fetches its module only when it meets a file, or a text whose
//! problem is not named.

use bridge::thrown;
use wasm_bindgen::prelude::*;

/// The text of a file, whatever its encoding.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsValue> {
    text::decode(bytes).map_err(thrown)
}

/// The id of the problem that a file belongs to.
#[wasm_bindgen]
pub fn recognise(file_name: &str, text: &str) -> Option<String> {
    catalog::recognise(file_name, text).map(Into::into)
}

/// The id of the problem that is named, or else of the one that the text suggests.
#[wasm_bindgen]
pub fn choose(problem: Option<String>, text: &str) -> Result<String, JsValue> {
    catalog::choose(problem.as_deref(), text).map(Into::into).map_err(thrown)
}
