//! The letters and terms on the screen.

use engine::Symbol;
use scene::sketch::POINT;

use crate::keys;
use crate::methods::{LEVEL, SPREAD};

const LEVELS: &[&str] = &["integral-cells", "integral-sampling", "ces-equilibrium"];
const PROBE: &[&str] = &["robustness-probe"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("T", "The map. It sends each point x to another, its image T(x).").shown_as(keys::GRAPH),
    Symbol::new("x", "A point, with the coordinates x₁, x₂ and so on. x₀ is the start of an orbit.")
        .shown_as(POINT),
    Symbol::new(
        "f",
        "What is made small: the residual, or a function that you type, or a market's largest shortage.",
    )
    .shown_as(keys::RESIDUAL),
    Symbol::new("fixed point", "A point that the map leaves where it is: T(x) = x.").shown_as(keys::FOUND),
    Symbol::new(
        "residual",
        "The distance |x − T(x)| by which the map moves a point. It is 0 just at a fixed point.",
    ),
    Symbol::new("φ", "Caristi's potential: a height that falls by at least the length of every move."),
    Symbol::new("evaluation", "The unit of work: computing T or f at one point."),
    Symbol::new("c", "The level. Only points with f ≤ c are kept.")
        .measured_by(&LEVEL)
        .shown_as(keys::LEVEL)
        .only(LEVELS),
    Symbol::new("live set", "The points with f ≤ c, which are still under water.")
        .shown_as(keys::LIVE_SET)
        .only(LEVELS),
    Symbol::new("V", "The spread: the mean of (f − c)² over the live set.")
        .in_book("V₁")
        .measured_by(&SPREAD)
        .only(LEVELS),
    Symbol::new("pᵢ", "In a market, the price of good i. The prices add up to 1.").only(LEVELS),
    Symbol::new("gᵢ", "In a market, the excess demand for good i: what is wanted, less what there is.")
        .only(LEVELS),
    Symbol::new("orbit", "The points x, T(x), T(T(x)), … that one start leads to.").only(&["picard"]),
    Symbol::new("r", "The radius of the neighbourhood that is sampled.")
        .shown_as(keys::NEIGHBOURHOOD)
        .only(PROBE),
    Symbol::new("y", "A random point near the probe.").only(PROBE),
    Symbol::new(
        "robust",
        "Said of T at x if a solid piece of space next to x has nearly the same image as x.",
    )
    .only(PROBE),
];
