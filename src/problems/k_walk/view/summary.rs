//! Large layers as a map: how many nodes of each layer lie at each distance from s, with the walk across it.

use math::geometry::{Point, point, rect};
use scene::{Role, Scene};

use crate::keys::{LAYER, WALK};
use crate::{KWalk, State};

const BINS: usize = 60;
const SHADES: usize = 6;

pub fn summary(problem: &KWalk, state: &State, role: Role) -> Scene {
    let (n, k, layers) = (problem.n(), problem.k, problem.layers());
    let distance = |node| (0..=k).find(|&layer| layers.reached[problem.cell(layer, node)]).unwrap_or(0);
    let distances: Vec<usize> = (0..n).map(distance).collect();
    let farthest = distances.iter().copied().max().unwrap_or(0);
    let (wide, high) = ((k + 1).div_ceil(2 * BINS), (farthest + 1).div_ceil(BINS));
    let mut counts = vec![0usize; 2 * BINS * BINS];
    // With no walk at all, what s reaches is still worth seeing.
    let unpruned = if layers.kept[problem.s] { state.unpruned } else { k + 1 };
    for layer in 0..=k - state.unreached {
        let cells = if layer < unpruned { &layers.reached } else { &layers.kept };
        for node in (0..n).filter(|&node| cells[problem.cell(layer, node)]) {
            counts[layer / wide * BINS + distances[node] / high] += 1;
        }
    }
    let most = counts.iter().copied().max().unwrap_or(0).max(1);
    let mut shades = vec![Vec::new(); SHADES];
    for (bin, &nodes) in counts.iter().enumerate().filter(|(_, nodes)| **nodes > 0) {
        let (x, y) = ((bin / BINS * wide) as f64 - 0.5, (bin % BINS * high) as f64 - 0.5);
        shades[(nodes * SHADES - 1) / most].push(rect(x, y, x + wide as f64, y + high as f64));
    }
    let bounds = rect(-0.5, -0.5, k as f64 + 0.5, farthest as f64 + 0.5);
    let mut scene =
        Scene::new(bounds).stretched().with_axes("layer", "fewest arcs from s").titled("The layered graph");
    for (shade, cells) in shades.into_iter().enumerate() {
        scene.rects(cells, Role::Shade(0.3 + 0.7 * shade as f64 / SHADES as f64)).fill(1.0).width(0.0);
    }
    scene.add_legend("its nodes, darker where there are more", Role::Shade(0.8)).width(0.0);
    if let Some(layer) = state.layer {
        scene
            .line([point(layer as f64, -0.5), point(layer as f64, bounds.max.y)], Role::Focus)
            .width(2.5)
            .keyed(LAYER);
    }
    let at = |(layer, node): (usize, usize)| point(layer as f64, distances[node] as f64);
    scene
        .line(problem.visits(&state.walk).enumerate().map(at).collect::<Vec<Point>>(), role)
        .width(3.0)
        .keyed(WALK);
    scene.add_legend("walk", role).width(3.0).keyed(WALK);
    for (name, end) in [("s", (0, problem.s)), ("t", (k, problem.t))] {
        scene.dot(at(end), Role::Ink).size(5.0);
        scene.label(at(end), format!("{name} = {}", problem.graph.names[end.1]), Role::Ink).bold();
    }
    scene
}
