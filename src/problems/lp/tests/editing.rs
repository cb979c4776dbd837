use engine::{Problem, Settings};
use math::geometry::{Point, point};
use scene::{Action, Gesture};

use super::{PENTAGON, parse, solve};
use crate::formats::write_mps;
use crate::handles::WALL_COMMANDS;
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
    assert!(raised == format!("\\ my note\n{}", PENTAGON.replace("y <= 3", "y <= 4")), "{raised}");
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

#[test]
fn an_edit_keeps_the_rest_of_the_text_as_typed() {
    let text =
        "# plan\nMax Z = x + 2y  # profit\ns.t.\n  wood: x/3 + y ≤ 3  # scarce\n  x <= 4 (2)\n  x, y >= 0\n";
    let dragged = |wall, by| edited(text, "wall", wall, Action::Drag, point(1.0, 1.0), point(1.0, 1.0) + by);
    assert_eq!(dragged(0, point(0.0, 1.0)), text.replace("≤ 3", "≤ 4"));
    assert_eq!(dragged(1, point(1.0, 0.0)), text.replace("<= 4", "<= 5"));
    assert_eq!(dragged(2, point(1.0, 0.0)), text.replace("x, y >= 0", "x >= 1, y >= 0"));
    assert_eq!(commanded(text, 1, "Remove"), text.replace("  x <= 4 (2)\n", ""));
    assert_eq!(commanded(text, 0, "Duplicate"), format!("{text}  c3: x/3 + y <= 3\n"));
    let heavier = commanded(text, 0, "Heavier");
    assert_eq!(heavier, text.replace("scarce", "scarce  \\ weight 2"));
    assert_eq!(commanded(&heavier, 0, "Lighter"), text);
    let turned = edited(text, "objective", 0, Action::Drag, point(1.0, 2.0), point(3.0, 1.0));
    assert_eq!(turned, text.replace("x + 2y", "3x + y"));
}

#[test]
fn every_gesture_keeps_the_comments_in_every_dialect_and_a_row_can_follow() {
    let texts = [
        "max x + 2y # kept\nx <= 4\ny <= 3\nx + y <= 5",
        "max 2y + x s.t. x <= 4, y <= 3, 1 <= x + y <= 5, x, y >= 0 and integer # kept",
        "max y # kept\nc1: x >= -1\n2y >= -1\ny <= 3 - x/3 (wood)\nx <= 4\n",
        "maximize \\ kept\n  x + 2 y\nsubject to\n  c1: x <= 4\n  c2: x + y <= 5\nend\n",
        "max \\ kept\n x + 2 y\nst\n c2: x + y <= 5\nbounds\n -1 <= x <= 4\n y <= 3\nend\n",
        "max: x + 2y; /* kept */\nc1: x + y <= 5;\nx <= 4;\ny >= 1;\n",
        "\\begin{align} % kept\n\\max\\ & x_1 + 2x_2 \\\\\n& x_1 \\le 4 \\\\\n& x_1 + x_2 \\le \\frac{11}{2}\n\\end{align}",
    ];
    let mut faults = Vec::new();
    for text in texts {
        let lp = parse(text).unwrap();
        let commands = WALL_COMMANDS.map(|command| ("wall", Action::Command(command.into())));
        let drags = ["wall", "vertex", "objective"].map(|kind| (kind, Action::Drag));
        for (kind, action) in commands.into_iter().chain(drags).chain([("background", Action::DoubleClick)]) {
            for (index, to) in (0..6).flat_map(|index| [(index, point(2.7, 1.6)), (index, point(-2.0, -1.0))])
            {
                let gesture = gesture(kind, index, action.clone(), point(2.0, 2.0), to);
                let Some(new) = lp.edit(&gesture, &Settings::default()).and_then(|change| change.text) else {
                    continue;
                };
                let place = |text: &str| text.lines().position(|line| line.contains("kept"));
                let is_in_place =
                    place(&new) == place(text) && new[..3] == text[..3] && !new.starts_with("\\ ");
                let is_open = text.ends_with("end\n") || parse(&format!("{new}\nx + y <= 9")).is_ok();
                if !is_in_place || !is_open {
                    faults.push(format!("{kind} {index} {action:?} on {text} gives {new}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_wall_dragged_to_zero_does_not_make_its_variable_nonpositive() {
    let closed = edited(PENTAGON, "wall", 0, Action::Drag, point(4.0, 1.0), point(0.0, 1.0));
    assert_eq!(closed, PENTAGON.replace("x <= 4", "x <= 0") + "\n x >= 0");
}

#[test]
fn an_edited_mps_file_becomes_a_text_that_takes_further_rows() {
    let text = commanded(&write_mps(&parse(PENTAGON).unwrap().program), 1, "Remove");
    assert_eq!(solve(&format!("{text}x + 2y <= 7"), "simplex").objective, Some(7.0));
}

#[test]
fn a_flat_region_is_stretched_and_can_still_be_dragged() {
    let text = "max 20x + 3000y \n x <= 4000 \n y <= 12";
    let bounds = Outline::new(&parse(text).unwrap().program).bounds;
    assert_eq!((bounds.width(), bounds.height()), (4000.0, 12.0));
    let dragged = |kind: &str, index, from, to| {
        let gesture = Gesture { grain: point(10.0, 0.05), ..gesture(kind, index, Action::Drag, from, to) };
        parse(text).unwrap().edit(&gesture, &Settings::default()).unwrap().text.unwrap()
    };
    assert_eq!(dragged("wall", 1, point(2000.0, 12.0), point(2100.0, 10.5)), text.replace("12", "10.5"));
    // The top wall turns about (2000, 12) to pass through (0, 15).
    let turned = dragged("turn", 1, point(900.0, 12.0), point(0.0, 15.0));
    let top = walls(&parse(&turned).unwrap().program)[1].half_plane();
    for (x, y) in [(0.0, 15.0), (4000.0, 9.0)] {
        assert_near((top.offset - top.normal.x * x) / top.normal.y, y, 0.05);
    }
    // A diagonal arrow weighs the full width like the full height.
    let steered = dragged("objective", 0, point(6667.0, 3000.0), point(3000.0, 3000.0));
    assert_eq!(steered, text.replace("20x", "9x"));
}
