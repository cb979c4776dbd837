use super::*;

const STP: &str = "33D32945 STP File\nSECTION Comments\nName \"first\"\nEND\nSECTION Graph\nNodes 2\nEND\n\
                   SECTION Coordinates\nDD 1 1.5 2\nDD 2 -3 4\nEND\nEOF\n";
const TSPLIB: &str =
    "NAME: two\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 1.5 2\n2 -3 4e0\nEOF\n";
const SAME_POINTS: [&str; 9] = [
    "1.5 2\n-3 4",
    "2\n1.5 2\n-3 4",
    "# note\n1.5,2\n-3,4",
    "1 1.5 2\n2 -3 4",
    "Survey\nname;y;x\nAsh;2;1,5\nElm;4;-3",
    "Town\tX (km)\tY (km)\nOld Ash\t1.5\t2\nElm\t-3\t4",
    "\"Ash, Old\",\"1,5\",2\nElm,-3,4",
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
        ("just words", 1, "no points"),
        (&STP.replace("Nodes 2", "Nodes 3"), 6, "announces 3"),
        (&STP.replace("Nodes 2", "E 1 2 5"), 6, "edge of a graph"),
        (&"0 0\n".repeat(MAX_LINES + 1), MAX_LINES + 1, "at most"),
    ] {
        let error = read(text, false, &mut Vec::new()).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{text:.40}: {error}");
    }
}
