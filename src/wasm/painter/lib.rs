//! Paints figures and turns the pointer into gestures. It knows no problem.

mod typesetter;
mod viewer;

use scene::Figure;
use wasm_bindgen::prelude::*;

fn unpacked(figure: &[u8]) -> Result<Figure, JsError> {
    postcard::from_bytes(figure).map_err(|_| JsError::new("The picture could not be unpacked."))
}
