use engine::{Problem, Settings};
use math::geometry::{Point, point};
use scene::Action;

use super::parse;
use crate::testing::gesture;

fn edited(kind: &str, index: usize, action: Action, [from, to]: [Point; 2], set: (&str, &str)) -> String {
    let (mut sat, mut settings) = (parse("a | b | c").unwrap(), Settings::default());
    sat.start = vec![0.1, 0.2, 0.3];
    settings.set(set.0, set.1);
    sat.edit(&gesture(kind, index, action, from, to), &settings).unwrap().set.remove(0).1
}

#[test]
fn the_start_follows_the_pointer() {
    let (drag, head_on) = ([point(0.1, 0.3), point(-0.52, 0.9)], ("angles", "0, 0"));
    assert_eq!(edited("start", 0, Action::Drag, drag, ("y-axis", "3")), "-0.5, 0.2, 0.9");
    assert_eq!(edited("start-in-cube", 0, Action::Drag, drag, head_on), "-0.52, 0.2, 0.9");
    assert_eq!(edited("bar", 1, Action::Drag, drag, head_on), "0.1, 0.9, 0.3");
    assert_eq!(edited("bar", 1, Action::Drag, [point(1.5, 0.0), point(1.5, 0.1)], head_on), "0.1, 0.3, 0.3");
    assert_eq!(edited("toggle", 2, Action::Click, drag, head_on), "0.1, 0.2, -1");
}

#[test]
fn a_click_selects_a_variable_and_another_lets_it_go() {
    let click =
        |selected| edited("variable", 1, Action::Click, [Point::default(); 2], ("variable", selected));
    assert_eq!([click("0"), click("2")], ["2", ""]);
}
