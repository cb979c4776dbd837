//! The examples.

use engine::{Param, Preset, SEED};

use super::cube::{Cube, MOST_INDICES, triples};
use super::formats::write;
use super::inequality::Class;

const SIZE: Param = Param::integer("n", "Size n", 1, MOST_INDICES, 7).toolbar();

pub const PRESETS: &[Preset] = &[
    Preset::generator("beyond-cliques", "Cliques are not enough", &[], |_| random(4, 9))
        .opens_with(&["cutting-plane"]),
    Preset::generator("smallest-gap", "The smallest gap", &[], |_| rewarding(2, Class::P(1)))
        .opens_with(&["separate"]),
    Preset::generator("branching", "Needs branching", &[], |_| random(6, 1))
        .opens_with(&["cutting-plane", "branch-and-bound"]),
    Preset::generator("new-facet", "The new facet", &[], |_| rewarding(5, Class::P(2)))
        .opens_with(&["p2-linear"]),
    Preset::generator("coefficient-two", "Coefficient two", &[], |_| rewarding(4, Class::B))
        .opens_with(&["cutting-plane"]),
    Preset::generator("random", "Random costs", &[SIZE, SEED], |settings| {
        random(settings.integer(&SIZE), settings.number(&SEED) as u64)
    })
    .opens_with(&["branch-and-bound"]),
];

/// Whole costs from 0 to 100, as in the chapter's experiments, from the C standard's example generator.
pub fn random(n: usize, mut state: u64) -> String {
    let draw = |_| {
        state = (1_103_515_245 * state + 12_345) % (1 << 31);
        ((state >> 16) % 101) as f64
    };
    write(&Cube { n, values: triples(n).map(draw).collect() })
}

/// Costs that fall where one inequality has its terms, so that the relaxation violates it as far as it can.
pub fn rewarding(n: usize, class: Class) -> String {
    let (member, top) = (class.first_member(), if class == Class::B { 2.0 } else { 1.0 });
    write(&Cube { n, values: triples(n).map(|triple| top - member.coefficient(triple)).collect() })
}
