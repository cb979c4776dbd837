//! Painting on a browser's canvas.
//!
//! The canvas refuses only arguments that are not finite or are negative, which leaves a shape out. So the
//! results of its calls are ignored.

use math::geometry::{Point, Rect};
use scene::Align;
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule};

use super::surface::{FONT, Font, Op, Path, Stroke, Surface};
use super::theme::Colour;

pub struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    clipping: bool,
    /// The weight and size last set. Setting a font is slow, even the same one.
    font: Option<(bool, f64)>,
}

impl<'a> Canvas<'a> {
    pub fn new(context: &'a CanvasRenderingContext2d) -> Self {
        context.set_line_cap("round");
        context.set_line_join("round");
        Self { context, clipping: false, font: None }
    }

    fn use_fill(&self, colour: Colour) {
        self.context.set_global_alpha(colour.alpha);
        self.context.set_fill_style_str(&colour.to_string());
    }

    fn use_stroke(&self, stroke: Stroke) {
        self.context.set_global_alpha(stroke.colour.alpha);
        self.context.set_stroke_style_str(&stroke.colour.to_string());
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
        if stroke.dashed {
            let [dash, gap] = stroke.dashes();
            let _ = context.set_line_dash(&js_sys::Array::of2(&dash.into(), &gap.into()));
        }
        context.stroke();
        if stroke.dashed {
            let _ = context.set_line_dash(&js_sys::Array::new());
        }
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        let context = self.context;
        if self.font.replace((font.bold, font.size)) != Some((font.bold, font.size)) {
            context.set_font(&format!("{} {:.1}px {FONT}", if font.bold { 600 } else { 400 }, font.size));
        }
        context.set_text_align(match font.align {
            Align::Start => "left",
            Align::Middle => "center",
            Align::End => "right",
        });
        let baseline = at.y + 0.35 * font.size;
        // The layout rests on this estimate, so a wider face is condensed rather than let overprint.
        let room = font.width(text);
        if let Some(halo) = font.halo {
            self.use_stroke(Stroke::solid(halo, 3.0));
            let _ = context.stroke_text_with_max_width(text, at.x, baseline, room);
        }
        self.use_fill(font.colour);
        let _ = context.fill_text_with_max_width(text, at.x, baseline, room);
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
