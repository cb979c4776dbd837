//! Two views of B, the symmetric part of diag(x) A.

use std::f64::consts::TAU;

use math::geometry::{Point, Rect, point};
use scene::sketch::{columns, planar};
use scene::{Grip, Role, Scene};
use text::{subscript, tuple};

use crate::drawing::span;
use crate::inequalities::State;
use crate::inequalities::system::{System, spectrum};
use crate::keys;

pub fn eigenvalues(matrix: &[Vec<f64>], x: &[f64], role: Role) -> Scene {
    let values: Vec<f64> = spectrum(matrix, x).into_iter().map(|pair| pair.0).collect();
    let names: Vec<String> = (1..=x.len()).map(|i| format!("λ{}", subscript(i))).collect();
    let role = if values[0] > 0.0 { Role::Good } else { role };
    let range = span(&[&values[..], &[1.0]].concat());
    let mut scene = columns(&names, &[(role, &values)], range).titled("Eigenvalues of B");
    scene.line([point(0.0, 1.0), point(x.len() as f64, 1.0)], Role::Muted).dashed();
    scene.add_legend("λ = 1", Role::Muted).dashed();
    scene
}

/// |uᵀBu| in each direction u of the plane, red where it is negative, and the columns of A.
pub fn polar(system: &System, matrix: &[Vec<f64>], state: &State) -> Scene {
    let angles = (0..180).map(|i| f64::from(i) * TAU / 180.0);
    let samples: Vec<(f64, f64)> =
        angles.map(|angle| (angle, 1.0 - system.cut(&state.x, angle).value)).collect();
    let tips = [0, 1].map(|j| point(matrix[0][j], matrix[1][j]));
    let reach = samples.iter().map(|(_, form)| form.abs()).chain(tips.map(Point::length)).fold(1.0, f64::max);
    let mut scene = Scene::new(Rect::centred(Point::default(), 2.1 * reach, 2.1 * reach))
        .titled("uᵀB u in each direction");
    for (sign, role, name) in [(1.0, Role::Good, "positive"), (-1.0, Role::Bad, "negative")] {
        let lobes = samples.iter().map(|&(angle, form)| Point::polar(angle) * (sign * form).max(0.0));
        scene.polygon(lobes.collect::<Vec<_>>(), role).fill(0.25);
        scene.add_legend(name, role);
    }
    scene.circle(Point::default(), 1.0, Role::Muted).dashed();
    if let Some(cut) = &state.cut {
        let end = planar(&cut.u) * reach;
        scene.line([-end, end], Role::Focus).width(2.4).keyed(keys::WORST);
        scene.label(end, "u", Role::Ink).keyed(keys::WORST);
    }
    for (j, tip) in tips.into_iter().enumerate() {
        scene.line([Point::default(), tip], Role::Ink);
        scene.label(tip, format!("column {}", j + 1), Role::Ink);
        scene.handle(
            "column",
            j,
            Grip::Knob(tip),
            format!("Column {} of A: {}", j + 1, tuple(&[tip.x, tip.y])),
        );
    }
    scene
}
