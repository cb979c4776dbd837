//! The snapshot of a step, for all four problems.

use std::ops::Range;

use engine::{Metric, Problem, Step};
use math::geometry::{Point, point};
use scene::{Key, Scale};
use text::rich;

use super::formats::Strings;
use super::keys::{RESULT, STRING};
use super::{Letters, brief, floor};

pub const BLANK: u8 = b' ';

#[derive(Clone, Default)]
pub struct State {
    pub rows: Vec<Row>,
    /// Lines through letters that belong together, each given as [row, column].
    pub threads: Vec<Vec<[usize; 2]>>,
    /// The columns in which two fragments have just been laid over each other.
    pub overlap: Option<Range<usize>>,
    pub network: Option<Network>,
    pub heat: Option<Heat>,
    /// The permutation after each of the latest reversals.
    pub orders: Vec<Vec<usize>>,
    /// The first and last position of the latest reversal.
    pub reversed: Option<[usize; 2]>,
    /// For each gene, whether it has been turned over an odd number of times.
    pub mirrored: Vec<bool>,
    /// Set while the reader is choosing the next reversal.
    pub proposal: Option<Proposal>,
    /// Whether the rows of the fragments can be dragged into another order.
    pub is_sortable: bool,
    pub score: Score,
}

/// A reversal in the making.
#[derive(Clone, Copy)]
pub struct Proposal {
    /// Its first position, once that is chosen.
    pub first: Option<usize>,
    /// The stretch that the reader has just tried in vain.
    pub refused: Option<[usize; 2]>,
}

/// A line of letters, gaps and blanks.
#[derive(Clone, Default)]
pub struct Row {
    pub name: String,
    pub key: Option<Key>,
    /// The input string that it spells, whose letters can then be edited.
    pub source: Option<usize>,
    pub cells: Letters,
    /// For a row that is put together from given letters, the one that each cell copies, so that it moves with that.
    pub origins: Vec<usize>,
    /// The column at which its cells begin.
    pub indent: usize,
    /// The cell that the method reads next. From there on, letters are faint.
    pub cursor: Option<usize>,
    /// The cells before this one are faint too.
    pub first_bright: usize,
    pub waiting: bool,
    pub focus: bool,
    /// Whether it shows where the reader's wrong move would have led.
    pub is_refused: bool,
}

impl Row {
    pub fn input(strings: &Strings, string: usize, cells: &[u8]) -> Self {
        Self {
            source: Some(string),
            key: Some(STRING.at(string)),
            focus: false,
            ..Self::result(&strings.label(string), cells)
        }
    }

    pub fn result(name: &str, cells: &[u8]) -> Self {
        Self {
            name: name.into(),
            key: Some(RESULT.at(0)),
            cells: cells.to_vec(),
            focus: true,
            ..Self::default()
        }
    }

    /// The `number`-th invented string, from 1, after so many `inputs`.
    pub fn ancestor(inputs: usize, number: usize, cells: &[u8]) -> Self {
        Self { key: Some(STRING.at(inputs + number - 1)), ..Self::result(&format!("a{number}"), cells) }
    }

    pub fn inputs(strings: &Strings) -> Vec<Self> {
        strings
            .list
            .iter()
            .enumerate()
            .map(|(string, letters)| Self::input(strings, string, letters))
            .collect()
    }
}

/// Strings as the nodes of a graph, within the square from −1 to 1.
#[derive(Clone, Default)]
pub struct Network {
    pub title: &'static str,
    pub directed: bool,
    /// Whether it is drawn only for a reader who asks for more.
    pub is_further: bool,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

#[derive(Clone)]
pub struct Node {
    pub at: Point,
    pub label: String,
    pub key: Key,
    /// Whether the method invented it.
    pub hollow: bool,
}

#[derive(Clone, Copy)]
pub struct Link {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub look: Look,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Possible,
    Chosen,
    Latest,
}

/// Place `index` of `count` around the unit circle, clockwise from the top left.
pub fn on_circle(index: usize, count: usize) -> Point {
    let turn = (index as f64 - 0.5) / count.max(1) as f64;
    let Point { x, y } = Point::polar(turn * std::f64::consts::TAU);
    point(y, x)
}

impl Network {
    pub fn ring(title: &'static str, labels: &[Letters]) -> Self {
        let node = |i: usize| Node {
            at: on_circle(i, labels.len()),
            label: brief(&labels[i]),
            key: STRING.at(i),
            hollow: false,
        };
        Self { title, nodes: (0..labels.len()).map(node).collect(), ..Self::default() }
    }

