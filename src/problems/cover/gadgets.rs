//! The bookkeeping of the reduction from vertex cover: a graph, its beams, and what each stage costs.

use std::rc::Rc;

use engine::{Param, Settings};

pub const GRAPH: Param =
    Param::text("graph", "Graph").help("Edges such as 1-2, 2-3, on at most 9 vertices. By default, a house.");
pub const LIT: Param = Param::text("lit", "Lit vertices")
    .help("The vertices that send beams, such as 1, 3, or none. By default, a smallest vertex cover.");

const HOUSE: &str = "1-2, 1-3, 2-3, 2-4, 3-5, 4-5";
const MAX_VERTICES: usize = 9;
const MAX_EDGES: usize = 12;

/// Vertices count from 0, and a set of them is a bit mask. Beam 2e + i runs from end i of edge e to that edge.
pub struct Reduction {
    pub vertices: usize,
    pub edges: Vec<[usize; 2]>,
    pub lit: u32,
    /// The beams from left to right: as they leave the vertices, and after each permutation stage.
    pub orders: Vec<Vec<usize>>,
}

/// A reduction with the number of its stages built so far.
pub struct Progress {
    pub reduction: Rc<Reduction>,
    pub built: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Vertices,
    Translation,
    /// Counted from 0.
    Permutation(usize),
    Edges,
}

impl Reduction {
    pub fn new(settings: &Settings) -> Result<Self, String> {
        let edges = read_edges(&settings.text(&GRAPH)).ok_or_else(|| {
            format!("Give the graph as 1 to {MAX_EDGES} edges such as 1-2, 2-3, between vertices 1 to {MAX_VERTICES}.")
        })?;
        let vertices = edges.iter().flatten().max().map_or(0, |last| last + 1);
        let mut reduction = Self { vertices, edges, lit: 0, orders: Vec::new() };
        reduction.lit = match settings.text(&LIT).as_str() {
            "" => reduction.smallest_vertex_cover(),
            "none" => 0,
            list => words(list)
                .try_fold(0, |set, word| Some(set | 1 << read_vertex(word, vertices)?))
                .ok_or_else(|| format!("Give the lit vertices as numbers from 1 to {vertices}, or none."))?,
        };
        let beams = 2 * reduction.edges.len();
        let mut order: Vec<usize> = (0..vertices).flat_map(|vertex| reduction.beams_of(vertex)).collect();
        reduction.orders.push(order.clone());
        for beam in 0..beams {
            if order[beam] != beam {
                order.retain(|&other| other != beam);
                order.insert(beam, beam);
                reduction.orders.push(order.clone());
            }
        }
        Ok(reduction)
    }

    pub fn source(&self, beam: usize) -> usize {
        self.edges[beam / 2][beam % 2]
    }

    pub fn beams_of(&self, vertex: usize) -> Vec<usize> {
        (0..2 * self.edges.len()).filter(|&beam| self.source(beam) == vertex).collect()
    }

    pub fn is_lit(&self, vertex: usize) -> bool {
        self.lit >> vertex & 1 == 1
    }

    /// The vertices of a set, counted from 1.
    pub fn numbers(&self, set: u32) -> Vec<usize> {
        (1..=self.vertices).filter(|number| set >> (number - 1) & 1 == 1).collect()
    }

    /// How many edges have neither end in `lit`.
    pub fn dark(&self, lit: u32) -> usize {
        self.edges.iter().filter(|[a, b]| lit & (1 << a | 1 << b) == 0).count()
    }

    pub fn smallest_vertex_cover(&self) -> u32 {
        let covers = (0..1_u32 << self.vertices).filter(|&set| self.dark(set) == 0);
        covers.min_by_key(|set| set.count_ones()).unwrap_or(0)
    }

    /// The largest degree, B.
    pub fn degree(&self) -> usize {
        (0..self.vertices).map(|vertex| self.beams_of(vertex).len()).max().unwrap_or(0)
    }

    /// From the top down.
    pub fn stages(&self) -> Vec<Stage> {
        let mut stages = vec![Stage::Vertices, Stage::Translation];
        stages.extend((0..self.orders.len() - 1).map(Stage::Permutation));
        stages.extend([Stage::Translation, Stage::Edges]);
        stages
    }

    /// The rectangles that a stage needs whatever is lit, and those that it needs besides.
    pub fn cost(&self, stage: Stage) -> [usize; 2] {
        match stage {
            Stage::Vertices => [(8 * self.degree() + 2) * self.vertices, self.lit.count_ones() as usize],
            Stage::Translation => [13 * self.edges.len(), 0],
            Stage::Permutation(_) => [14, 0],
            Stage::Edges => [4 * self.edges.len() + 1, self.dark(self.lit)],
        }
    }

    /// The constant C of Lemma 2.5.7.
    pub fn constant(&self) -> usize {
        30 * self.edges.len() + 14 * (self.orders.len() - 1) + (8 * self.degree() + 2) * self.vertices + 1
    }
}

fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ' ']).filter(|word| !word.is_empty())
}

fn read_vertex(word: &str, vertices: usize) -> Option<usize> {
    word.parse::<usize>().ok()?.checked_sub(1).filter(|&vertex| vertex < vertices)
}

fn read_edges(text: &str) -> Option<Vec<[usize; 2]>> {
    let edge = |word: &str| {
        let (a, b) = word.split_once('-')?;
        let [a, b] = [read_vertex(a, MAX_VERTICES)?, read_vertex(b, MAX_VERTICES)?];
        (a != b).then_some([a.min(b), a.max(b)])
    };
    let edges: Vec<_> = words(if text.is_empty() { HOUSE } else { text }).map(edge).collect::<Option<_>>()?;
    (1..=MAX_EDGES).contains(&edges.len()).then_some(edges)
}
