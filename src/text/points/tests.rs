use math::geometry::point;

use super::*;

const STP: &str = "33D32945 STP File\nSECTION Comments\nName \"first\"\nEND\nSECTION Graph\nNodes 2\nEND\n\
                   SECTION Coordinates\nDD 1 1.5 2\nDD 2 -3 4\nEND\nEOF\n";
const TSPLIB: &str =
    "NAME: two\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 1.5 2\n2 -3 4e0\nEOF\n";
const FEATURES: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"name": "K\u00f6ln", "demand": 3}, "geometry": {"type": "Point", "coordinates": [1.5, 2]}},
{"type": "Feature", "properties": {"name": "Elm", "demand": 1}, "geometry": {"type": "Point", "coordinates": [-3, 4]}}
]}"#;
const SAME_POINTS: [&str; 21] = [
    "1.5 2\n-3 4",
    "2\n1.5 2\n-3 4",
    "# note\n1.5,2\n-3,4",
    "1 1.5 2\n2 -3 4",
    "Survey\nname;y;x\nAsh;2;1,5\nElm;4;-3",
    "Town\tX (km)\tY (km)\nOld Ash\t1.5\t2\nElm\t-3\t4",
    "\"Ash, Old\",\"1,5\",2\nElm,-3,4",
    "x\ty\n1\t1.5\t2\n2\t-3\t4",
    "x\ty\n7\t1.5\t2\n3\t-3\t4",
    "\"\",\"V1\",\"V2\"\n\"1\",1.5,2\n\"2\",-3,4",
    "\"name\" \"x\" \"y\"\n\"4\" \"Ash\" 1.5 2\n\"9\" \"Elm\" -3 4",
    "\"\",\"X\",\"x\",\"y\"\n\"1\",1,1.5,2\n\"2\",2,-3,4",
    ",0,1\n0,1.5,2.0\n1,-3.0,4.0",
    "     0    1\n0  1.5  2.0\n1 -3.0  4.0",
    "# y x z\n2 1.5 9\n4 -3 9",
    "#,POINT_Y,POINT_X\n1,2,1.5\n2,4,-3",
    "y (km) x (km)\n2 1.5\n4 -3",
    r#"{"type":"MultiPoint","coordinates":[[1.5,2],[-3,4]]}"#,
    FEATURES,
    STP,
    TSPLIB,
];

fn first(text: &str) -> PointSet {
    read(text, false, &mut Vec::new()).unwrap_or_else(|error| panic!("{error} in\n{text}")).remove(0)
}

fn places(text: &str) -> Vec<[f64; 2]> {
    first(text).sites.iter().map(|site| [site.at.x, site.at.y]).collect()
}

#[test]
fn every_format_gives_the_same_points_and_survives_edits() {
    for text in SAME_POINTS {
        let set = first(text);
        assert_eq!(places(text), [[1.5, 2.0], [-3.0, 4.0]], "{text}");
        assert_eq!(places(&set.as_stp()), places(text));
        assert_eq!(places(&set.moved(text, 1, point(0.125, -7.5))), [[1.5, 2.0], [0.125, -7.5]], "{text}");
        assert_eq!(places(&set.added(text, point(8.25, 9.0)))[1..], [[-3.0, 4.0], [8.25, 9.0]], "{text}");
        let one = set.removed(text, 0);
        assert_eq!(places(&one), [[-3.0, 4.0]], "{text}");
    }
}

#[test]
fn a_file_can_be_emptied_and_filled_again() {
    for text in SAME_POINTS {
        let one = first(text).removed(text, 0);
        let none = first(&one).removed(&one, 0);
        assert_eq!(places(&first(&none).added(&none, point(5.5, 6.0))), [[5.5, 6.0]], "{text}");
        let none = first(text).cleared(text);
        assert_eq!(places(&first(&none).added(&none, point(5.5, 6.0))), [[5.5, 6.0]], "{text}");
    }
}

