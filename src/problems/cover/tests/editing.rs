use engine::{Problem, Settings};
use math::geometry::point;
use scene::Action;
use serde_json::{Value, json};

use super::{TIGHT, parse, size, solve};
use crate::attempt::Attempt;
use crate::testing::gesture;

fn dragged(text: &str, tool: &str, kind: &str, [x0, y0, x1, y1]: [f64; 4]) -> String {
    let mut settings = Settings::default();
    settings.set("tool", tool);
    let gesture = gesture(kind, 0, Action::Drag, point(x0, y0), point(x1, y1));
    parse(text).unwrap().edit(&gesture, &settings).unwrap().text.unwrap()
}

#[test]
fn a_stroke_paints_from_outside_and_erases_from_inside() {
    assert_eq!(dragged("% mine\n#../...", "paint", "canvas", [0.5, 0.5, 2.5, 0.5]), "% mine\n#..\n###\n");
    assert_eq!(dragged("###/###", "paint", "canvas", [1.5, 0.5, 1.5, 3.5]), "#.#\n#.#\n");
    assert_eq!(dragged("#", "paint", "canvas", [-0.5, 0.5, -0.5, -0.5]), "origin -1 -1\n##\n#.\n");
}

#[test]
fn edges_move_both_ways_and_keep_the_format() {
    assert_eq!(dragged("##/##", "edges", "edge", [1.0, 2.0, 1.3, 3.1]), "##\n##\n##\n");
    assert_eq!(dragged("##/##", "edges", "edge", [1.0, 2.0, 1.0, 0.9]), "..\n##\n");
    let raised = dragged("POLYGON ((0 0, 2.5 0, 2.5 1, 0 1))", "edges", "edge", [1.0, 1.0, 1.0, 1.31]);
    assert_eq!(raised, "POLYGON ((0 1.3, 0 0, 2.5 0, 2.5 1.3, 0 1.3))\n");
}

#[test]
fn rectangles_and_holes_are_stamped() {
    assert_eq!(dragged("#../.../...", "stamp", "canvas", [2.5, 0.5, 1.5, 1.5]), "#..\n.##\n.##\n");
    let holed = dragged("0 0\n9 0\n9 9\n0 9", "hole", "canvas", [2.5, 2.5, 4.5, 6.5]);
    assert_eq!((holed.lines().count(), size(&holed, "exact-cover", "interior")), (9, 4));
}

#[test]
fn geojson_keeps_all_but_its_polygon() {
    let ring = "[[[0, 0], [3, 0], [3, 1], [0, 1]]]";
    for members in [r#""type": "Polygon", "coordinates": RING "#, r#""coordinates":RING,"type":"Polygon""#] {
        let members = members.replace("RING", ring);
        let text = format!(
            "{{\"type\": \"Feature\", \"properties\": {{\"café\": \"Polygon\"}},\r\n\"geometry\": {{{members}}}, \"id\": 7}}"
        );
        let cut = dragged(&text, "hole", "canvas", [1.5, 0.5, 1.5, 0.5]);
        let feature: Value = serde_json::from_str(&cut).unwrap();
        assert_eq!([&feature["properties"], &feature["id"]], [&json!({ "café": "Polygon" }), &json!(7)]);
        assert_eq!(feature["geometry"]["type"], "MultiPolygon");
        assert_eq!(size(&cut, "exact-cover", "interior"), 2);
        assert!(solve(&text, "exact-cover", "interior").warnings.is_empty());

        let two = format!("{{\"type\": \"FeatureCollection\", \"features\": [{text}, {text}]}}");
        assert!(solve(&two, "exact-cover", "interior").warnings[0].contains("without properties"));
    }
}

#[test]
fn the_reader_is_told_how_a_cover_compares() {
    let (cover, mut settings) = (parse(TIGHT).unwrap(), Settings::default());
    settings.set("tool", "try");
    let mut act = |action, [x0, y0, x1, y1]: [f64; 4]| {
        let change =
            cover.edit(&gesture("canvas", 0, action, point(x0, y0), point(x1, y1)), &settings).unwrap();
        settings.set(change.set[0].0, &change.set[0].1);
        Attempt::new(&cover, &settings).verdict().1
    };
    assert_eq!(act(Action::Drag, [1.5, 1.5, 2.5, 4.5]), "1 rectangle, 6 cells to go");
    assert!(act(Action::Drag, [0.5, 0.5, 0.5, 2.5]).contains("sticks out"));
    assert_eq!(act(Action::Click, [0.5; 4]), "1 rectangle, 6 cells to go");
    act(Action::Click, [3.5, 0.5, 3.5, 0.5]);
    assert_eq!(act(Action::Drag, [0.5, 2.5, 0.5, 3.5]), "Covered with 3. That is optimal!");
    assert_eq!(act(Action::Drag, [1.5, 2.5, 1.5, 2.5]), "Covered with 4, but 3 will do");
}

