//! Each xᵢ beside its yᵢ, on a logarithmic scale.

use math::geometry::{point, rect};
use scene::{Align, Grip, Key, Role, Scene};
use text::{num, subscript};

use crate::keys::{SCALE, SLACK, VARIABLE};
use crate::{Lcp, State};

/// A negative value this small has no bar, and is not called negative.
const ROUNDED_ZERO: f64 = 1e-10;

/// The powers of ten at the foot and the top of the bars.
const FLOOR: f64 = -10.0;
const CEILING: f64 = 4.0;

pub fn scene(lcp: &Lcp, state: Option<&State>, title: &str) -> Scene {
    let eta = state.and_then(|state| state.eta);
    let width = lcp.size() as f64 + if eta.is_some() { 0.6 } else { 0.0 };
    let mut scene = Scene::new(rect(-0.22 * width, FLOOR - 2.2, width, CEILING)).stretched().titled(title);
    for power in [-9, -6, -3, 0, 3] {
        let y = f64::from(power);
        scene.line([point(0.0, y), point(width, y)], Role::Grid);
        let cell = rect(-0.22 * width, y - 1.0, -0.01 * width, y + 1.0);
        scene.text(cell, num(10f64.powi(power)), Role::Muted).align(Align::End).size(11.0);
    }
    scene.line([point(0.0, FLOOR), point(width, FLOOR)], Role::Muted).width(1.0);
    let Some(state) = state else { return scene };
    if state.x.is_empty() {
        scene.text(rect(0.0, FLOOR, width, CEILING), "No point to show", Role::Muted);
    }
    let mut bar = |left: f64, name: String, value: f64, role: Role, key: Key| {
        let top = value.abs().log10().clamp(FLOOR, CEILING);
        let role = if value < -ROUNDED_ZERO { Role::Bad } else { role };
        scene.rect(rect(left, FLOOR, left + 0.38, top), role).fill(0.85).width(0.0).keyed(key);
        scene.tip(Grip::Area(rect(left, FLOOR, left + 0.38, CEILING)), format!("{name} = {}", num(value)));
        scene.text(rect(left - 0.04, FLOOR - 2.2, left + 0.42, FLOOR), name, Role::Ink).keyed(key);
    };
    for (i, (&x, &y)) in state.x.iter().zip(&state.y).enumerate() {
        bar(i as f64 + 0.1, format!("x{}", subscript(i + 1)), x, Role::Region, VARIABLE.at(i));
        bar(i as f64 + 0.5, format!("y{}", subscript(i + 1)), y, Role::Muted, SLACK.at(i));
    }
    if let Some(eta) = eta {
        bar(width - 0.45, "η".into(), eta, Role::Focus, SCALE);
    }
    scene.add_legend("unknown xᵢ", Role::Region).width(6.0).keyed(VARIABLE);
    scene.add_legend("slack yᵢ", Role::Muted).width(6.0).keyed(SLACK);
    if state.x.iter().chain(&state.y).any(|&value| value < -ROUNDED_ZERO) {
        scene.add_legend("negative", Role::Bad).width(6.0);
    }
    scene
}
