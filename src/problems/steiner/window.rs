//! Small subtrees that are solved again exactly.

use engine::Stop;
use math::geometry::Point;

use super::frame::Frame;
use super::hanan::Hanan;
use super::norm::Norm;
use super::search::Search;
use super::substitution::{SWEEPS, improved};
use super::tree::{Graph, Tree};

/// The share by which a window must get shorter.
const SLACK: f64 = 1e-5;

struct Window {
    /// The nodes that must stay: its terminals, and its Steiner points that have an edge outside.
    pins: Vec<usize>,
    edges: Vec<[usize; 2]>,
}

/// What became of a window.
pub struct Attempt {
    pub pins: Vec<Point>,
    pub old: Vec<[Point; 2]>,
    pub length: f64,
    /// What took its place, if anything is shorter.
    pub new: Option<Tree>,
    /// How many edges were measured.
    pub trials: usize,
}

impl Window {
    /// Grows breadth first from the terminal `start`, as far as it can with at most `most` pins.
    fn around(graph: &Graph, start: usize, most: usize) -> Self {
        let mut window = Self { pins: vec![start], edges: Vec::new() };
        let mut next = 0;
        let mut reached = Some([start, start]);
        while let Some([from, node]) = reached {
            let mut outside = graph.neighbours[node].len().saturating_sub(1);
            for &other in graph.neighbours[node].iter().filter(|&&other| other != from) {
                if node >= graph.terminals && outside == 1 {
                    window.pins.retain(|&pin| pin != node);
                }
                if window.pins.len() < most {
                    window.pins.push(other);
                    window.edges.push([node, other]);
                    outside = outside.saturating_sub(1);
                }
            }
            reached = window.edges.get(next).copied();
            next += 1;
        }
        window
    }
}

/// Replaces the window round the terminal `start` by the shortest tree on its pins.
pub fn reoptimise(graph: &mut Graph, start: usize, norm: Norm) -> Result<Attempt, Stop> {
    let window = Window::around(graph, start, if matches!(norm, Norm::Other(_)) { 5 } else { 7 });
    let pins: Vec<Point> = window.pins.iter().map(|&pin| graph.points[pin]).collect();
    let old: Vec<[Point; 2]> = window.edges.iter().map(|edge| edge.map(|end| graph.points[end])).collect();
    let length: f64 = old.iter().map(|&[a, b]| norm.distance(a, b)).sum();
    let mut trials = old.len();
    let best = match norm {
        _ if pins.len() < 3 => None,
        Norm::Rectilinear => Some(Hanan::solve(&pins, &mut trials)),
        _ => search(&pins, norm, length, &mut trials)?,
    };
    let new = best.filter(|tree| tree.length(norm) < length * (1.0 - SLACK));
    if let Some(tree) = &new {
        window.edges.iter().for_each(|&[a, b]| graph.unlink(a, b));
        graph.graft(tree, &window.pins);
        graph.clean_from(window.pins);
    }
    Ok(Attempt { pins, old, length, new, trials })
}

/// A tree shorter than `record`, if there is one. The search needs the pins to fill a frame of their own.
fn search(pins: &[Point], norm: Norm, record: f64, trials: &mut usize) -> Result<Option<Tree>, Stop> {
    let frame = Frame::around(pins, false);
    let enlarged: Vec<Point> = pins.iter().map(|&pin| frame.to_unit(pin)).collect();
    let found = Search::run(&enlarged, norm, record / frame.scale, SLACK, &mut |child, _| {
        *trials += child.trials;
        Ok(())
    })?;
    Ok(found.map(|tree| {
        let mut tree = tree.relaxed(norm, SWEEPS);
        tree.points.iter_mut().for_each(|at| *at = frame.to_world(*at));
        tree
    }))
}

/// The best that the heuristics make of the spanning tree, with nobody watching.
pub fn polished(spanning: &Tree, norm: Norm) -> Result<Tree, Stop> {
    let mut graph = improved(spanning.clone(), norm)?.graph();
    for start in 0..spanning.terminals {
        reoptimise(&mut graph, start, norm)?;
    }
    improved(graph.tree(), norm)
}
