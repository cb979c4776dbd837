//! The checker, on proofs that are written by hand and then spoilt.

use std::rc::Rc;

use engine::{Evidence, Outcome, Status};
use linalg::sparse::Entry;

use super::instance;
use crate::integer::solution::{CutProof, Proof, ProofNode, Side, Solution};
use crate::integer::testing::Judge;
use crate::solution::Named;

/// The relaxation reaches 3.75 at x = 2.5, and the optimum is 3 at x = 2.
const PROGRAM: &str = "max 1.5x\n c1: 2x + 0y <= 5\n x integer";

fn judged(x: f64, proof: Proof) -> Result<Evidence, String> {
    let values = Some(Named { names: Vec::new(), numbers: vec![x, 0.0] });
    let solution = Solution { values, bound: None, ray: None, nodes: 0, cuts: 0, proof: Rc::new(proof) };
    instance(PROGRAM).judge(&Outcome::new(Status::Solved, "").with(1.5 * x, solution))
}

fn on(index: usize, value: f64) -> Rc<[Entry]> {
    Rc::new([Entry { index, value }])
}

fn tree(variable: usize, floor: f64, above: ProofNode) -> Proof {
    let nodes =
        vec![ProofNode::Split { variable, floor, below: 1 }, ProofNode::Bounded(Rc::default()), above];
    Proof { nodes, cuts: Vec::new() }
}

/// x ≤ `most`, by the split at `floor`.
fn cut(most: f64, floor: f64) -> CutProof {
    let below = Side { of_split: 1.0, multipliers: Rc::default() };
    let above = Side { of_split: -1.0, multipliers: on(0, 1.0) };
    CutProof { terms: vec![1.0, 0.0], most, split: vec![1.0, 0.0], floor, sides: [below, above] }
}

#[test]
fn a_tree_must_cover_every_feasible_point_and_bound_every_leaf() {
    let empty = || ProofNode::Empty(on(0, 1.0));
    assert_eq!(judged(2.0, tree(0, 2.0, empty())), Ok(Evidence::Certificate));
    assert!(judged(1.0, tree(0, 2.0, empty())).is_err(), "a leaf holds a better point");
    assert!(judged(1.0, tree(0, 1.0, empty())).is_err(), "x = 2 is in the leaf that is called empty");
    assert!(judged(1.0, tree(0, 1.6, empty())).is_err(), "x = 2 is in neither leaf");
    assert!(judged(2.0, tree(1, 2.0, empty())).is_err(), "y need not be whole");
    assert!(judged(2.0, tree(0, 2.0, ProofNode::Empty(on(0, -1.0)))).is_err(), "the row has no lower end");
    assert!(
        judged(2.0, tree(0, 2.0, ProofNode::Split { variable: 0, floor: 2.0, below: 1 })).is_err(),
        "a loop"
    );
    assert!(
        judged(2.5, Proof { nodes: vec![ProofNode::Bounded(on(0, 0.75))], cuts: Vec::new() }).is_err(),
        "not whole"
    );
    assert!(judged(2.0, Proof::default()).is_err());
}

#[test]
fn a_cut_must_hold_on_both_sides_and_serves_only_its_own_subtree() {
    let by_cut = |cut| Proof { nodes: vec![ProofNode::Bounded(on(1, 1.5))], cuts: vec![(0, cut)] };
    assert_eq!(judged(2.0, by_cut(cut(2.0, 2.0))), Ok(Evidence::Certificate));
    assert!(judged(1.0, by_cut(cut(1.0, 2.0))).is_err() && judged(1.0, by_cut(cut(1.0, 1.0))).is_err());

    // Where x ≤ 1, the cut x ≤ 1 is true. It must not be used where x ≥ 2.
    let own_range = || Side { of_split: 0.0, multipliers: Rc::default() };
    let local = CutProof { sides: [own_range(), own_range()], ..cut(1.0, 1.0) };
    assert!(
        judged(1.0, Proof { cuts: vec![(1, local)], ..tree(0, 1.0, ProofNode::Bounded(on(1, 1.5))) })
            .is_err()
    );
}
