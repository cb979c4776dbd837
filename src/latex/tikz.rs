//! Painting into TikZ.

use std::fmt::{self, Write};

use math::geometry::{Point, Rect, point, rect};
use paint::{Colour, Dash, Font, Path, Sheet, Stroke, Surface};
use scene::Align;
use text::{InputError, count, rich};

use super::colours::Colours;
use super::outline::{Outline, outlines};
use super::prose::{Prose, cut};

/// Points to the pixel, which makes a label of 13 pixels about as large as a document's text.
const SCALE: f64 = 0.75;
/// The sizes in which LaTeX has its default fonts.
const FONT_SIZES: [f64; 11] = [5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.95, 12.0, 14.4, 17.28, 20.74];
/// A size is rounded up by at most this many points, so that a label keeps within the room that it was given.
const ROUNDING_UP: f64 = 0.3;
/// LaTeX's bold is this much wider than the screen's.
const BOLD_SCALE: f64 = 0.93;
/// A label of more letters is narrowed if the document's font makes it wider than its room.
const LONGEST_UNMEASURED: usize = 8;
/// How far outside the picture paths are cut off, in pixels: more than half of any line's width.
const MARGIN: f64 = 30.0;
/// A longer label would be wider than TeX can measure.
const LONGEST_LABEL: usize = 200;

/// What a picture may cost, in corners of a line. TeX holds all of it in memory, and this much takes about a third of that.
const MOST_CORNERS: usize = 30_000;
const PATH_COST: usize = 4;
const LABEL_COST: usize = 12;
/// The time that TikZ takes over a path grows with the square of its length, so a batch is split into paths this long.
const CORNERS_TO_A_PATH: usize = 200;
const CORNERS_TO_A_LINE: usize = 6;

/// The picture at its natural size, or shrunk to the line's width if that is less.
pub fn picture(sheet: &Sheet) -> Result<String, InputError> {
    let size = sheet.size();
    let mut tikz = Tikz {
        body: String::new(),
        colours: Colours::new(sheet.palette()),
        whole: rect(0.0, 0.0, size.x, size.y),
        clip: None,
        cost: 0,
    };
    sheet.paint(&mut tikz);
    tikz.clip(None);
    if tikz.cost > MOST_CORNERS {
        let most = count(MOST_CORNERS, "point");
        return Err(InputError::new(format!(
            "This picture has more than {most}, which is the limit for TikZ. Draw it as SVG, or take a smaller instance."
        )));
    }
    let width = Pt(size.x);
    Ok(format!(
        "\\resizebox{{\\ifdim\\linewidth<{width}\\linewidth\\else{width}\\fi}}{{!}}{{%\n{}\
         \\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, line cap=round, line join=round, inner sep=0pt]\n\
         \\clip (0,0) rectangle {};\n{}\\end{{tikzpicture}}}}%\n",
        tikz.colours.definitions(),
        At(size),
        tikz.body
    ))
}

struct Tikz {
    body: String,
    colours: Colours,
    whole: Rect,
    clip: Option<Rect>,
    cost: usize,
}

impl Tikz {
    /// Lets `write!` append without a result to handle: writing to a string cannot fail.
    fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.body.write_fmt(arguments);
    }

    fn reach(&self) -> Rect {
        self.clip.unwrap_or(self.whole).grown(MARGIN)
    }

    /// The options for one use of a colour: to fill, to draw, or for text.
    fn ink(&mut self, purpose: &str, colour: Colour) -> String {
        let name = self.colours.name(colour);
        if colour.alpha < 1.0 {
            format!("{purpose}={name}, {purpose} opacity={}", Short(colour.alpha, 100.0))
        } else {
            format!("{purpose}={name}")
        }
    }

    fn pen(&mut self, stroke: Stroke) -> String {
        let mut options = format!("{}, line width={}", self.ink("draw", stroke.colour), Pt(stroke.width));
        if stroke.dash != Dash::Solid {
            options += ", dash pattern=";
            for pair in stroke.dashes().chunks_exact(2) {
                options += &format!("on {} off {} ", Pt(pair[0]), Pt(pair[1]));
            }
            options.pop();
        }
        options
    }

    fn outline(&mut self, outline: &Outline) {
        match outline {
            Outline::Box(area) => write!(self, " {} rectangle {}", At(area.min), At(area.max)),
            Outline::Circle(centre, radius) => write!(self, " {} circle ({})", At(*centre), Pt(*radius)),
            Outline::Line(points) | Outline::Ring(points) => {
                for (place, &corner) in points.iter().enumerate() {
                    let lead = match place {
                        0 => " ",
                        _ if place % CORNERS_TO_A_LINE == 0 => "\n  -- ",
                        _ => " -- ",
                    };
                    write!(self, "{lead}{}", At(corner));
                }
                if let Outline::Ring(_) = outline {
                    write!(self, " -- cycle");
                }
            }
        }
    }
}

