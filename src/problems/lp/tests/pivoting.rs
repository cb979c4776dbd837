//! The tableau, the rules and the reader's turn, against pivots worked by hand.

use engine::{Session, TurnView};
use text::rich;

use super::{PRODUCTION, captions, recorded, table};
use crate::testing::{Vary, request};

const CYCLING: &str = include_str!("../presets/cycling.lp");
const MIXED: &str = "min 2x + 3y \n x + y >= 4 \n x + 3y >= 6";

fn run(text: &str, method: &str, set: &[(&str, &str)]) -> Session {
    recorded(&request("lp", text, method, set))
}

fn turn(text: &str, method: &str, moves: &[&str]) -> TurnView {
    let moves = moves.iter().map(|&id| id.into()).collect();
    let session = recorded(&request("lp", text, method, &[]).varied(|request| request.moves = Some(moves)));
    session.turn().unwrap().unwrap().plain()
}

#[test]
fn the_tableau_is_in_fractions_with_its_ratios_and_row_operations() {
    let expected = [
        "s₁|0|0|1|1/3|−1/3|2|4 ÷ 1 = 4|− R₃",
        "x2|0|1|0|1/2|0|6|–|",
        "x1|1|0|0|−1/3|1/3|2|6 ÷ 3 = 2|R₃ ÷ 3",
        "z|0|0|0|3/2|1|36||+ 3 R₃",
    ];
    assert_eq!(table(&run(PRODUCTION, "simplex", &[]), 2), expected);
    let dictionary = table(&run(PRODUCTION, "simplex", &[("layout", "dictionary")]), 2);
    assert_eq!(dictionary[3], "z =|36||||− 3/2 s₂|− s₃|");
}

#[test]
fn long_fractions_stay_exact() {
    // By Cramer's rule, the determinant is 9973 · 9967 − 1 and x is 9966 over that.
    let session = run("max x + y \n 9973x + y <= 1 \n x + 9967y <= 1", "simplex", &[]);
    assert!(table(&session, 2)[0].contains("|1661/16566815|"), "{:?}", table(&session, 2));
}

#[test]
fn phase_one_shows_both_objectives_and_big_m_joins_them() {
    let phases = table(&run(MIXED, "simplex", &[]), 0);
    assert_eq!(phases[2..], ["−z|2|3|0|0|0|0|0||", "−Σtᵢ|−2|−4|1|1|0|0|−10||"]);
    let penalised = table(&run(MIXED, "simplex", &[("artificials", "big-m")]), 0);
    assert_eq!(penalised[2..], ["−z|2 − 2 M|3 − 4 M|M|M|0|0|−10 M||"]);
    let dictionary = table(&run(MIXED, "simplex", &[("layout", "dictionary")]), 0);
    assert_eq!(dictionary[2], "z =|0|+ 2 x|+ 3 y|||||");
}

#[test]
fn a_cycle_and_the_change_of_rule_are_announced() {
    let said = |ties, words| {
        let captions = captions(&run(CYCLING, "simplex", &[("ties", ties)]));
        assert!(captions.last().unwrap().contains("maximum is 1,"));
        captions.iter().position(|caption| caption.contains(words))
    };
    assert_eq!(said("first-row", "basis of 6 pivots ago"), Some(6));
    assert_eq!(said("least-index", "basis of 6 pivots ago"), Some(6));
    assert_eq!(said("first-row", "Bland's rule takes over"), Some(31));
    assert_eq!(said("lexicographic", "a cycle"), None);
}

#[test]
fn further_optima_are_pointed_out_only_where_they_exist() {
    let has_more = |text| captions(&run(text, "simplex", &[])).pop().unwrap().contains("optimal too");
    assert!(has_more("max x + y \n x <= 4 \n y <= 3 \n x + y <= 5"));
    assert!(!has_more(PRODUCTION) && !has_more("max x \n x + y <= 4 \n x free"));
}

#[test]
fn a_wrong_row_is_explained_and_any_improving_column_is_followed() {
    let wrong = turn(PRODUCTION, "simplex", &["x2", "s2", "x1", "s1"]);
    let expected = "Not s₁: that raises x1 to 4, and (4, 6) lies beyond c3, where s₃ would be −6.";
    assert_eq!(rich::plain(&wrong.feedback), expected);
    let other_way = turn(PRODUCTION, "simplex", &["x1", "s1", "x2", "s3", "s1", "s2"]);
    assert_eq!((other_way.objective, other_way.mistakes), (Some(36.0), 0));
}

#[test]
fn dual_simplex_takes_any_violated_row_but_only_the_least_ratio() {
    assert!(turn(MIXED, "dual-simplex", &["s1", "y"]).feedback.ends_with("reduced cost of x into −1."));
    assert_eq!(turn(MIXED, "dual-simplex", &["s1", "x", "s2", "y"]).objective, Some(9.0));
}

#[test]
fn a_row_that_does_not_fall_is_refused_in_plain_words() {
    let feedback = |text, moves| rich::plain(&turn(text, "simplex", moves).feedback);
    assert_eq!(
        feedback(PRODUCTION, &["x2", "s1"]),
        "Not s₁: it does not change with x2, so it never falls to 0."
    );
    let rising = feedback("max x \n y - 2x <= 1 \n x + y <= 4", &["x", "s1"]);
    assert_eq!(rising, "Not s₁: it rises by 2 for each unit of x, so it never falls to 0.");
}

#[test]
fn a_tie_of_the_dual_ratios_goes_by_the_chosen_rule() {
    // The ratios are 1/1 for x and 2/2 for y.
    let said = |rule| {
        captions(&run("min x + 2y \n x + 2y >= 4", "dual-simplex", &[("column-ties", rule)])).remove(1)
    };
    assert!(
        said("largest-pivot").contains("(0, 2) with the objective 4. The ratios tie, and the largest pivot")
    );
    assert!(
        said("first-column").contains("(4, 0) with the objective 4. The ratios tie, and the first column")
    );
    assert!(captions(&run(PRODUCTION, "dual-simplex", &[]))[0].contains("nothing to repair"));
}