#[test]
fn edits_keep_comments_headings_and_the_srid() {
    let stamp = |text| dragged(text, "stamp", "canvas", [1.5, 0.5, 1.5, 0.5]);
    assert_eq!(stamp("% top\n#.\n% middle\n#.\n% end\n"), "% top\n#.\n% middle\n##\n% end\n");
    assert_eq!(
        stamp("SRID=27700;POLYGON ((0 0, 1 0, 1 1, 0 1))"),
        "SRID=27700;POLYGON ((0 1, 0 0, 2 0, 2 1, 0 1))\n"
    );
    assert_eq!(
        stamp("# my room\nx,y\n0,0\n1,0\n1,1\n0,1\n# done\n"),
        "# my room\nx,y\n0,1\n0,0\n2,0\n2,1\n# done\n"
    );
    assert_eq!(dragged("x y\n0 0\n1 0\n1 1\n0 1", "hole", "canvas", [0.5; 4]), "x y\n");
}

/// The stored attempt after one drag, and its verdict.
fn drawn(text: &str, target: &str, [x0, y0, x1, y1]: [f64; 4]) -> (String, String) {
    let mut settings = Settings::default();
    settings.set("tool", "try");
    settings.set("target", target);
    let cover = crate::Cover::parse(text, &settings, &mut Vec::new()).unwrap();
    let change =
        cover.edit(&gesture("canvas", 0, Action::Drag, point(x0, y0), point(x1, y1)), &settings).unwrap();
    settings.set("attempt", &change.set[0].1);
    (change.set[0].1.clone(), Attempt::new(&cover, &settings).verdict().1)
}

#[test]
fn a_drag_snaps_to_the_lines_on_show_and_counts_the_squares_on_show() {
    let shape = "##..../##..../######/######";
    for (target, drag, stored, verdict) in [
        ("interior", [-0.05, -0.05, 2.05, 4.05], "0 0 2 4", "1 rectangle, 8 cells to go"),
        ("interior", [4.1, 0.9, 0.95, 0.1], "1 0 4 1", "1 rectangle, 13 cells to go"),
        ("interior", [3.1, 0.1, 3.2, 0.2], "3 0 4 1", "1 rectangle, 15 cells to go"),
        ("horizontal-boundary", [0.0, 0.0, 6.0, 1.0], "0 0 6 1", "1 rectangle, 6 boundary cells to go"),
        ("corner", [0.0, 0.0, 1.0, 4.0], "0 0 1 4", "1 rectangle, 4 corners to go"),
    ] {
        assert_eq!(drawn(shape, target, drag), (stored.into(), verdict.into()));
    }
    let plan = "POLYGON ((0 0, 12 0, 12 2.55, 4.33 2.55, 4.33 9, 0 9))";
    assert_eq!(drawn(plan, "interior", [0.02, -0.03, 4.38, 9.04]).0, "0 0 4.33 9");
}

#[test]
fn the_caption_is_about_the_attempt() {
    for (attempt, caption) in [
        ("", "You have drawn no rectangle yet."),
        ("0 0 1 2", "You have drawn 1 rectangle, with 2 cells still to cover."),
        ("0 0 3 2", "1 rectangle sticks out"),
        ("0 0 1 2, 1 0 2 1, 2 0 3 1", "You have covered the interior with 3 rectangles. The optimum is 2."),
        ("0 0 1 2, 0 0 3 1", "You have covered the interior with 2 rectangles. That is optimal."),
    ] {
        let set = [("tool", "try"), ("attempt", attempt)];
        let mut session =
            crate::testing::open(&crate::testing::request("cover", "#../###", "exact-cover", &set)).unwrap();
        session.record(None, &[], None);
        let shown = session.frame(usize::MAX, 0).caption;
        assert!(shown.starts_with(caption), "{shown}");
    }
}
