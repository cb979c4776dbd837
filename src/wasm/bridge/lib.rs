//! Values on their way to and from JavaScript.

use serde::Serialize;
use serde::de::DeserializeOwned;
use text::InputError;
use wasm_bindgen::{JsError, JsValue};

/// Goes through JSON, which gives plain objects in which any user-chosen name, even `__proto__`, is just a key.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    js_sys::JSON::parse(&serde_json::to_string(value).map_err(JsError::from)?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// An `Error` named "InputError", with `line` and `column` where the fault has a place.
pub fn thrown(fault: InputError) -> JsValue {
    let error = js_sys::Error::new(&fault.to_string());
    error.set_name("InputError");
    for (key, place) in [("line", fault.line), ("column", fault.column)] {
        let place = place.map_or(JsValue::NULL, |place| (place as f64).into());
        // Setting a property of a new, ordinary object cannot fail.
        let _ = js_sys::Reflect::set(&error, &key.into(), &place);
    }
    error.into()
}
