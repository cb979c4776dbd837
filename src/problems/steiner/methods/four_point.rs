//! Four points can be paired off in two ways, each giving a tree with a middle edge s. If both trees are full, the
//! one with the longer middle edge is the shorter, for p = 2 and p = 1. For p = 3 this can fail.
//!
//! Source: Du, Du, Gao and Qu, "A Simple Proof for a Result of Ollerenshaw on Steiner Trees", Theorems 1 and 2.
//! Departure: if one point lies inside the triangle of the others, the pairings are chosen to include the best.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Table, Trace};
use text::digits;

use super::reporting::{Ending, FINISH, Standing, finish_with, instead, keep};
use crate::norm::Norm;
use crate::quad::{FULL, Pairing, TIE, breaks_rule, cycle, excess};
use crate::solution::Compared;
use crate::state::{Detail, Stage, State};
use crate::topology::EXACT;
use crate::{Steiner, keys};

const EACH: Line = Line::new("For each", "of the two ways to pair off neighbouring terminals:");
const PAIR: Line =
    Line::new("Pair", "each two at a Steiner point, and join those by a middle edge s").indented();
const SLIDE: Line =
    Line::new("Slide", "opposite terminals alike until their edges are equal (for p = 2)").indented();
const COMPARE: Line = Line::new("Compare", "the middle edges: the rule picks the tree with the longer s");

const RULE: Claim = Claim::theorem(
    "middle-edge-rule",
    "Longer middle edge, shorter tree: (s − s′)(L − L′) ≤ 0",
    "Theorems 1 and 2",
);
const FORMULA: Claim =
    Claim::theorem("length-formula", "L = √(d₁² − 3/4 s²) + √(d₂² − 3/4 s²)", "Proof of Theorem 1");
const SAME_SUM: Claim = Claim::theorem("same-sum", "L + s = L′ + s′", "Proof of Theorem 2");

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "four-point",
        title: "Ollerenshaw's rule",
        family: super::EXACT,
        idea: "Of the two full trees on four points, the one with the longer middle edge is the shorter.",
        source: Source::Book(5),
        listing: &[EACH, PAIR, SLIDE, COMPARE, FINISH],
        params: &[],
        max_steps: 100,
    },
    applies: |steiner, _| match steiner.terminals.len() {
        4 => Ok(()),
        n => Err(format!("It needs exactly four terminals, not {n}. Use {}.", instead(steiner))),
    },
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    let (corners, norm, scale) = (&steiner.terminals, steiner.norm, steiner.frame.scale);
    let trees = Pairing::both(corners, cycle(corners, norm), norm, EXACT);
    let shortest = trees[usize::from(trees[1].length < trees[0].length)].tree(corners).relaxed(norm, 30);
    let show = |step: &mut Step<Steiner>, stage| {
        step.table(|| table(steiner, &trees));
        step.show(|| State { tree: shortest.clone(), detail: Detail::Quad { trees, stage } });
    };
    keep(trace, steiner, &shortest);

    for (which, tree) in trees.iter().enumerate() {
        trace.work(5);
        trace.step(&PAIR, |step| {
            step.say(|| describe_pairing(steiner, which, tree));
            show(step, Stage::Tree(which));
        })?;
    }
    for (which, tree) in
        trees.iter().enumerate().filter(|(_, tree)| norm == Norm::Euclidean && tree.is_full())
    {
        trace.step(&SLIDE, |step| {
            narrate_slide(step, steiner, which, tree);
            show(step, Stage::Slid(which));
        })?;
    }
    trace.step(&COMPARE, |step| {
        check_rule(step, &trees, norm, scale);
        step.say(|| verdict(steiner, &trees));
        show(step, Stage::Both);
    })?;
    let detail = || Detail::Quad { trees, stage: Stage::Both };
    let mut outcome =
        finish_with(trace, steiner, &shortest, Standing::Shortest, &verdict(steiner, &trees), &detail)?;
    if let Some(solution) = &mut outcome.solution {
        solution.pairings = trees.iter().map(|tree| Compared::new(tree, scale)).collect();
    }
    Ok(outcome)
}

