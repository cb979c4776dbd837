//! Painting into SVG text.

use std::fmt::{self, Write};

use math::geometry::{Point, Rect};
use scene::Align;
use text::rich::Face;

use super::lettering::{Lettering, MATH_FONT, TEXT_FONT};
use super::surface::{Dash, Font, Op, Path, Stroke, Surface};
use super::theme::Colour;

pub struct Svg {
    text: String,
    clipping: bool,
}

impl Svg {
    pub fn new(size: Point, description: &str) -> Self {
        let (width, height, description) = (Px(size.x), Px(size.y), Escaped(description));
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             role=\"img\" font-family=\"{TEXT_FONT}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{description}</title>\n"
        );
        Self { text, clipping: false }
    }

    pub fn finish(mut self) -> String {
        self.clip(None);
        self.text + "</svg>\n"
    }

    /// Lets `write!` append without a result to handle: writing to a string cannot fail.
    fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.text.write_fmt(arguments);
    }

    fn colour(&mut self, property: &str, colour: Colour) {
        write!(self, " {property}=\"{colour}\"");
        if colour.alpha < 1.0 {
            write!(self, " {property}-opacity=\"{:.3}\"", colour.alpha);
        }
    }
}

impl Surface for Svg {
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>) {
        if path.0.is_empty() {
            return;
        }
        write!(self, "<path d=\"");
        for op in &path.0 {
            match *op {
                Op::Move(p) => write!(self, "M{} {}", Px(p.x), Px(p.y)),
                Op::Line(p) => write!(self, "L{} {}", Px(p.x), Px(p.y)),
                Op::Close => write!(self, "Z"),
                Op::Circle(centre, radius) => {
                    let (r, d) = (Px(radius), Px(2.0 * radius));
                    write!(
                        self,
                        "M{} {}a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0Z",
                        Px(centre.x - radius),
                        Px(centre.y)
                    );
                }
            }
        }
        write!(self, "\"");
        match fill {
            Some(fill) => self.colour("fill", fill),
            None => write!(self, " fill=\"none\""),
        }
        if fill.is_some() && path.is_even_odd() {
            write!(self, " fill-rule=\"evenodd\"");
        }
        if let Some(stroke) = stroke {
            self.colour("stroke", stroke.colour);
            write!(self, " stroke-width=\"{}\"", Px(stroke.width));
            if stroke.dash != Dash::Solid {
                for (place, length) in stroke.dashes().into_iter().enumerate() {
                    write!(self, "{}{}", if place == 0 { " stroke-dasharray=\"" } else { " " }, Px(length));
                }
                write!(self, "\"");
            }
        }
        writeln!(self, "/>");
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        let anchor = match font.align {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        };
        let baseline = Px(at.y + 0.35 * font.size);
        let (x, size) = (Px(at.x), Px(font.size));
        let weight = if font.bold { " font-weight=\"600\"" } else { "" };
        // A viewer without the bundled faces fits its own to the same length.
        let length = format!(" textLength=\"{}\" lengthAdjust=\"spacingAndGlyphs\"", Px(font.width(text)));
        let opening = format!(
            "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{size}\" text-anchor=\"{anchor}\"{weight}{length}"
        );
        let content = typeset(text, font);
        // The halo is a copy beneath the text, since not every renderer knows `paint-order`.
        if let Some(halo) = font.halo {
            write!(self, "{opening} aria-hidden=\"true\" fill=\"none\" stroke-width=\"3\"");
            self.colour("stroke", halo);
            writeln!(self, ">{content}</text>");
        }
        write!(self, "{opening}");
        self.colour("fill", font.colour);
        writeln!(self, ">{content}</text>");
    }

    /// A nested viewport clips without an id, so several pictures can share one page.
    fn clip(&mut self, area: Option<Rect>) {
        if std::mem::replace(&mut self.clipping, area.is_some()) {
            writeln!(self, "</svg>");
        }
        if let Some(area) = area {
            let [x, y, width, height] = [area.min.x, area.min.y, area.width(), area.height()].map(Px);
            writeln!(
                self,
                "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">"
            );
        }
    }
}

/// The content of a `<text>`: words as they are, and mathematics in spans.
fn typeset(text: &str, font: Font) -> String {
    let mut content = String::new();
    let mut drop = 0.0;
    for run in Lettering::new(text, font.bold).runs {
        let mut attributes = String::new();
        if run.face != Face::Text {
            let slant = if run.face == Face::Italic { " font-style=\"italic\"" } else { "" };
            attributes += &format!(
                " font-family=\"{MATH_FONT}\" font-size=\"{}\" font-weight=\"400\"{slant}",
                Px(run.scale * font.size)
            );
        }
        if run.drop != drop {
            attributes += &format!(" dy=\"{}\"", Px((run.drop - drop) * font.size));
            drop = run.drop;
        }
        let letters = Escaped(&run.text);
        content += &if attributes.is_empty() {
            letters.to_string()
        } else {
            format!("<tspan{attributes}>{letters}</tspan>")
        };
    }
    content
}

/// A length, to a hundredth of a pixel.
struct Px(f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// Text that stays text in XML.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => f.write_char(' '),
            other => f.write_char(other),
        })
    }
}
