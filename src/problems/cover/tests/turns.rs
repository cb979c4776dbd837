//! The reader's moves, on instances that are small enough to work by hand.

use crate::testing::{Vary, example, feedback, open};

#[test]
fn only_the_column_has_the_greatest_gain() {
    let request = example("cover", "greedy-trap");
    let turn = open(&request.clone().with_moves(&[])).unwrap().practise().unwrap();
    let rows: Vec<_> = turn.options.iter().filter(|option| !option.is_legal).collect();
    assert_eq!([turn.options.len(), rows.len()], [4, 3]);
    assert!(feedback(&request, &[&rows[0].id]).ends_with("only 2 cells, and another would cover 3."));
}
