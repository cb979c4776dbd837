//! A bar for each method, against the optimum and what the method guarantees.

use math::geometry::{point, rect};
use text::num;

use super::sketch::OPTIMUM;
use super::{Align, Grip, Key, Role, Scene};

/// One method's result. A negative value has no length.
pub struct Bar {
    pub label: String,
    pub role: Role,
    /// What it has at the current step.
    pub value: f64,
    /// What it ends with, drawn faint.
    pub eventual: Option<f64>,
    /// The worst that its theorem allows on this instance.
    pub guarantee: Option<f64>,
}

/// A line across all the bars, such as the optimum or a lower bound.
pub struct Level {
    pub label: String,
    pub role: Role,
    pub value: f64,
}

/// The key of a row's bar.
pub const BAR: Key = Key::every("bar");

/// The names stand left of 0 and the bars end by 1. Each row is one unit high.
const NAMES: f64 = -0.9;
const RIGHT: f64 = 1.26;
/// A guarantee beyond this multiple of the largest value becomes an arrow, so that it does not dwarf the bars.
const REACH: f64 = 2.0;

/// Give at most two `levels`, the lower first. The pane has room for at least `rows` bars, which keeps a few slim.
pub fn bars(bars: &[Bar], levels: &[Level], rows: usize) -> Scene {
    let values = bars.iter().flat_map(|bar| [Some(bar.value), bar.eventual]).flatten();
    let largest = values.chain(levels.iter().map(|level| level.value)).fold(f64::MIN_POSITIVE, f64::max);
    let longest = bars.iter().filter_map(|bar| bar.guarantee).fold(largest, f64::max).min(REACH * largest);
    let (depth, spare) = (bars.len() as f64, rows.saturating_sub(bars.len()) as f64 / 2.0);
    // The label of a second level near the right edge stands a line higher, where it has room.
    let rise =
        if spare > 0.0 && levels.get(1).is_some_and(|level| level.value > 0.7 * longest) { 0.7 } else { 0.0 };
    let mut scene = Scene::new(rect(NAMES, -depth - spare, RIGHT, 0.8 + spare.max(rise))).stretched();
    for (row, bar) in bars.iter().enumerate() {
        let y = -0.5 - row as f64;
        let until = |value: f64| rect(0.0, y - 0.3, value.max(0.0) / longest, y + 0.3);
        let mut tip = format!("{}: {}", bar.label, num(bar.eventual.unwrap_or(bar.value)));
        if let Some(guarantee) = bar.guarantee {
            let key = OPTIMUM.at(levels.len() + row);
            let x = (guarantee / longest).min(1.0);
            scene.rect(until(x * longest), Role::Ghost).fill(0.22).width(0.0).keyed(key);
            match guarantee > longest {
                true => scene.arrow(point(0.88, y), point(1.0, y), Role::Bad).keyed(key),
                false => scene.line([point(x, y - 0.4), point(x, y + 0.4)], Role::Bad).width(2.0).keyed(key),
            };
            let cell = rect(x + 0.02, y - 0.5, x + RIGHT - 1.0, y + 0.5);
            scene
                .text(cell, format!("≤ {}", num(guarantee)), Role::Bad)
                .align(Align::Start)
                .size(12.0)
                .keyed(key);
            tip += &format!(", and never more than {}", num(guarantee));
        }
        if let Some(eventual) = bar.eventual {
            scene.rect(until(eventual), bar.role).fill(0.22).width(0.0);
        }
        scene.rect(until(bar.value), bar.role).fill(0.9).width(0.0).keyed(BAR.at(row));
        scene.text(rect(NAMES, y - 0.5, -0.27, y + 0.5), &bar.label, Role::Ink).align(Align::End).size(12.0);
        scene.text(rect(-0.25, y - 0.5, -0.02, y + 0.5), num(bar.value), bar.role).bold();
        scene.tip(Grip::Area(rect(NAMES, y - 0.5, RIGHT, y + 0.5)), tip);
    }
    scene.line([point(0.0, 0.0), point(0.0, -depth)], Role::Muted).width(1.0);
    for (place, level) in levels.iter().enumerate() {
        let x = level.value / longest;
        let is_lower = place + 1 < levels.len();
        let foot = if is_lower { 0.0 } else { rise };
        let line = scene.line([point(x, foot + 0.65), point(x, -depth)], level.role).keyed(OPTIMUM.at(place));
        if is_lower {
            line.dashed();
        }
        let (cell, align) = match is_lower || foot > 0.0 || (levels.len() == 1 && x > 0.4) {
            true => (rect(NAMES, foot, x - 0.025, foot + 0.8), Align::End),
            false => (rect(x + 0.025, 0.0, RIGHT + 0.04, 0.8), Align::Start),
        };
        scene.text(cell, &level.label, level.role).align(align).size(12.0).bold().keyed(OPTIMUM.at(place));
    }
    // In a narrow pane the number beside a bar may not fit, so the key repeats a single one.
    let key = match bars.iter().filter_map(|bar| bar.guarantee).collect::<Vec<_>>()[..] {
        [] => return scene,
        [only] => format!("guarantee {}", num(only)),
        _ => "guarantee".into(),
    };
    scene.add_legend(key, Role::Bad).width(2.0).keyed(OPTIMUM);
    scene
}
