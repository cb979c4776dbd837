//! The methods, in the order of the menu.

pub mod anti_rectangle;
mod boundary_strips;
mod corner_matching;
mod edge_matching;
pub mod exact_cover;
mod greedy_cover;
mod maximal_rectangles;
mod narration;
mod partial;
mod partition_extend;
mod reduction_count;

use engine::{Method, Metric};
use scene::Scale;

use super::theorems::Guarantee;
use super::{Cover, Target};

/// The rectangles that a method has in hand, or has proved necessary.
const RECTANGLES: Metric = Metric::new("Rectangles", Scale::Count);

const HEURISTICS: &str = "Heuristics";
const EXACT: &str = "The optimum and its bounds";
const BACKGROUND: &str = "Background";

pub const METHODS: &[Method<Cover>] = &[
    partition_extend::METHOD,
    boundary_strips::METHOD,
    corner_matching::METHOD,
    edge_matching::METHOD,
    greedy_cover::METHOD,
    exact_cover::METHOD,
    anti_rectangle::METHOD,
    maximal_rectangles::METHOD,
    reduction_count::METHOD,
];

/// What the method with this id promises for a target.
pub fn guarantee(id: &str, target: Target) -> Option<&'static Guarantee> {
    let promises = [
        (partition_extend::METHOD.about.id, &partition_extend::GUARANTEE),
        (boundary_strips::METHOD.about.id, &boundary_strips::GUARANTEE),
        (corner_matching::METHOD.about.id, &corner_matching::GUARANTEE),
        (edge_matching::METHOD.about.id, edge_matching::guarantee(target)),
        (greedy_cover::METHOD.about.id, &greedy_cover::GUARANTEE),
    ];
    promises.into_iter().find(|(owner, _)| *owner == id).map(|(_, guarantee)| guarantee)
}
