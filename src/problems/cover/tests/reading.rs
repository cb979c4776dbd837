use engine::Problem;
use math::geometry::point;
use math::random::Random;
use serde_json::json;

use super::{parse, size, solve};
use crate::Cover;

#[test]
fn every_format_reads_a_ring_in_its_true_coordinates() {
    let rings = "[[[10,0],[13.5,0],[13.5,3],[10,3],[10,0]], [[11,1,9],[11,2,9],[12,2,9],[12,1,9],[11,1,9]]]";
    for text in [
        "SRID=4326;polygon ((10 0, 12 0, 13.5 0, 13.5 3, 10 3, 10 0),\n (11 1, 11 2, 12 2, 12 1, 11 1))"
            .into(),
        "x,y\n10,0\n13.5,0\n13.5,3\n10,3\n\n11 1\n11 2\n12 2\n12 1\n".into(),
        format!(r#"{{"coordinates": {rings}, "type": "Polygon"}}"#),
        format!(
            r#"{{"type": "FeatureCollection", "features": [
                {{"properties": {{"name": "a \" [ Polygon"}}, "geometry": {{"type": "Point", "coordinates": [1, 2]}}}},
                {{"geometry": {{"type": "MultiPolygon", "coordinates": [{rings}]}}}}]}}"#
        ),
    ] {
        let expected = [[10., 2., 13.5, 3.], [10., 0., 11., 3.], [12., 0., 13.5, 3.], [10., 0., 13.5, 1.]];
        assert_eq!(
            solve(&text, "maximal-rectangles", "interior").solution["rectangles"],
            json!(expected),
            "{text}"
        );
        assert_eq!(Cover::recognises(&text), !text.starts_with('x'));
    }
}

#[test]
fn faults_are_named_and_placed() {
    for (text, line, column, words) in [
        ("POLYGON ((0 0, 4 0,\n  4 3, 1 4, 0 4))", 2, 3, "edge from (4, 3) to (1, 4) is slanted"),
        (
            "0 1\n2 1\n3 1\n3 2\n2 2\n2 1\n2 0\n0 0",
            1,
            1,
            "(0, 1) to (3, 1) crosses the edge from (2, 2) to (2, 0)",
        ),
        (
            "{\"type\": \"Polygon\",\n\"coordinates\": [[[0,0],[1,0],[1,1]]]}",
            2,
            31,
            "(1, 1) to (0, 0) is slanted",
        ),
        ("{\"type\": \"Point\", \"coordinates\": [0, 0]}", 1, 1, "no Polygon"),
        ("##\n#o", 2, 2, "found \"o\""),
        ("POLYGON ((0 0, 1 0", 1, 1, "ends"),
        ("0 0\n1", 2, 1, "two numbers"),
        (&"#\n".repeat(501), 501, 1, "at most 500"),
    ] {
        let error = parse(text).err().unwrap();
        assert_eq!((error.line, error.column), (Some(line), Some(column)), "{error}");
        assert!(error.message.contains(words), "{error}");
    }
}

#[test]
fn nothing_needs_no_rectangles() {
    for text in ["", "../..", "POLYGON EMPTY"] {
        for method in
            ["exact-cover", "anti-rectangle", "partition-extend", "corner-matching", "edge-matching"]
        {
            assert_eq!(size(text, method, "corner"), 0);
        }
    }
}

#[test]
fn exports_read_back_as_the_same_cells() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let text: String = (1..=72)
            .map(|n| {
                if n % 9 == 0 {
                    '/'
                } else if random.chance(0.65) {
                    '#'
                } else {
                    '.'
                }
            })
            .collect();
        let cover = parse(&text).unwrap();
        for export in cover.exports(None) {
            let copy = parse(&export.text).unwrap();
            for centre in (0..64).map(|n| point(f64::from(n % 8) + 0.5, f64::from(n / 8) + 0.5)) {
                assert_eq!(
                    copy.region.contains(centre),
                    cover.region.contains(centre),
                    "{text}\n{}",
                    export.text
                );
            }
        }
    }
}

#[test]
fn no_word_vanishes() {
    for text in [
        "x y \n 0 0 \n 1 0 \n 1 1 \n 0 1",
        "SRID=1 ; POLYGON (( 0 0 , 1 0 , 1 1 , 0 1 ))",
        "origin 1 1 \n ## \n #.",
    ] {
        let words: Vec<&str> = text.split(' ').collect();
        for (place, word) in
            (0..=words.len()).flat_map(|place| [(place, "xenon"), (place, "zebra"), (place, "77")])
        {
            let text = [&words[..place], &[word], &words[place..]].concat().join(" ");
            let mut warnings = Vec::new();
            let is_read = Cover::parse(&text, &engine::Settings::default(), &mut warnings).is_ok();
            assert!(!is_read || !warnings.is_empty(), "{text}");
        }
    }
    let mixed = r#"{"geometries": [{"type": "Point", "coordinates": [1, 2]},
        {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 1]]]}]}"#;
    assert!(solve(mixed, "exact-cover", "interior").warnings[0].contains("1 geometry"));
}
