//! Dots, and the shapes that tell runs apart.

use std::f64::consts::{FRAC_PI_2, TAU};

use math::geometry::{Point, point};
use scene::{Marker, Role, Style};

use super::surface::{Op, Path, Stroke, Surface};
use super::theme::Theme;

/// Solid dots get a rim of background, which parts them from the lines beneath. Hollow ones are filled with it.
pub fn paint_dots(surface: &mut dyn Surface, theme: Theme, dots: &[Point], style: &Style) {
    let (colour, paper) =
        (theme.colour(style.role).faded(style.opacity), theme.colour(Role::Paper).faded(style.opacity));
    let mut path = Path::default();
    dots.iter().for_each(|&dot| add_marker(&mut path, dot, style.marker, style.size));
    if style.marker == Marker::Cross {
        surface.path(&path, None, Some(Stroke::solid(paper, style.width + 2.5)));
        surface.path(&path, None, Some(Stroke::solid(colour, style.width)));
    } else if style.fill < 1.0 {
        surface.path(&path, Some(paper), Some(Stroke::solid(colour, style.width)));
    } else {
        if style.width > 0.0 && style.size >= 3.0 {
            surface.path(&path, None, Some(Stroke::solid(paper, 2.5)));
        }
        // Outlined as well, because the even-odd rule leaves a hole where two polygons coincide.
        surface.path(
            &path,
            Some(colour),
            (style.marker != Marker::Circle).then_some(Stroke::solid(colour, 0.6)),
        );
    }
}

fn add_marker(path: &mut Path, at: Point, marker: Marker, radius: f64) {
    let mut polygon = |corners: u32, turn: f64, radii: [f64; 2]| {
        let corner = |i: u32| {
            Point::polar(TAU * (f64::from(i) + turn) / f64::from(corners) - FRAC_PI_2) * radii[i as usize % 2]
        };
        path.add_ring((0..corners).map(|i| at + corner(i) * radius));
    };
    match marker {
        Marker::Square => polygon(4, 0.5, [1.25; 2]),
        Marker::Triangle => polygon(3, 0.0, [1.35; 2]),
        Marker::Diamond => polygon(4, 0.0, [1.25; 2]),
        Marker::Star => polygon(10, 0.0, [1.4, 0.62]),
        Marker::Circle => path.0.push(Op::Circle(at, radius)),
        Marker::Cross => {
            for arm in [point(radius, radius), point(radius, -radius)] {
                path.add_line([at - arm, at + arm]);
            }
        }
    }
}
