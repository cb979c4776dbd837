//! Paints figures and turns the pointer into gestures. It knows no problem.

mod typesetter;
mod viewer;

use bridge::{from_js, thrown};
use scene::Figure;
use wasm_bindgen::prelude::*;

/// One of a frame's figures as SVG.
#[wasm_bindgen(js_name = toSvg)]
pub fn to_svg(
    figure: &[u8],
    description: &str,
    legend: Vec<String>,
    #[wasm_bindgen(unchecked_param_type = "Drawing")] drawing: JsValue,
) -> Result<String, JsValue> {
    paint::to_svg(unpacked(figure)?, description, &legend, &from_js(drawing)?).map_err(thrown)
}

fn unpacked(figure: &[u8]) -> Result<Figure, JsError> {
    postcard::from_bytes(figure).map_err(|_| JsError::new("The picture could not be unpacked."))
}
