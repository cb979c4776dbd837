use engine::{Evidence, Outcome, Problem, Quantity, Settings, Status};
use testkit::{Judge, Vary};

use super::solve;
use crate::testing::{request, try_solve};
use crate::{alignment, random_dna, reversals, spell, subsequence, superstring};

fn judge<P: Problem>(text: &str, value: f64, solution: P::Solution) -> Result<Evidence, String> {
    parse::<P>(text).judge(&Outcome::new(Status::Solved, "").with(value, solution))
}

fn parse<P: Problem>(text: &str) -> P {
    P::parse(&text.replace('/', "\n"), &Settings::default(), &mut Vec::new()).unwrap()
}

fn strings(words: &str) -> Vec<String> {
    words.split(' ').map(String::from).collect()
}

#[test]
fn alignments_must_be_whole_and_cheapest() {
    let rows = |text, value, numbers: &[usize], rows| {
        judge::<alignment::Alignment>(
            text,
            value,
            alignment::Solution::Rows { strings: numbers.into(), rows: strings(rows) },
        )
    };
    assert_eq!(rows("ACG/AG", 1.0, &[1, 2], "ACG A-G"), Ok(Evidence::Recomputed));
    assert!(rows("ACG/AG", 2.0, &[1, 2], "ACG AG-").unwrap_err().contains("optimum is 1"));
    assert!(rows("CGC/ACC/ACGA", 8.0, &[1, 2, 3], "CGC- ACC- ACGA").unwrap_err().contains("optimum is 6"));
    assert!(rows("ACG/AG/T", 1.0, &[1, 2], "ACG A-G").is_err());
    for (numbers, wrong) in [
        ([1, 1], "ACG ACG"),
        ([0, 2], "ACG A-G"),
        ([1, 9], "ACG A-G"),
        ([1, 2], "ACG AG"),
        ([1, 2], "ACG AéG"),
    ] {
        assert!([0.0, 1.0].iter().all(|&value| rows("ACG/AG", value, &numbers, wrong).is_err()));
    }
}

#[test]
fn malformed_trees_are_refused() {
    let problem = parse::<alignment::Alignment>("AC/AG");
    let tree = |nodes, edges: &[[usize; 2]]| {
        let solution = alignment::Solution::Tree { nodes: strings(nodes), edges: edges.into() };
        let outcome = Outcome::new(Status::Feasible, "").with(1.0, solution);
        problem.check(&outcome, engine::Measure::objective("Cost of the tree"))
    };
    assert_eq!(tree("AC AG", &[[1, 2]]), Ok(Evidence::Valid));
    for edge in [[0, 1], [1, 3], [1, 1]] {
        assert!(tree("AC AG", &[edge]).is_err());
    }
    assert!(tree("AC AG é", &[[1, 3], [2, 3]]).is_err());
}

#[test]
fn sequences_and_reversals_must_be_best() {
    let common = |found: &str| {
        let solution = subsequence::Solution::Subsequence(found.into());
        judge::<subsequence::Subsequence>("ABCBDAB/BDCABA", found.len() as f64, solution)
    };
    assert_eq!(common("BCBA"), Ok(Evidence::Recomputed));
    assert!(common("BCB").is_err() && common("ABCD").is_err() && common("é").is_err());

    let sorted = |list: &[[usize; 2]]| {
        judge::<reversals::Reversals>(
            "3 2 1",
            list.len() as f64,
            reversals::Solution { reversals: list.into() },
        )
    };
    assert_eq!(sorted(&[[1, 3]]), Ok(Evidence::Certificate));
    for wrong in [&[[1, 2], [2, 3], [1, 2]][..], &[[0, 3]], &[[1, 4]], &[[3, 1]], &[[1, usize::MAX]], &[]] {
        assert!(sorted(wrong).is_err(), "{wrong:?}");
    }
}

#[test]
fn a_superstring_or_its_absence_is_confirmed() {
    let whole = |found: &str| {
        judge::<superstring::Superstring>(
            "ab/bc",
            found.len() as f64,
            superstring::Solution { superstring: found.into() },
        )
    };
    assert_eq!(whole("abc"), Ok(Evidence::Recomputed));
    assert!(whole("abbc").is_err() && whole("ab").is_err());
    let none = |text| parse::<superstring::Superstring>(text).judge(&Outcome::new(Status::Infeasible, ""));
    assert_eq!(none("forbid = ab ba/aa/bb"), Ok(Evidence::Recomputed));
    assert_eq!(none("forbid = b/abc"), Ok(Evidence::Recomputed));
    assert!(none("forbid = ab/aa/bb").is_err() && none("aa/bb").is_err());
}

#[test]
fn the_default_method_answers_the_whole_question() {
    let default = |problem, count| {
        let list: Vec<String> =
            random_dna(&Settings::default(), count, 1000).iter().map(|dna| spell(dna)).collect();
        try_solve(&request(problem, &list.join("\n"), "", &[]).with_method(None)).unwrap()
    };
    let aligned = default("alignment", 100);
    assert_eq!(
        (aligned.status, aligned.solution["rows"].as_array().map(Vec::len)),
        (Status::Feasible, Some(100))
    );
    let common = default("subsequence", 2);
    assert_eq!((common.status, common.evidence), (Status::Solved, Some(Evidence::Recomputed)));
    assert_eq!(solve("alignment", "AC/AG/T", "pairwise-dp").quantity, Quantity::LowerBound);
    for (text, length) in [("ABCBDAB/BDCABA", 4.0), ("\"\"/AB", 0.0), ("AB/\"\"", 0.0)] {
        assert_eq!(solve("subsequence", text, "lcs-table").objective, Some(length));
    }
}