/// A long line as several that share their ends.
fn in_pieces(outline: Outline) -> Vec<Outline> {
    let Outline::Line(points) = &outline else { return vec![outline] };
    let piece = |start: usize| points[start..points.len().min(start + CORNERS_TO_A_PATH + 1)].to_vec();
    (0..points.len() - 1).step_by(CORNERS_TO_A_PATH).map(piece).map(Outline::Line).collect()
}

impl Surface for Tikz {
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>) {
        if self.cost > MOST_CORNERS || (fill.is_none() && stroke.is_none()) {
            return;
        }
        let parts: Vec<Outline> = outlines(path, self.reach()).into_iter().flat_map(in_pieces).collect();
        if parts.is_empty() {
            return;
        }
        let mut options = Vec::new();
        options.extend(fill.map(|fill| self.ink("fill", fill)));
        options.extend(stroke.map(|stroke| self.pen(stroke)));
        // One ring may be a hole in another, so filled rings stay in one path. Markers are too small to have holes.
        let is_large_ring = |part: &Outline| matches!(part, Outline::Ring(corners) if Rect::around(corners.iter().copied()).size() > MARGIN);
        let may_have_holes = fill.is_some() && parts.iter().any(is_large_ring);
        options.extend(
            (fill.is_some() && path.is_even_odd() && path.0.len() > 5).then(|| "even odd rule".into()),
        );
        let options = options.join(", ");

        let mut length = 0;
        for (place, part) in parts.iter().enumerate() {
            if place == 0 || (length >= CORNERS_TO_A_PATH && !may_have_holes) {
                write!(self, "{}\\path[{options}]", if place == 0 { "" } else { ";\n" });
                self.cost += PATH_COST;
                length = 0;
            } else {
                write!(self, "\n ");
            }
            self.outline(part);
            self.cost += part.cost();
            length += part.cost();
        }
        writeln!(self, ";");
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        if text.trim().is_empty() || !self.reach().contains(at) {
            return;
        }
        let anchor = match font.align {
            Align::Start => "base west",
            Align::Middle => "base",
            Align::End => "base east",
        };
        let wanted = SCALE * font.size * if font.bold { BOLD_SCALE } else { 1.0 };
        let size =
            FONT_SIZES.into_iter().rfind(|&size| size <= wanted + ROUNDING_UP).unwrap_or(FONT_SIZES[0]);
        let size = Short(size, 100.0);
        let weight = if font.bold { r"\bfseries" } else { "" };
        let mut options = format!("anchor={anchor}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont{weight}");
        if let Some(halo) = font.halo {
            options += &format!(", inner sep=0.5pt, {}", self.ink("fill", halo));
        }
        options += &format!(", {}", self.ink("text", font.colour));
        if font.colour.alpha >= 1.0 && font.halo.is_some_and(|halo| halo.alpha < 1.0) {
            options += ", text opacity=1";
        }
        let text = cut(text, LONGEST_LABEL);
        let mut content = Prose::for_label().rich(&text).finish();
        if rich::plain(&text).chars().count() > LONGEST_UNMEASURED {
            let room = Pt(font.width(&text) + 2.0);
            content =
                format!(r"\resizebox{{\ifdim\width>{room} {room}\else\width\fi}}{{\height}}{{{content}}}");
        }
        self.cost += LABEL_COST + content.len() / 10;
        writeln!(self, "\\node[{options}] at {} {{{content}}};", At(at + point(0.0, 0.33 * font.size)));
    }

    fn clip(&mut self, area: Option<Rect>) {
        if std::mem::replace(&mut self.clip, area).is_some() {
            writeln!(self, "\\end{{scope}}");
        }
        if let Some(area) = area {
            writeln!(self, "\\begin{{scope}}\n\\clip {} rectangle {};", At(area.min), At(area.max));
        }
    }
}

/// A number, rounded to one part in so many.
#[derive(Clone, Copy)]
struct Short(f64, f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", (self.0 * self.1).round() / self.1 + 0.0)
    }
}

/// A place, to a tenth of a pixel.
struct At(Point);

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({},{})", Short(self.0.x, 10.0), Short(self.0.y, 10.0))
    }
}

/// A length in pixels, written in points.
struct Pt(f64);

impl fmt::Display for Pt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}pt", Short(SCALE * self.0, 100.0))
    }
}
