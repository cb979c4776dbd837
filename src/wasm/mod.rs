//! The boundary to JavaScript. It converts values and holds no logic.

mod explorer;
mod viewer;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::catalog::{self, CATALOG};
use crate::engine::{Entry, ProblemInfo};
use crate::text::InputError;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(unchecked_return_type = "ProblemInfo[]")]
pub fn problems() -> Result<JsValue, JsValue> {
    to_js(&CATALOG.iter().map(Entry::info).collect::<Vec<ProblemInfo>>())
}

#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn solve(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<JsValue, JsValue> {
    to_js(&crate::solve(&from_js(request)?)?)
}

#[wasm_bindgen]
pub fn draw(
    #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Drawing")] drawing: JsValue,
) -> Result<String, JsValue> {
    Ok(crate::draw(&from_js(request)?, &from_js(drawing)?)?)
}

/// The text of a file, whatever its encoding.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsValue> {
    Ok(crate::text::decode(bytes)?)
}

/// The id of the problem that a file belongs to.
#[wasm_bindgen]
pub fn recognise(file_name: &str, text: &str) -> Option<String> {
    catalog::recognise(file_name, text).map(|entry| entry.topic.id.into())
}

/// The id of the problem that a text opens in when nothing else points to one.
#[wasm_bindgen]
pub fn guess(text: &str) -> Option<String> {
    catalog::choose(None, text).ok().map(|entry| entry.topic.id.into())
}

/// The part of the module that holds a problem's code.
#[wasm_bindgen(js_name = partOf)]
pub fn part_of(problem: &str) -> Option<String> {
    CATALOG.iter().find(|entry| entry.topic.id == problem).map(|entry| entry.folder().into())
}

/// Goes through JSON, which gives plain objects in which any user-chosen name, even `__proto__`, is just a key.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    js_sys::JSON::parse(&serde_json::to_string(value).map_err(JsError::from)?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// An `Error` named "InputError", with `line` and `column` where the fault has a place.
impl From<InputError> for JsValue {
    fn from(fault: InputError) -> Self {
        let error = js_sys::Error::new(&fault.to_string());
        error.set_name("InputError");
        for (key, place) in [("line", fault.line), ("column", fault.column)] {
            // Setting a property of a new, ordinary object cannot fail.
            let _ = js_sys::Reflect::set(
                &error,
                &key.into(),
                &place.map_or(Self::NULL, |place| (place as f64).into()),
            );
        }
        error.into()
    }
}
