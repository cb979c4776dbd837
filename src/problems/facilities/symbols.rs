//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CLIENT, FACILITY, LINK, PULL, RESULTANT};
use super::methods::{COST, RESIDUAL};

const SINGLE: &[&str] = &["weiszfeld", "newton"];
const PULLING: &[&str] = &["weiszfeld", "newton", "sphere-descent", "katz-cooper"];
const LINKED: &[&str] = &["hap", "miehle", "optimality-residual", "dual-barrier"];
const SMOOTHED: &[&str] = &["hap", "miehle"];
const DUAL: &[&str] = &["optimality-residual", "dual-barrier"];
const BARRIER: &[&str] = &["dual-barrier"];
const SECOND_ORDER: &[&str] = &["newton", "dual-barrier"];
const SHARING: &[&str] = &["cooper", "ostresh", "allocation-brute-force"];
const SPHERE: &[&str] = &["sphere-descent", "katz-cooper"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The site of a facility. With several, xⱼ is that of number j.").shown_as(FACILITY),
    Symbol::new("aᵢ", "The place of client i.").shown_as(CLIENT),
    Symbol::new("wᵢ", "The weight of client i: what each unit of distance to it costs.").in_book("cᵢ"),
    Symbol::new("f", "The cost: the sum of weight times distance.").measured_by(&COST),
    Symbol::new("i", "The number of a client."),
    Symbol::new("client", "A given place that must be served, such as a town.").shown_as(CLIENT),
    Symbol::new("distance evaluation", "The unit of work: one distance between two points, computed once."),
    Symbol::new("pull", "An arrow towards a client, as long as its weight, however far away it is.")
        .shown_as(PULL),
    Symbol::new("resultant", "The sum of the pulls on a facility. The cost falls fastest along it.")
        .shown_as(RESULTANT),
    Symbol::new("R", "The resultant: the sum of the pulls, which is minus the gradient of the cost.")
        .shown_as(RESULTANT),
    Symbol::new("unbalanced pull", "The length of the resultant, less the weight of any client underfoot.")
        .measured_by(&RESIDUAL)
        .only(PULLING),
    Symbol::new("k", "The number of the client on which the facility stands.").only(PULLING),
    Symbol::new("dᵢ", "The distance from the facility to client i.").only(SINGLE),
    Symbol::new("λ", "The sum of weight over distance, for all the clients.").only(SINGLE),
    Symbol::new("f*", "The least possible cost.").only(SINGLE),
    Symbol::new("H", "The Hessian: the matrix of second derivatives, which says how the cost curves.")
        .only(SECOND_ORDER),
    Symbol::new("p", "Newton's step: the way to the lowest point of a quadratic model.").only(SECOND_ORDER),
    Symbol::new("t", "The share of the full step that is taken.").only(&["newton", "dual-barrier"]),
    Symbol::new("W", "The weight of the clients that the walk has reached.").only(&["weighted-median"]),
    Symbol::new("link", "A distance that is paid for: from a facility to a client, or to another facility.")
        .shown_as(LINK)
        .only(LINKED),
    Symbol::new("w", "The weight of a link: what each unit of its length costs.")
        .in_book("w or v")
        .only(LINKED),
    Symbol::new("j", "The number of a facility.").only(LINKED),
    Symbol::new(
        "dual bound",
        "A number that no placement can undercut, proved by a short vector for each link.",
    )
    .only(LINKED),
    Symbol::new("d", "The length of a link.").only(SMOOTHED),
    Symbol::new("ε", "The smoothing: a link of length d counts as √(d² + ε), which has no corner at 0.")
        .only(SMOOTHED),
    Symbol::new("u", "A link's dual vector: its pull per unit of weight, never longer than 1.").only(DUAL),
    Symbol::new("μ", "The barrier parameter. The smaller it is, the less the corners are rounded.")
        .only(BARRIER),
    Symbol::new("r", "A link as a vector, times its weight.").only(BARRIER),
    Symbol::new("s", "A link's rounded cost, μ + √(μ² + |r|²).").only(BARRIER),
    Symbol::new("δ", "The Newton decrement √(R·p/μ): how far the sites are from the best for this μ.")
        .only(BARRIER),
    Symbol::new("centre", "One of several facilities that share out the clients.")
        .shown_as(FACILITY)
        .only(SHARING),
    Symbol::new("allocation", "A choice of one centre for each client.").only(SHARING),
    Symbol::new("partition", "A division of the clients into groups, one for each centre.").only(SHARING),
    Symbol::new("m", "The number of clients.").only(&["ostresh"]),
    Symbol::new("θᵢ", "The angle between the facility and client i, seen from the middle of the globe.")
        .only(SPHERE),
    Symbol::new("t", "The length of the step in the tangent plane.").only(SPHERE),
    Symbol::new("S", "The sum of the clients' directions, each times wᵢ / sin θᵢ.").only(&["katz-cooper"]),
    Symbol::new("tangent plane", "The flat plane that touches the globe at the facility.").only(SPHERE),
    Symbol::new("radian", "Distance on a globe of radius 1. On the Earth, one radian is 6,371 km.")
        .only(SPHERE),
];
