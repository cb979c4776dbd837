//! A session, as the worker and the page hold it.

use std::ops::ControlFlow;

use bridge::{from_js, thrown, to_js};
use engine::{Frame, Observer, Overview, Session};
use js_sys::{Date, Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export type Shown = Frame & { figures: Uint8Array<ArrayBuffer>[] };
/** Sees a run in progress. Returns whether it may go on. */
export type OnProgress = (overview: Overview, frame: Shown) => boolean;
";

/// Milliseconds before the first report of progress, and the least between two.
const PROGRESS_INTERVAL: f64 = 120.0;

#[wasm_bindgen]
#[derive(Default)]
pub struct Explorer {
    session: Option<Session>,
}

#[wasm_bindgen]
impl Explorer {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads an instance without running anything. After an error, the previous one is still there.
    pub fn open(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
    ) -> Result<(), JsValue> {
        self.session = Some(crate::open(request, self.session.as_ref())?);
        Ok(())
    }

    /// Reads an instance and records the runs on it. After an error, the previous runs are still there.
    pub fn run(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(number | null)[]")] caps: JsValue,
        #[wasm_bindgen(unchecked_param_type = "OnProgress")] on_progress: Function,
    ) -> Result<(), JsValue> {
        let caps: Vec<Option<usize>> = from_js(caps)?;
        let mut session = crate::open(request, self.session.as_ref())?;
        session.record(
            self.session.take(),
            &caps,
            Some(&mut Host { on_progress, due: Date::now() + PROGRESS_INTERVAL, asked: 0.0 }),
        );
        let followed = session.turn();
        self.session = Some(session);
        followed.map(drop).map_err(thrown)
    }

    #[wasm_bindgen(unchecked_return_type = "Overview")]
    pub fn overview(&self) -> Result<JsValue, JsValue> {
        to_js(&self.session()?.overview())
    }

    #[wasm_bindgen(unchecked_return_type = "Report | null")]
    pub fn report(&self, run: usize) -> Result<JsValue, JsValue> {
        to_js(&self.session()?.report(run))
    }

    #[wasm_bindgen(unchecked_return_type = "StepRecord[]")]
    pub fn steps(&mut self, run: usize, with_tables: bool) -> Result<JsValue, JsValue> {
        self.session.iter_mut().filter(|_| with_tables).for_each(Session::fetch_all_tables);
        to_js(&self.session()?.kept_steps(run, with_tables))
    }

    #[wasm_bindgen(unchecked_return_type = "(Export & { solution: boolean })[]")]
    pub fn exports(&self, run: usize) -> Result<JsValue, JsValue> {
        to_js(&self.session()?.files(run))
    }

    /// Replays if need be, so that the next frame of this step is exact.
    pub fn seek(&mut self, step: usize, focus: usize) {
        self.session.iter_mut().for_each(|session| session.seek_following(step, focus));
    }

    #[wasm_bindgen(unchecked_return_type = "Shown")]
    pub fn frame(&mut self, step: usize, focus: usize) -> Result<JsValue, JsValue> {
        self.session.iter_mut().for_each(|session| session.fetch_table(step, focus));
        frame_to_js(&self.session()?.frame(step, focus))
    }

    #[wasm_bindgen(unchecked_return_type = "Change | null")]
    pub fn edit(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Gesture")] gesture: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.session()?.edit(&from_js(gesture)?))
    }

    fn session(&self) -> Result<&Session, JsError> {
        self.session.as_ref().ok_or_else(|| JsError::new("No instance is open."))
    }
}

pub fn frame_to_js(frame: &Frame) -> Result<JsValue, JsValue> {
    let figures = js_sys::Array::new();
    for figure in &frame.figures {
        let bytes =
            postcard::to_allocvec(figure).map_err(|_| JsError::new("The picture could not be packed."))?;
        figures.push(&Uint8Array::from(&bytes[..]));
    }
    let shown = to_js(frame)?;
    Reflect::set(&shown, &"figures".into(), &figures)?;
    Ok(shown)
}

/// Reports progress to JavaScript, spending at most a tenth of the time on it.
struct Host {
    on_progress: Function,
    due: f64,
    asked: f64,
}

impl Observer for Host {
    fn is_due(&mut self) -> bool {
        self.asked = Date::now();
        self.asked >= self.due
    }

    fn show(&mut self, overview: Overview, frame: Frame) -> ControlFlow<()> {
        let ask = || self.on_progress.call2(&JsValue::NULL, &to_js(&overview)?, &frame_to_js(&frame)?);
        let may_go_on = ask().is_ok_and(|answer| answer.is_truthy());
        let now = Date::now();
        self.due = now + PROGRESS_INTERVAL.max(9.0 * (now - self.asked));
        if may_go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}
