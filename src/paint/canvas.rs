//! Painting on a browser's canvas.
//!
//! The canvas refuses only arguments that are not finite or are negative, which leaves a shape out. So the
//! results of its calls are ignored.

use math::geometry::{Point, Rect};
use text::rich::Face;
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule};

use super::lettering::{Glyphs, Lettering, MATH_FONT, TEXT_FONT};
use super::restyling::Restyling;
use super::surface::{Dash, Font, Op, Path, Stroke, Surface};
use super::theme::Colour;

pub struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    restyling: &'a Restyling,
    clipping: bool,
    /// The face, weight and size last set. Setting a font is slow, even the same one.
    font: Option<(Face, bool, f64)>,
}

impl<'a> Canvas<'a> {
    pub fn new(context: &'a CanvasRenderingContext2d, restyling: &'a Restyling) -> Self {
        context.set_line_cap("round");
        context.set_line_join("round");
        Self { context, restyling, clipping: false, font: None }
    }

    fn use_font(&mut self, Glyphs { face, scale, .. }: &Glyphs, font: Font) {
        let wanted = (*face, font.bold, scale * font.size);
        if self.font.replace(wanted) == Some(wanted) {
            return;
        }
        let (style, family) = match face {
            Face::Text => {
                (if font.bold { "600" } else { "400" }, self.restyling.font.as_deref().unwrap_or(TEXT_FONT))
            }
            Face::Upright => ("400", MATH_FONT),
            Face::Italic => ("italic", MATH_FONT),
        };
        self.context.set_font(&format!("{style} {:.1}px {family}", scale * font.size));
    }

    fn use_fill(&self, colour: Colour) {
        self.context.set_global_alpha(colour.alpha);
        self.context.set_fill_style_str(&self.restyling.css(colour));
    }

    fn use_stroke(&self, stroke: Stroke) {
        self.context.set_global_alpha(stroke.colour.alpha);
        self.context.set_stroke_style_str(&self.restyling.css(stroke.colour));
        self.context.set_line_width(stroke.width);
    }
}

impl Surface for Canvas<'_> {
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>) {
        let context = self.context;
        context.begin_path();
        let mut start = Point::default();
        for op in &path.0 {
            match *op {
                Op::Move(p) => {
                    start = p;
                    context.move_to(p.x, p.y);
                }
                Op::Line(p) => context.line_to(p.x, p.y),
                // With round caps this looks the same as `close_path`, whose cost grows with the whole path.
                Op::Close => context.line_to(start.x, start.y),
                Op::Circle(centre, radius) => {
                    context.move_to(centre.x + radius, centre.y);
                    let _ = context.arc(centre.x, centre.y, radius, 0.0, std::f64::consts::TAU);
                }
            }
        }
        if let Some(fill) = fill {
            self.use_fill(fill);
            let rule =
                if path.is_even_odd() { CanvasWindingRule::Evenodd } else { CanvasWindingRule::Nonzero };
            context.fill_with_canvas_winding_rule(rule);
        }
        let Some(stroke) = stroke else { return };
        self.use_stroke(stroke);
        if stroke.dash != Dash::Solid {
            let dashes: js_sys::Array = stroke.dashes().into_iter().map(JsValue::from).collect();
            let _ = context.set_line_dash(&dashes);
        }
        context.stroke();
        if stroke.dash != Dash::Solid {
            let _ = context.set_line_dash(&js_sys::Array::new());
        }
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        let lettering = Lettering::new(text, font.bold);
        let start = font.start(at.x, font.size * lettering.width);
        // All of the halo comes first, or it would cut into the letters before it.
        for halo in font.halo.map(Some).into_iter().chain([None]) {
            match halo {
                Some(halo) => self.use_stroke(Stroke::solid(halo, 3.0)),
                None => self.use_fill(font.colour),
            }
            let mut x = start;
            for run in &lettering.runs {
                self.use_font(run, font);
                let baseline = at.y + (0.35 + run.drop) * font.size;
                // Until the bundled faces arrive, a wider one is condensed rather than let overprint.
                let room = run.width * font.size + 0.5;
                let _ = match halo {
                    Some(_) => self.context.stroke_text_with_max_width(&run.text, x, baseline, room),
                    None => self.context.fill_text_with_max_width(&run.text, x, baseline, room),
                };
                x += run.width * font.size;
            }
        }
    }

    fn clip(&mut self, area: Option<Rect>) {
        if std::mem::replace(&mut self.clipping, area.is_some()) {
            self.context.restore();
            self.font = None;
        }
        if let Some(area) = area {
            self.context.save();
            self.context.begin_path();
            // A clip between pixels would need a mask, which slows everything drawn within it.
            let [x, y, right, bottom] = [area.min.x, area.min.y, area.max.x, area.max.y].map(f64::round);
            self.context.rect(x, y, right - x, bottom - y);
            self.context.clip();
        }
    }
}
