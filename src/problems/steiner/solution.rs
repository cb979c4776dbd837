//! What a run returns, in the reader's coordinates.

use serde::Serialize;

use super::Steiner;
use super::quad::Pairing;
use super::tree::Tree;

#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    /// The distinct points of the instance, in its order.
    pub terminals: Vec<[f64; 2]>,
    /// The Steiner points.
    pub junctions: Vec<[f64; 2]>,
    /// The ends of each edge, counted from 0 through the terminals and then the junctions.
    pub edges: Vec<[usize; 2]>,
    /// For a file of latitudes and longitudes: the longitude and latitude of the terminals and then the junctions.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub degrees: Vec<[f64; 2]>,
    /// The two trees that `four-point` compares.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pairings: Vec<Compared>,
}

#[derive(Debug, Clone, Serialize)]
pub struct Compared {
    name: String,
    length: f64,
    middle: f64,
    full: bool,
}

impl Compared {
    pub fn new(pairing: &Pairing, scale: f64) -> Self {
        let name = pairing.name().replace('–', "-");
        Self { name, length: pairing.length * scale, middle: pairing.middle * scale, full: pairing.is_full() }
    }
}

impl Solution {
    pub fn new(steiner: &Steiner, tree: &Tree) -> Self {
        let terminals = (0..tree.terminals).map(|terminal| steiner.site(terminal).at);
        let junctions = tree.steiner_points().iter().map(|&at| steiner.frame.to_world(at));
        let places = terminals.clone().chain(junctions.clone());
        Self {
            degrees: places
                .map_while(|at| Some(steiner.projection?.to_degrees(at)))
                .map(|at| [at.x, at.y])
                .collect(),
            terminals: terminals.map(|at| [at.x, at.y]).collect(),
            junctions: junctions.map(|at| [at.x, at.y]).collect(),
            edges: tree.edges.clone(),
            pairings: Vec::new(),
        }
    }

    /// A row for each edge.
    pub fn as_csv(&self) -> String {
        let points = [&self.terminals[..], &self.junctions].concat();
        let rows = self.edges.iter().map(|edge| {
            let [[x1, y1], [x2, y2]] = edge.map(|node| points[node]);
            format!("{x1},{y1},{x2},{y2}\n")
        });
        format!("x1,y1,x2,y2\n{}", rows.collect::<String>())
    }
}
