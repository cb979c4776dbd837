//! The graphical method's corners and its level line.

use engine::{Problem, Settings};
use math::geometry::point;
use scene::Action;

use super::{PRODUCTION, parse, recorded, table};
use crate::testing::{gesture, request};

#[test]
fn every_crossing_is_listed_once_with_its_value_and_fault() {
    let session = recorded(&request("lp", PRODUCTION, "graphical", &[]));
    let expected = [
        "(4, 6)|c1, c2|42|c3",
        "(4, 3)|c1, c3|27|none",
        "(4, 0)|c1, x2 ≥ 0|12|none",
        "(2, 6)|c2, c3|36|none",
        "(0, 6)|c2, x1 ≥ 0|30|none",
        "(0, 9)|c3, x1 ≥ 0|45|c2",
        "(6, 0)|c3, x2 ≥ 0|18|c1",
        "(0, 0)|x1 ≥ 0, x2 ≥ 0|0|none",
    ];
    assert_eq!(table(&session, usize::MAX), expected);
    let three_walls_meet = recorded(&request("lp", "max x \n x + y <= 1 \n 2x + y <= 2", "graphical", &[]));
    assert_eq!(table(&three_walls_meet, usize::MAX).len(), 4);
}

#[test]
fn the_level_line_follows_the_pointer() {
    let drag = gesture("level", 0, Action::Drag, point(0.0, 0.0), point(2.0, 3.01));
    let change = parse(PRODUCTION).unwrap().edit(&drag, &Settings::default()).unwrap();
    assert_eq!((change.text, change.set), (None, vec![("level", "21".into())]));
}