    /// Where the strings are too long to serve as labels, names each node after its row.
    pub fn named_after(mut self, rows: &[Row]) -> Self {
        if self.nodes.iter().any(|node| rich::plain(&node.label).len() > 8) {
            self.nodes.iter_mut().zip(rows).for_each(|(node, row)| node.label.clone_from(&row.name));
        }
        self
    }

    pub fn link(&mut self, ends: [usize; 2], weight: usize, look: Look) {
        self.links.push(Link { ends, weight: Some(weight), look });
    }
}

/// The table of the dynamic program for two strings, or an even sample of its rows and columns.
#[derive(Clone)]
pub struct Heat {
    /// What the cells hold.
    pub title: &'static str,
    pub strings: [usize; 2],
    /// The rows and the columns of the table that are kept.
    pub kept: [Vec<usize>; 2],
    /// The kept entries known so far, row by row.
    pub values: Vec<u32>,
    /// Cells of the whole table that a line joins.
    pub path: Vec<[usize; 2]>,
    /// The cell that this step is about, and whether its three neighbours are marked.
    pub current: Option<[usize; 2]>,
    pub shows_neighbours: bool,
    /// The neighbour that the reader has just tried in vain.
    pub refused: Option<[usize; 2]>,
}

impl Heat {
    /// The picture keeps at most this many rows and columns.
    const SIDE: usize = 56;

    /// An empty table for strings of these lengths.
    pub fn new(title: &'static str, strings: [usize; 2], lengths: [usize; 2]) -> Self {
        let sample =
            |last: usize| (0..=last.min(Self::SIDE)).map(|i| i * last / last.clamp(1, Self::SIDE)).collect();
        Self {
            title,
            strings,
            kept: lengths.map(sample),
            values: Vec::new(),
            path: Vec::new(),
            current: None,
            shows_neighbours: false,
            refused: None,
        }
    }

    /// Takes in row `i` of the whole table, if that is a kept one.
    pub fn note(&mut self, i: usize, row: &[u32]) {
        if self.kept[0].contains(&i) {
            self.values.extend(self.kept[1].iter().map(|&j| row[j]));
        }
    }
}

/// How good the run's result is so far.
#[derive(Clone, Copy, Default)]
pub struct Score {
    /// What is measured. Only runs with the same measure are compared.
    pub measure: &'static str,
    pub value: usize,
    pub lower_bound: Option<usize>,
    pub optimum: Option<usize>,
    pub guarantee: Option<f64>,
}

static VALUE: Metric = Metric::new("Result so far", Scale::Count);
static LOWER_BOUND: Metric = Metric::new("Lower bound", Scale::Count).beside(&VALUE).answer();
static OPTIMUM: Metric = Metric::new("Optimum", Scale::Count).beside(&VALUE).answer();

impl Score {
    pub fn at(self, value: usize) -> Self {
        Self { value, ..self }
    }

    /// Promises at most `ratio` times the optimum.
    pub fn within(self, ratio: f64) -> Self {
        Self { guarantee: self.optimum.map(|optimum| floor(ratio * optimum as f64)), ..self }
    }

    /// The `result` of a run that ends with this score, and how that compares with the optimum if it is known.
    pub fn judged(self, result: &str) -> String {
        match self.optimum {
            Some(optimum) if optimum == self.value => format!("{result} That is optimal."),
            Some(optimum) => format!("{result} The optimum is {optimum}."),
            None => result.into(),
        }
    }

    /// Charts the score, and shows it with `state`.
    pub fn show<P: Problem<State = State>>(self, step: &mut Step<P>, state: &dyn Fn() -> State) {
        for (metric, value) in
            [(&VALUE, Some(self.value)), (&LOWER_BOUND, self.lower_bound), (&OPTIMUM, self.optimum)]
        {
            step.metric(metric, value.map_or(f64::NAN, |value| value as f64));
        }
        step.show(|| State { score: self, ..state() });
    }
}