fn mention(steiner: &Steiner, which: usize, tree: &Pairing) -> String {
    keys::PAIRING.at(which).link(steiner.in_own_letters(&tree.name()))
}

fn describe_pairing(steiner: &Steiner, which: usize, tree: &Pairing) -> String {
    let [length, middle] = [tree.length, tree.middle].map(|length| digits(length * steiner.frame.scale, 7));
    let edge = keys::MIDDLE_EDGE.at(which).link("middle edge");
    let fullness =
        if tree.is_full() { "It is a full tree" } else { "An edge has vanished, so it is no full tree" };
    format!(
        "The tree {} has length {length} and a {edge} of {middle}. {fullness}.",
        mention(steiner, which, tree)
    )
}

/// After the slide each diagonal bisects the middle edge, and two right triangles give the length.
fn narrate_slide(step: &mut Step<Steiner>, steiner: &Steiner, which: usize, tree: &Pairing) {
    let corners = &steiner.terminals;
    let scale = steiner.frame.scale;
    let parts = [0, 1].map(|corner| {
        let diagonal = corners[tree.order[corner]].distance(corners[tree.order[corner + 2]]);
        (diagonal * diagonal - 0.75 * tree.middle * tree.middle).sqrt()
    });
    step.check(&FORMULA, || Check::equal(tree.length * scale, (parts[0] + parts[1]) * scale));
    step.say(|| {
        let [first, second] = parts.map(|part| steiner.shown(part));
        let edge = keys::MIDDLE_EDGE.at(which).link("the middle edge");
        format!(
            "Sliding keeps the length and the diagonals d₁ and d₂, and now both cut {edge} in half. So L = \
             √(d₁² − 3/4 s²) + √(d₂² − 3/4 s²) = {first} + {second}, which falls as s grows."
        )
    });
}

fn rule_applies(trees: &[Pairing; 2], norm: Norm) -> bool {
    trees.iter().all(|tree| if norm == Norm::Rectilinear { tree.middle > FULL } else { tree.is_full() })
}

fn check_rule(step: &mut Step<Steiner>, trees: &[Pairing; 2], norm: Norm, scale: f64) {
    if !rule_applies(trees, norm) {
        return step.check(&RULE, || Check::skipped("needs two full trees"));
    }
    let rule = Check::at_most(excess(trees) * scale * scale, 0.0).absolute(TIE * scale * scale);
    step.check(&RULE, || if matches!(norm, Norm::Other(_)) { rule.expected_to_fail() } else { rule });
    if norm == Norm::Rectilinear {
        let [one, other] = trees.map(|tree| (tree.length + tree.middle) * scale);
        step.check(&SAME_SUM, || Check::equal(one, other));
    }
}

fn verdict(steiner: &Steiner, trees: &[Pairing; 2]) -> String {
    let which = usize::from(trees[1].middle > trees[0].middle);
    let wider = mention(steiner, which, &trees[which]);
    if !rule_applies(trees, steiner.norm) {
        "The rule says nothing here, since it needs two full trees.".into()
    } else if breaks_rule(trees) {
        format!("{wider} has the longer middle edge and yet is the longer tree: the rule fails in this norm.")
    } else if (trees[0].middle - trees[1].middle).abs() < TIE {
        "The middle edges are equal, so the rule picks neither tree.".into()
    } else {
        format!("{wider} has the longer middle edge and is the shorter tree, as the rule says.")
    }
}

fn table(steiner: &Steiner, trees: &[Pairing; 2]) -> Table {
    let scale = steiner.frame.scale;
    let mut table = Table::new("The two trees", ["Tree", "Length L", "Middle edge s", "Full"]);
    for (which, tree) in trees.iter().enumerate() {
        let [length, middle] = [tree.length, tree.middle].map(|length| digits(length * scale, 7));
        table.row([
            mention(steiner, which, tree),
            length,
            middle,
            if tree.is_full() { "yes" } else { "no" }.into(),
        ]);
    }
    table.mark(usize::from(trees[1].length < trees[0].length), 1);
    table.mark(usize::from(trees[1].middle > trees[0].middle), 2);
    table
}
