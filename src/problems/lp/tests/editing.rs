use engine::{Problem, Settings};
use math::geometry::{Point, point};
use scene::Action;

use super::{PENTAGON, parse, solve};
use crate::testing::{assert_near, gesture};
use crate::view::Outline;
use crate::walls::walls;

fn edited(text: &str, kind: &str, index: usize, action: Action, from: Point, to: Point) -> String {
    parse(text)
        .unwrap()
        .edit(&gesture(kind, index, action, from, to), &Settings::default())
        .unwrap()
        .text
        .unwrap()
}

fn commanded(text: &str, wall: usize, command: &str) -> String {
    edited(text, "wall", wall, Action::Command(command.into()), Point::default(), Point::default())
}

#[test]
fn dragging_a_wall_or_the_objective_changes_the_optimum_and_keeps_comments() {
    let raised = edited(
        &format!("\\ my note\n{PENTAGON}"),
        "wall",
        1,
        Action::Drag,
        point(1.0, 3.0),
        point(1.3, 4.02),
    );
    assert!(raised.contains("y <= 4\n") && raised.contains("my note"), "{raised}");
    assert_eq!(solve(&raised, "simplex").objective, Some(9.0));
    let turned = edited(PENTAGON, "objective", 0, Action::Drag, point(1.0, 2.0), point(3.0, 1.0));
    assert_eq!(solve(&turned, "simplex").objective, Some(13.0));
}

#[test]
fn every_vertex_follows_the_pointer() {
    let vertices = |text: &str| {
        Outline::new(&parse(text).unwrap().program).vertices().iter().map(|(at, _)| *at).collect::<Vec<_>>()
    };
    let before = vertices(PENTAGON);
    assert_eq!(before.len(), 5);
    for (index, &from) in before.iter().enumerate() {
        let to = from + point(0.3, -0.2);
        let after = vertices(&edited(PENTAGON, "vertex", index, Action::Drag, from, to));
        for expected in before.iter().map(|&at| if at == from { to } else { at }) {
            assert_near(after.iter().map(|at| at.distance(expected)).fold(f64::MAX, f64::min), 0.0, 1e-9);
        }
    }
}

#[test]
fn walls_are_added_copied_weighted_and_removed() {
    let weights =
        |text: &str| walls(&parse(text).unwrap().program).iter().map(|wall| wall.weight).collect::<Vec<_>>();
    assert_eq!(weights(&commanded(PENTAGON, 2, "Duplicate")), [1.0; 6]);
    assert_eq!(weights(&commanded(PENTAGON, 3, "Heavier")), [1.0, 1.0, 1.0, 2.0, 1.0]);
    assert_eq!(solve(&commanded(PENTAGON, 1, "Remove"), "simplex").objective, Some(10.0));
    let cut = edited(PENTAGON, "background", 0, Action::DoubleClick, point(2.0, 2.5), point(2.0, 2.5));
    assert_eq!(solve(&cut, "simplex").objective, Some(7.5));
}
