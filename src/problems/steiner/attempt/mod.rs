//! The reader's own tree: judging it, and building it with the pointer.

mod picture;
mod reading;

use engine::{Attempt, Change, Judgement, Picture, Settings};
use math::geometry::Point;
use scene::{Action, Gesture};
use text::points::MAX_COORDINATE;
use text::{InputError, count};

use super::Steiner;
use super::tree::Tree;

/// The kinds of handle. The first is for terminals and junctions alike.
const NODE: &str = "node";
const EDGE: &str = "own edge";
const PAPER: &str = "paper";
const SETTLE: &str = "Settle the junctions";

/// A dragged edge ends on a node that is within this many grains of the pointer.
const SNAP: f64 = 4.0;
const SETTLING_SWEEPS: usize = 500;

/// Edges that need not form a tree yet.
#[derive(Clone)]
struct Network<'a> {
    steiner: &'a Steiner,
    /// In the reader's coordinates.
    junctions: Vec<Point>,
    /// Their ends are counted through the terminals and then the junctions.
    edges: Vec<[usize; 2]>,
    /// The node that was clicked as the start of an edge.
    held: Option<usize>,
}

pub fn read<'a>(
    steiner: &'a Steiner,
    text: &str,
    _: &'a Settings,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    Ok(Box::new(reading::network(steiner, text)?))
}

impl Network<'_> {
    fn terminals(&self) -> usize {
        self.steiner.terminals.len()
    }

    fn nodes(&self) -> usize {
        self.terminals() + self.junctions.len()
    }

    fn place(&self, node: usize) -> Point {
        node.checked_sub(self.terminals())
            .map_or_else(|| self.steiner.site(node).at, |own| self.junctions[own])
    }

    /// In the frame's coordinates.
    fn tree(&self) -> Tree {
        let mut tree = Tree::bare(&self.steiner.terminals);
        tree.points.extend(self.junctions.iter().map(|&at| self.steiner.frame.to_unit(at)));
        tree.edges.clone_from(&self.edges);
        tree
    }

    /// For each node, the first node of the piece that it hangs on.
    fn pieces(&self) -> Vec<usize> {
        let neighbours = self.tree().graph().neighbours;
        let mut pieces = vec![usize::MAX; self.nodes()];
        for first in 0..self.nodes() {
            let mut waiting = vec![first];
            while let Some(node) = waiting.pop() {
                if pieces[node] == usize::MAX {
                    pieces[node] = first;
                    waiting.extend(&neighbours[node]);
                }
            }
        }
        pieces
    }

    fn has_loop(&self, pieces: &[usize]) -> bool {
        let separate = (0..self.nodes()).filter(|&node| pieces[node] == node).count();
        self.edges.len() + separate > self.nodes()
    }

    fn join(&mut self, from: usize, to: usize) {
        let is_new = from != to && !self.edges.contains(&[from, to]) && !self.edges.contains(&[to, from]);
        self.edges.extend(is_new.then_some([from, to]));
    }

    fn add_junction(&mut self, at: Point) -> usize {
        self.junctions.push(at);
        self.nodes() - 1
    }

    fn remove_junction(&mut self, node: usize) {
        self.junctions.remove(node - self.terminals());
        self.edges.retain(|edge| !edge.contains(&node));
        self.edges.iter_mut().flatten().for_each(|end| *end -= usize::from(*end > node));
    }

    /// The node that the pointer is on.
    fn node_under(&self, gesture: &Gesture) -> Option<usize> {
        let distance = |node: usize| self.place(node).distance(gesture.to);
        let nearer = |best: usize, node: usize| if distance(node) < distance(best) { node } else { best };
        (0..self.nodes()).reduce(nearer).filter(|&node| distance(node) < SNAP * gesture.grain.x)
    }

    /// Moves every junction to where it makes these edges shortest.
    fn settle(&mut self) {
        let tree = self.tree().relaxed(self.steiner.norm, SETTLING_SWEEPS);
        self.junctions = tree.steiner_points().iter().map(|&at| self.steiner.frame.to_world(at)).collect();
        self.edges = tree.edges;
    }

    fn written(&self) -> String {
        let junctions: Vec<String> =
            self.junctions.iter().map(|at| format!("[{}, {}]", at.x, at.y)).collect();
        let held = self.held.map(|node| format!(", \"held\": {node}")).unwrap_or_default();
        format!("{{\"junctions\": [{}], \"edges\": {:?}{held}}}", junctions.join(", "), self.edges)
    }
}

impl Attempt for Network<'_> {
    fn judge(&self) -> Judgement {
        let steiner = self.steiner;
        let length = self.tree().length(steiner.norm);
        let pieces = self.pieces();
        let apart = (0..self.terminals()).find(|&terminal| pieces[terminal] != 0);
        let has_loop = self.has_loop(&pieces);
        let has_stray = self.edges.iter().any(|edge| pieces[edge[0]] >= self.terminals());
        let remark = match apart {
            _ if has_loop => "Your edges close a loop, so they are no tree. Remove one of them.".into(),
            Some(_) if self.edges.is_empty() => {
                "Join all the terminals, as briefly as you can. Three edges that meet at a junction are often shorter than two.".into()
            }
            Some(terminal) => {
                let missing = (1..self.terminals()).filter(|&terminal| pieces[terminal] == terminal).count();
                format!(
                    "{} is not joined to {} yet. You need at least {}.",
                    steiner.mention(terminal),
                    steiner.mention(0),
                    count(missing, "more edge")
                )
            }
            None if has_stray => "An edge lies apart from the tree. Remove it.".into(),
            None => format!("Your tree has length {}, {}.", steiner.shown(length), steiner.saving(length)),
        };
        let is_valid = apart.is_none() && !has_loop && !has_stray;
        Judgement { is_valid, objective: length * steiner.frame.scale, remark }
    }

    fn picture(&self) -> Picture {
        picture::picture(self)
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut next = Self { held: None, ..self.clone() };
        let to = Some(gesture.snapped()).filter(|to| to.x.abs().max(to.y.abs()) <= MAX_COORDINATE);
        let index = gesture.index;
        let is_junction = index >= self.terminals();
        match (gesture.kind.as_str(), &gesture.action) {
            (NODE, _) if index >= self.nodes() => return None,
            (NODE, Action::Click) => match self.held {
                Some(held) => next.join(held, index),
                None => next.held = Some(index),
            },
            (NODE, Action::Drag) if is_junction => next.junctions[index - self.terminals()] = to?,
            (NODE, Action::Drag) => {
                let end = self.node_under(gesture).or_else(|| Some(next.add_junction(to?)))?;
                next.join(index, end);
            }
            (NODE, Action::Command(_)) if is_junction => next.remove_junction(index),
            (EDGE, Action::Click | Action::Command(_)) if index < self.edges.len() => {
                _ = next.edges.remove(index)
            }
            (PAPER, Action::Click) => {
                let junction = next.add_junction(to?);
                next.join(self.held.unwrap_or(junction), junction);
            }
            (PAPER, Action::Command(_)) if self.judge().is_valid => next.settle(),
            _ => return None,
        }
        Some(Change::solution(next.written()))
    }
}
