//! Potentials w on the layered graph and the inequalities that they prove, with the chapter's three families.

use engine::{Param, Settings};
use text::num;

use super::KWalk;
use super::layers::Link;
use super::state::{Family, Inequality, Mode, State};

pub const FAMILY: Param = Param::choice(
    "family",
    "Potentials of",
    &[("south-east", "South-east"), ("bottom", "Bottom"), ("parity", "Parity")],
);
pub const SET: Param =
    Param::text("subset", "Set S").help("Node numbers from 1, or 0 for none. By default, s alone.");
pub const ORDER: Param =
    Param::text("order", "Order of the nodes").help("Node numbers from 1. s always comes first, and t last.");
pub const CLASSES: Param =
    Param::text("classes", "Classes").help("1 to 4 for each node. Those of s and t are fixed.");
pub const CHANGES: Param =
    Param::text("w", "Changed potentials").help("Triples of a layer, a node number and a value.");

/// Potentials and charges that differ by no more than this are equal, but for rounding errors.
pub const ROUNDING: f64 = 1e-9;

/// A point (w, u) of the cone M. It proves u·x ≥ w(k, t).
pub struct ConePoint {
    pub w: Vec<f64>,
    pub u: Vec<f64>,
}

impl Family {
    /// What the family knows of each node: whether it is in S, its place from 0, or its class.
    pub fn marks(self, problem: &KWalk, settings: &Settings) -> Result<Vec<usize>, String> {
        let (n, s, t) = (problem.n(), problem.s, problem.t);
        let (param, range) = match self {
            Self::Bottom => (SET, 0..=n),
            Self::SouthEast => (ORDER, 1..=n),
            Self::Parity => (CLASSES, 1..=4),
        };
        let numbers = settings.numbers(&param).map_err(|error| error.message)?;
        if numbers
            .iter()
            .any(|&number| number < 0.0 || number.fract() != 0.0 || !range.contains(&(number as usize)))
        {
            return Err(format!(
                "The parameter \"{}\" takes whole numbers from {} to {}.",
                param.id,
                range.start(),
                range.end()
            ));
        }
        let given: Vec<usize> = numbers.iter().map(|&number| number as usize).collect();
        let mut marks = vec![0; n];
        match self {
            Self::Bottom if given.is_empty() => marks[s] = 1,
            Self::Bottom => given.iter().filter(|&&node| node > 0).for_each(|node| marks[node - 1] = 1),
            Self::SouthEast => {
                let mut next = 1;
                for node in given.iter().map(|node| node - 1).chain(0..n).filter(|&node| node != t).chain([t])
                {
                    if node != s && marks[node] == 0 {
                        (marks[node], next) = (next, next + 1);
                    }
                }
            }
            Self::Parity => {
                let is_odd = problem.k % 2;
                for (place, node) in (0..n).filter(|&node| node != s).enumerate() {
                    marks[node] = given.get(node).copied().unwrap_or(2 + (place + 2 * is_odd) % 3);
                }
                (marks[t], marks[s]) = ([4, 1][is_odd], 1);
            }
        }
        Ok(marks)
    }

    /// The family's own potentials and coefficients.
    pub fn point(self, problem: &KWalk, marks: &[usize]) -> ConePoint {
        let potential = |cell: usize| {
            let (layer, mark) = (cell / problem.n(), marks[cell % problem.n()]);
            match self {
                Self::Bottom => (layer + mark).saturating_sub(marks[problem.s]),
                Self::SouthEast => layer + mark,
                Self::Parity => [layer % 2, 0, 1, 1 - layer % 2][mark - 1],
            }
        };
        let coefficient = |i: usize, j: usize| match self {
            Self::Bottom => 1 + j - i,
            Self::SouthEast => (1 + j).saturating_sub(i),
            // The pairs of classes that are charged, each written as two digits.
            Self::Parity => usize::from([11, 44, 13, 21, 23, 24, 43].contains(&(10 * i + j))),
        };
        ConePoint {
            w: (0..problem.cells()).map(|cell| potential(cell) as f64).collect(),
            u: problem
                .graph
                .arcs
                .iter()
                .map(|arc| coefficient(marks[arc.tail], marks[arc.head]) as f64)
                .collect(),
        }
    }
}

impl ConePoint {
    /// The chosen family's potentials with the reader's changes, and the least u that they allow: formula (8).
    pub fn chosen(problem: &KWalk, settings: &Settings) -> Result<Self, String> {
        let family = match settings.text(&FAMILY).as_str() {
            "bottom" => Family::Bottom,
            "parity" => Family::Parity,
            _ => Family::SouthEast,
        };
        let mut w = family.point(problem, &family.marks(problem, settings)?).w;
        for change in settings.numbers(&CHANGES).map_err(|error| error.message)?.chunks(3) {
            let &[layer, node, value] = change else {
                return Err("The parameter \"w\" takes triples.".into());
            };
            if (1.0..=problem.k as f64).contains(&layer) && (1.0..=problem.n() as f64).contains(&node) {
                w[problem.cell(layer as usize, node as usize - 1)] = value.clamp(0.0, 1e6);
            }
        }
        let mut u = vec![0.0f64; problem.graph.arcs.len()];
        problem.links().for_each(|link| u[link.arc] = u[link.arc].max(w[link.to] - w[link.from]));
        Ok(Self { w, u })
    }

    pub fn slack(&self, link: Link) -> f64 {
        self.w[link.from] + self.u[link.arc] - self.w[link.to]
    }

    pub fn tight_links(&self, problem: &KWalk) -> Vec<Link> {
        problem.links().filter(|&link| self.slack(link).abs() <= ROUNDING).collect()
    }

    pub fn inequality(&self, problem: &KWalk) -> Inequality {
        Inequality { u: self.u.clone(), rhs: self.w[problem.goal()] }
    }

    pub fn state(&self, problem: &KWalk, mode: Mode) -> State {
        let title = format!("Charges u, with u·x ≥ {}", num(self.w[problem.goal()]));
        State {
            mode,
            title,
            labels: self.w.clone(),
            values: self.u.clone(),
            stressed: self.tight_links(problem),
            ..State::default()
        }
    }
}

impl Inequality {
    /// "2 x(1→2) + x(2→3) ≥ 4", or its start.
    pub fn spell(&self, problem: &KWalk) -> String {
        let term = |(arc, &u): (usize, &f64)| {
            let factor = if (u - 1.0).abs() < ROUNDING { String::new() } else { num(u) + " " };
            (u > ROUNDING).then(|| format!("{factor}x({})", problem.graph.arc_name(arc)))
        };
        let mut terms: Vec<String> = self.u.iter().enumerate().filter_map(term).take(10).collect();
        match terms.len() {
            0 => terms.push("0".into()),
            10 => terms[9] = "…".into(),
            _ => {}
        }
        format!("{} ≥ {}", terms.join(" + "), num(self.rhs))
    }
}
