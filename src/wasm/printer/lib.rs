//! Writes pictures, tables and handouts for print. A page fetches its module only when the reader asks for one.

use bridge::{from_js, thrown};
use js_sys::Uint8Array;
use latex::Markup;
use math::geometry::Rect;
use paint::Sheet;
use scene::Figure;
use wasm_bindgen::prelude::*;

fn unpacked(figure: &[u8]) -> Result<Figure, JsError> {
    postcard::from_bytes(figure).map_err(|_| JsError::new("The picture could not be unpacked."))
}

fn markup(is_markdown: bool) -> Markup {
    if is_markdown { Markup::Markdown } else { Markup::Latex }
}

/// One of a frame's figures as SVG or TikZ. `zooms` are a viewer's, or empty.
#[wasm_bindgen(js_name = pictureFile)]
pub fn picture_file(
    figure: &[u8],
    description: &str,
    legend: Vec<String>,
    #[wasm_bindgen(unchecked_param_type = "Drawing")] drawing: JsValue,
    #[wasm_bindgen(unchecked_param_type = "unknown[]")] zooms: JsValue,
) -> Result<String, JsValue> {
    let mut sheet = Sheet::new(unpacked(figure)?, &legend, &from_js(drawing)?).map_err(thrown)?;
    sheet.stage.zoom_to(&from_js::<Vec<Option<Rect>>>(zooms)?);
    latex::picture_file(&sheet, description).map_err(thrown)
}

#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(
    #[wasm_bindgen(unchecked_param_type = "Partial<Table>")] table: JsValue,
    is_markdown: bool,
) -> Result<String, JsValue> {
    Ok(from_js::<latex::Table>(table)?.write(markup(is_markdown)))
}

#[wasm_bindgen(js_name = writeProgram)]
pub fn write_program(
    #[wasm_bindgen(unchecked_param_type = "Statement")] statement: JsValue,
    is_markdown: bool,
) -> Result<String, JsValue> {
    Ok(from_js::<latex::Program>(statement)?.write(markup(is_markdown)))
}

/// `figures` holds the picture of each of the handout's steps.
#[wasm_bindgen(js_name = writeHandout)]
pub fn write_handout(
    #[wasm_bindgen(unchecked_param_type = "Handout")] handout: JsValue,
    figures: Vec<Uint8Array>,
) -> Result<String, JsValue> {
    let figures = figures.iter().map(|bytes| unpacked(&bytes.to_vec())).collect::<Result<_, _>>()?;
    Ok(from_js::<latex::Handout>(handout)?.write(figures))
}
