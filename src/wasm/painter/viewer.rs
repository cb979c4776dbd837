//! A stage, as the page holds it.

use bridge::{from_js, to_js};
use math::geometry::point;
use paint::{Canvas, Knob, Print, Probe, Restyling, Stage, Theme};
use scene::sketch::POINT;
use scene::{Figure, Key, Scene};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

/// Positions are in the CSS pixels of the canvas.
#[wasm_bindgen]
pub struct Viewer {
    stage: Stage,
    legend: Vec<String>,
    restyling: Restyling,
}

fn keys(names: &[String]) -> Vec<Key> {
    names.iter().map(|name| Key::parse(name)).collect()
}

fn without(figure: &[u8], hidden: &[String]) -> Result<Figure, JsError> {
    let mut figure = crate::unpacked(figure)?;
    if !hidden.is_empty() {
        figure.hide(&keys(hidden));
    }
    Ok(figure)
}

fn theme(dark: bool) -> Theme {
    if dark { Theme::Dark } else { Theme::Light }
}

#[wasm_bindgen]
impl Viewer {
    pub fn blank() -> Self {
        Self {
            stage: Stage::new(Scene::default().into(), point(1.0, 1.0)),
            legend: Vec::new(),
            restyling: Restyling::default(),
        }
    }

    /// The same view for export: without the selection, and with the runs' titles beneath it.
    #[wasm_bindgen(js_name = forExport)]
    pub fn for_export(&self, legend: Vec<String>) -> Self {
        Self { stage: self.stage.without_pointer(), legend, restyling: Restyling::default() }
    }

    #[wasm_bindgen(js_name = canGuess)]
    pub fn can_guess(&self, run: usize) -> bool {
        self.stage.can_guess(POINT.at(run))
    }

    pub fn guess(&mut self, run: usize, x: Option<f64>, y: Option<f64>) -> bool {
        self.stage.guess(POINT.at(run), x.zip(y).map(|(x, y)| point(x, y)))
    }

    #[wasm_bindgen(js_name = judgeGuess)]
    pub fn judge_guess(&self) -> Option<String> {
        self.stage.judge_guess()
    }

    /// The first of `things` that is at this place.
    pub fn pick(&self, x: f64, y: f64, reach: f64, things: Vec<String>) -> Option<usize> {
        let things = keys(&things);
        let found = self.stage.thing_among(point(x, y), reach, &|key| things.contains(&key))?;
        things.iter().position(|&thing| thing == found)
    }

    pub fn light(&mut self, things: Vec<String>) {
        self.stage.lit = keys(&things);
    }

    #[wasm_bindgen(js_name = colourOf)]
    pub fn colour_of(&self, thing: &str, followed: usize, dark: bool) -> Option<String> {
        Some(self.restyling.replaced(self.stage.colour_of(Key::parse(thing), followed, theme(dark))?))
    }

    /// `properties` holds the names of the host page's custom properties and their values in turn.
    pub fn restyle(&mut self, dark: bool, properties: Vec<String>) {
        self.restyling = Restyling::default();
        properties.chunks_exact(2).for_each(|pair| self.restyling.set(theme(dark), &pair[0], &pair[1]));
    }

    fn print(&self) -> Print<'_> {
        Print { stage: &self.stage, legend: &self.legend }
    }

    /// With any legend.
    pub fn height(&self) -> f64 {
        self.print().size().y
    }

    /// Shows one of a frame's figures, without the `hidden` things. A chart's title is left out where the page writes it.
    pub fn show(&mut self, figure: &[u8], titled: bool, hidden: Vec<String>) -> Result<(), JsError> {
        let mut figure = without(figure, &hidden)?;
        if let (Figure::Chart(chart), false) = (&mut figure, titled) {
            chart.title.clear();
        }
        self.stage.show(figure);
        Ok(())
    }

    /// Starts to move to another step's picture. Returns false if that is too large, and has been shown at once.
    #[wasm_bindgen(js_name = glideTo)]
    pub fn glide_to(&mut self, figure: &[u8], dark: bool, hidden: Vec<String>) -> Result<bool, JsError> {
        Ok(self.stage.glide_to(without(figure, &hidden)?, theme(dark)))
    }

    pub fn advance(&mut self, share: f64) {
        self.stage.advance(share);
    }

    pub fn resize(&mut self, width: f64, height: f64) {
        self.stage.resize(point(width, height));
    }

    pub fn paint(&self, context: &CanvasRenderingContext2d, dark: bool) {
        self.print().paint(&mut Canvas::new(context, &self.restyling), theme(dark));
    }

    pub fn svg(&self, description: &str, dark: bool) -> String {
        self.print().svg(description, theme(dark))
    }

    /// For each pane, the part of the world that the reader has zoomed to, or null.
    #[wasm_bindgen(unchecked_return_type = "unknown[]")]
    pub fn zooms(&self) -> Result<JsValue, JsValue> {
        to_js(&self.stage.zooms())
    }

    #[wasm_bindgen(js_name = letGo)]
    pub fn let_go(&mut self) {
        self.stage.let_go();
    }

    #[wasm_bindgen(js_name = holdForDrawing)]
    pub fn hold_for_drawing(&mut self) {
        self.stage.hold_for_drawing();
    }

    pub fn fit(&mut self) {
        self.stage.fit();
    }

    pub fn zoom(&mut self, x: f64, y: f64, factor: f64, shift_x: f64, shift_y: f64) {
        self.stage.zoom(point(x, y), factor, point(shift_x, shift_y));
    }

    pub fn hover(&mut self, x: Option<f64>, y: Option<f64>) {
        self.stage.hover(x.zip(y).map(|(x, y)| point(x, y)));
    }

    #[wasm_bindgen(unchecked_return_type = "Probe")]
    pub fn probe(&self, x: f64, y: f64, reach: f64) -> Result<JsValue, JsValue> {
        let probe: Probe = self.stage.probe(point(x, y), reach);
        to_js(&probe)
    }

    pub fn grab(&mut self, x: f64, y: f64, reach: f64) {
        self.stage.grab(point(x, y), reach);
    }

    #[wasm_bindgen(unchecked_return_type = "Gesture | null")]
    pub fn drag(&mut self, x: f64, y: f64) -> Result<JsValue, JsValue> {
        to_js(&self.stage.drag(point(x, y)))
    }

    #[wasm_bindgen(unchecked_return_type = "Gesture | null")]
    pub fn release(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Action | null")] action: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.stage.release(from_js(action)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Knob[]")]
    pub fn knobs(&self) -> Result<JsValue, JsValue> {
        let knobs: Vec<Knob> = self.stage.knobs();
        to_js(&knobs)
    }

    pub fn select(&mut self, knob: Option<usize>) {
        self.stage.select(knob);
    }

    #[wasm_bindgen(unchecked_return_type = "Gesture | null")]
    pub fn press(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Action")] action: JsValue,
        right: f64,
        up: f64,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.stage.press(from_js(action)?, point(right, up)))
    }
}
