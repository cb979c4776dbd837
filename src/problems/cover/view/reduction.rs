//! The reduction from vertex cover as a block diagram, beside its graph.

use std::f64::consts::{FRAC_PI_2, TAU};

use engine::Picture;
use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Figure, Grip, Role, Scene};
use text::count;

use crate::edit::VERTEX;
use crate::gadgets::{Progress, Reduction, Stage};
use crate::keys::STAGE;

/// Beams run between x = 0 and 1. The stages' names stand to the left, and their costs to the right.
const NAMES: f64 = -0.4;
const COSTS: f64 = 1.26;
/// The height of a row of gadgets, against 1 for a permutation stage.
const GADGET: f64 = 2.0;

pub fn picture(progress: &Progress) -> Picture {
    let reduction = &*progress.reduction;
    let (lit, dark) = (reduction.lit.count_ones() as usize, reduction.dark(reduction.lit));
    Picture {
        figure: Figure::across([
            (2.8, diagram(reduction, progress.built).into()),
            (1.0, graph(reduction).into()),
        ]),
        description: format!(
            "A diagram of beams that run from {} to the edges of a graph, leaving {} dark.",
            count(lit, "lit vertex|lit vertices"),
            count(dark, "edge")
        ),
        hint: "Click a vertex to light it or put it out. Each block stands for a part of the polygon.".into(),
        charts: Vec::new(),
    }
}

fn diagram(reduction: &Reduction, built: usize) -> Scene {
    let mut scene = Scene::default().stretched().titled("The polygon in outline (not to shape)");
    let beams = 2 * reduction.edges.len();
    let x = |slot: usize| (slot as f64 + 0.5) / beams as f64;
    let (mut top, mut order, mut total) = (0.0, &reduction.orders[0], 0);
    for (place, stage) in reduction.stages().into_iter().enumerate() {
        let (name, height, next) = match stage {
            Stage::Vertices => ("Vertex gadgets".into(), GADGET, order),
            Stage::Translation => ("Translation".into(), 1.2, order),
            Stage::Permutation(n) => (format!("Permutation {}", n + 1), 1.0, &reduction.orders[n + 1]),
            Stage::Edges => ("Edge gadgets".into(), GADGET, order),
        };
        let (band, first_shape) = (rect(0.0, top - height, 1.0, top), scene.shapes.len());
        let is_current = place + 1 == built;
        match stage {
            Stage::Vertices => vertex_gadgets(&mut scene, reduction, band),
            Stage::Edges => edge_gadgets(&mut scene, reduction, band),
            _ => {
                let tint = if stage == Stage::Translation { 0.2 } else { 0.08 };
                scene.rect(band, Role::Region).fill(tint).width(0.0).inset(1.0);
                for (slot, &beam) in order.iter().enumerate() {
                    let end = next.iter().position(|&other| other == beam).unwrap_or(slot);
                    let path = [(slot, 0.0), (slot, 0.15), (end, 0.85), (end, 1.0)]
                        .map(|(s, t)| point(x(s), top - t * height));
                    match reduction.is_lit(reduction.source(beam)) {
                        true => scene.line(path, Role::Focus).width(3.0),
                        false => scene.line(path, Role::Ghost).width(1.2),
                    };
                }
            }
        }
        let [fixed, extra] = reduction.cost(stage);
        let cost = if matches!(stage, Stage::Vertices | Stage::Edges) {
            format!("{fixed} + {extra}")
        } else {
            fixed.to_string()
        };
        scene.text(rect(NAMES, band.min.y, -0.03, top), name, Role::Ink).align(Align::End).bold = is_current;
        scene.text(rect(1.02, band.min.y, COSTS, top), cost, Role::Ink).align(Align::End).bold = is_current;
        scene.shapes[first_shape..].iter_mut().for_each(|shape| _ = shape.style.keyed(STAGE.at(place)));
        if place < built {
            total += fixed + extra;
        } else {
            scene.shapes[first_shape..].iter_mut().for_each(|shape| shape.style.opacity = 0.25);
        }
        (top, order) = (band.min.y, next);
    }
    scene.line([point(1.04, top), point(COSTS, top)], Role::Ink).width(1.0);
    let sum = rect(NAMES, top - 1.5, COSTS, top);
    scene.text(sum, format!("Rectangles: {total}"), Role::Ink).align(Align::End).size(15.0).bold();
    Scene { bounds: sum.including(point(0.0, 0.0)), ..scene }
}

fn vertex_gadgets(scene: &mut Scene, reduction: &Reduction, band: Rect) {
    let mut left = 0.0;
    for vertex in 0..reduction.vertices {
        let right = left + reduction.beams_of(vertex).len() as f64 / (2 * reduction.edges.len()) as f64;
        let gadget = rect(left, band.min.y, right, band.max.y);
        let role = if reduction.is_lit(vertex) { Role::Focus } else { Role::Ghost };
        scene.rect(gadget, role).fill(0.35).inset(2.0);
        scene.text(gadget, (vertex + 1).to_string(), Role::Ink).size(15.0).bold();
        add_switch(scene, reduction, vertex, Grip::Area(gadget));
        left = right;
    }
}

fn edge_gadgets(scene: &mut Scene, reduction: &Reduction, band: Rect) {
    let width = 1.0 / reduction.edges.len() as f64;
    for (place, &[a, b]) in reduction.edges.iter().enumerate() {
        let gadget = rect(place as f64 * width, band.min.y, (place + 1) as f64 * width, band.max.y);
        let is_dark = !reduction.is_lit(a) && !reduction.is_lit(b);
        scene.rect(gadget, if is_dark { Role::Bad } else { Role::Good }).fill(0.18).inset(2.0).dashed =
            is_dark;
        scene.text(gadget, format!("{}–{}", a + 1, b + 1), Role::Ink);
    }
}

fn graph(reduction: &Reduction) -> Scene {
    let mut scene = Scene::new(rect(-1.3, -1.3, 1.3, 1.3)).titled("The graph");
    // Odd vertices run down one side and even ones down the other, so that low numbers are neighbours.
    let at = |vertex: usize| {
        let turn = vertex.div_ceil(2) as f64 * if vertex % 2 == 1 { 1.0 } else { -1.0 };
        Point::polar(FRAC_PI_2 + TAU * turn / reduction.vertices as f64)
    };
    for &[a, b] in &reduction.edges {
        match reduction.is_lit(a) || reduction.is_lit(b) {
            true => scene.line([at(a), at(b)], Role::Good).width(2.0),
            false => scene.line([at(a), at(b)], Role::Bad).width(2.0).dashed(),
        };
    }
    for vertex in 0..reduction.vertices {
        match reduction.is_lit(vertex) {
            true => scene.dot(at(vertex), Role::Focus).size(11.0).fill(0.0).width(4.0),
            false => scene.dot(at(vertex), Role::Muted).size(10.0).fill(0.0),
        };
        scene.text(Rect::centred(at(vertex), 0.6, 0.6), (vertex + 1).to_string(), Role::Ink).bold();
        add_switch(&mut scene, reduction, vertex, Grip::Point(at(vertex)));
    }
    scene.add_legend("lit", Role::Focus).width(0.0);
    scene.add_legend("dark", Role::Bad).dashed();
    scene
}

fn add_switch(scene: &mut Scene, reduction: &Reduction, vertex: usize, grip: Grip) {
    let label =
        format!("Vertex {}, {}", vertex + 1, if reduction.is_lit(vertex) { "lit" } else { "not lit" });
    scene.handle(VERTEX, vertex, grip, label).clicks_only();
}
