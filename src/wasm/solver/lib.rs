//! What every solver module exports, whichever problems it holds. One piece of JavaScript glue serves them all.

mod explorer;

use std::sync::OnceLock;

use bridge::{from_js, thrown, to_js};
use engine::{Entry, Family, Listener, Request, Session};
use js_sys::Function;
use wasm_bindgen::prelude::*;

static FAMILIES: OnceLock<Vec<Family>> = OnceLock::new();

/// The whole of a module's `main`, which runs when it is instantiated.
pub fn serve(families: &[Family]) {
    console_error_panic_hook::set_once();
    FAMILIES.get_or_init(|| families.to_vec());
}

fn families() -> &'static [Family] {
    FAMILIES.get().map_or(&[], Vec::as_slice)
}

/// A request names its problem: recognising one is the job of the reader's module.
fn entry_for(request: &Request) -> Result<&'static Entry, JsValue> {
    Entry::find(families(), request.problem.as_deref().unwrap_or_default()).map_err(thrown)
}

fn open(request: JsValue, previous: Option<&Session>) -> Result<Session, JsValue> {
    let request = from_js(request)?;
    Session::open(entry_for(&request)?, &request, previous).map_err(thrown)
}

#[wasm_bindgen(unchecked_return_type = "ProblemInfo[]")]
pub fn problems() -> Result<JsValue, JsValue> {
    to_js(&families().iter().copied().flatten().map(Entry::info).collect::<Vec<_>>())
}

#[wasm_bindgen(unchecked_return_type = "SymbolView[]")]
pub fn glossary(problem: &str, method: &str) -> Result<JsValue, JsValue> {
    to_js(&Entry::find(families(), problem).map_err(thrown)?.glossary(method))
}

#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "(steps: number, seconds: number) => void")]
    on_news: Option<Function>,
) -> Result<JsValue, JsValue> {
    let request = from_js(request)?;
    let mut listener = on_news.map(|on_news| {
        // News that cannot be delivered is no reason to end the run.
        move |steps: usize, seconds: f64| {
            drop(on_news.call2(&JsValue::NULL, &(steps as f64).into(), &seconds.into()))
        }
    });
    let listener = listener.as_mut().map(|listener| listener as Listener);
    to_js(&Session::solve_aloud(entry_for(&request)?, &request, listener).map_err(thrown)?)
}

/// One step of a run, by default the last.
#[wasm_bindgen(unchecked_return_type = "Shown")]
pub fn still(
    #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number | undefined")] step: JsValue,
) -> Result<JsValue, JsValue> {
    let session = open(request, None)?;
    session.require_readable().map_err(thrown)?;
    explorer::frame_to_js(&session.still(from_js(step)?))
}

#[wasm_bindgen(unchecked_return_type = "StepRecord[]")]
pub fn steps(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<JsValue, JsValue> {
    to_js(&open(request, None)?.every_step().map_err(thrown)?)
}

#[wasm_bindgen(unchecked_return_type = "TurnView")]
pub fn practise(
    #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&open(request, None)?.practise().map_err(thrown)?.plain())
}

#[wasm_bindgen(unchecked_return_type = "Score")]
pub fn check(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<JsValue, JsValue> {
    to_js(&open(request, None)?.check().map_err(thrown)?)
}

#[wasm_bindgen(unchecked_return_type = "Trial[]")]
pub fn trial(#[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue) -> Result<JsValue, JsValue> {
    to_js(&open(request, None)?.trial())
}

#[wasm_bindgen(js_name = badCase, unchecked_return_type = "BadCase")]
pub fn bad_case(
    #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
) -> Result<JsValue, JsValue> {
    let request = from_js(request)?;
    to_js(&Session::bad_case(entry_for(&request)?, &request).map_err(thrown)?)
}