#[test]
fn weights_come_from_a_named_column_or_follow_the_coordinates() {
    let weights = |text: &str, expected: bool| -> Vec<_> {
        read(text, expected, &mut Vec::new()).unwrap()[0]
            .sites
            .iter()
            .map(|site| (site.at.x, site.weight))
            .collect()
    };
    for text in ["1 2 7\n3 4 8", "1 1 2 7\n2 3 4 8", "Ash,1,2,7\nElm,3,4,8", "demand,x,y\n7,1,2\n8,3,4"] {
        assert_eq!(weights(text, true), [(1.0, Some(7.0)), (3.0, Some(8.0))], "{text}");
    }
    assert_eq!(weights("x y weight\n1 2 7", false), [(1.0, Some(7.0))]);
    assert_eq!(weights("1 2", true), [(1.0, None)]);
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, line, cause) in [
        ("0 0\n1 one\n2 2", 2, "Expected a number"),
        ("0 0\n1\n2 2", 2, "no y"),
        ("0 0\n1 1\n2 NaN", 3, "finite"),
        ("0 0\n1 1e16", 2, "too large"),
        ("0 0\n1 1 1\n2 2", 2, "more than"),
        ("5 1 2\n3 4 5", 1, "not clear"),
        ("name,lat,lon\nP,60°N,10°E\nQ,60,25", 2, "10°E"),
        ("just words", 1, "no points"),
        (&STP.replace("Nodes 2", "Nodes 3"), 6, "announces 3"),
        (&STP.replace("Nodes 2", "E 1 2 5"), 6, "edge of a graph"),
        (&"0 0\n".repeat(MAX_LINES + 1), MAX_LINES + 1, "at most"),
    ] {
        let error = read(text, false, &mut Vec::new()).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{text:.40}: {error}");
    }
}

#[test]
fn only_a_column_that_says_so_or_has_no_heading_holds_weights() {
    for (text, weight, told) in [
        ("town,x,y,elevation\nA,0,0,35", None, "\"elevation\" is left out"),
        ("x y year\n0 0 1994", None, "\"year\" is left out"),
        ("px;py;postcode\n0;0;10115", None, "\"postcode\" is left out"),
        ("# x y z\n0 0 9", None, "\"z\" is left out"),
        ("x,y,z,Yearly demand\n0,0,9,4", Some(4.0), "\"z\" is left out"),
        ("id,x,y\n1,0,0,5\n2,4,0,1", Some(5.0), "taken for the weights"),
        ("A,0,0,1994", Some(1994.0), "taken for the weights"),
        ("depot,x,y\nA,0,0,5", Some(5.0), "taken for the weights"),
        ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,0,5", Some(5.0), ""),
        ("id,a,b\n1,0,0\n2,4,0", None, "\"a\" and \"b\" were taken"),
    ] {
        let mut warnings = Vec::new();
        let site = read(text, true, &mut warnings).unwrap().remove(0).sites.remove(0);
        assert_eq!((site.at, site.weight), (point(0.0, 0.0), weight), "{text}");
        assert!(warnings.concat().contains(told), "{text}: {warnings:?}");
    }
}

#[test]
fn geojson_gives_names_weights_and_degrees() {
    let set = first(FEATURES);
    assert!(set.geographic && set.sites[0].name == "Köln" && set.sites[0].weight == Some(3.0));
    assert!(!first(r#"{"type":"Point","coordinates":[1000,1000]}"#).geographic);
    for (text, cause) in [
        (r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#, "no Point"),
        (r#"{"type":"Point","coordinates":[0,0}"#, "not JSON"),
        (&format!("{{\"a\":{}", "[".repeat(100_000)), "nested"),
    ] {
        assert!(read(text, false, &mut Vec::new()).unwrap_err().message.contains(cause), "{text:.60}");
    }
}

#[test]
fn an_edit_changes_only_its_own_cells() {
    let text = "# Survey\nname; x; y; year\nAsh; 0,50; 1; 1994 \n# between\nElm; 2; 3; 1995; # wet\n";
    let set = first(text);
    assert_eq!(set.moved(text, 1, point(2.5, 3.0)), text.replace("Elm; 2;", "Elm; 2,5;"));
    assert_eq!(set.added(text, point(7.0, 8.0)), format!("{text}P3; 7; 8; ;\n"));
    assert_eq!(
        set.reweighted(text, 1, 2.0).unwrap(),
        "# Survey\nname; x; y; year;weight\nAsh; 0,50; 1; 1994;1 \n# between\nElm; 2; 3; 1995;2; # wet\n"
    );
}
