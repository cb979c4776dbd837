//! Every part of the input is used, reported as left out, or refused with its cause.

use engine::Session;

use super::request;
use crate::{entry_for, recognise};

const UPIT: &str =
    "NAME: t\nTYPE: UPIT\nNBLOCKS: 3\nOBJECTIVE_FUNCTION:\n0 -1\n1 -1\n2 6\nEOF\n0 0\n1 0\n2 2 0 1";
const STP: &str =
    "33D32945 STP File\nSECTION Graph\nNodes 2\nEND\nSECTION Coordinates\nDD 1 0 0\nDD 2 3 4\nEND\nEOF";
const TSPLIB: &str =
    "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF";

/// Each has a header, and commas between its cells.
const TABLES: &[(&str, &str)] = &[
    ("steiner", "x,y\n0,0\n3,4\n9,4"),
    ("steiner", "name,lat,lon\nAsh,50,8\nElm,51,9"),
    ("facilities", "x,y\n0,0\n3,4\n9,4"),
    ("facilities", "name,x,y,weight\nAsh,0,0,5\nElm,3,4,1"),
    ("flow-shop", "a,b\n3,2\n1,4\n7,5"),
    ("flow-shop", "job,M1,M2\nOak,3,2\nElm,1,4"),
    ("k-walk", "from,to,weight\nA,B,1\nB,C,2\nC,A,3"),
    ("pit", "x,z,value\n0,1,-1\n1,1,-1\n2,1,-1\n1,0,7"),
];

const OTHERS: &[(&str, &str)] = &[
    ("steiner", STP),
    ("steiner", TSPLIB),
    ("facilities", TSPLIB),
    ("steiner", "0 0\n3 4\n9 4"),
    ("flow-shop", "3 2\n1 4\n7 5"),
    ("flow-shop", "Job,J1,J2,J3\nM1,5,1,9\nM2,2,6,7"),
    ("flow-shop", "number of jobs\n2 2\nprocessing times :\n3 1\n2 4"),
    ("k-walk", "p sp 3 3\na 1 2 1\na 2 3 1\na 3 1 1"),
    ("k-walk", "A B 1\nB C 2\nC A 3"),
    ("pit", "section 1\n-1 -1 -1\n0 7 0"),
    ("pit", UPIT),
];

/// The objective and the warnings, or else the line of the error.
fn read(problem: &str, text: &str) -> Result<(Option<f64>, Vec<String>), Option<usize>> {
    let request = request(Some(problem), text);
    let report = Session::solve(entry_for(&request).unwrap(), &request).map_err(|error| error.line)?;
    Ok((report.objective, report.warnings))
}

#[test]
fn an_unknown_column_is_named_and_changes_nothing() {
    for &(problem, table) in TABLES {
        let expected = read(problem, table).unwrap().0;
        let width = table.lines().next().unwrap().split(',').count();
        for (place, separator) in
            (0..=width).flat_map(|place| [",", ";", "\t", " "].map(|mark| (place, mark)))
        {
            for entries in [["35", "173", "12", "8"], ["1", "2", "3", "4"], ["wet", "dry", "wet", "dry"]] {
                let widen = |(line, cell): (&str, &str)| {
                    let mut cells: Vec<&str> = line.split(',').collect();
                    cells.insert(place, cell);
                    cells.join(separator) + "\n"
                };
                let text: String =
                    table.lines().zip(["zorp"].into_iter().chain(entries)).map(widen).collect();
                let (objective, warnings) =
                    read(problem, &text).unwrap_or_else(|line| panic!("{line:?} in\n{text}"));
                assert_eq!(objective, expected, "{text}");
                assert!(warnings.concat().contains("zorp"), "{text}{warnings:?}");
            }
        }
    }
}

#[test]
fn no_unknown_line_or_word_vanishes() {
    for &(problem, original) in TABLES.iter().chain(OTHERS) {
        let lines: Vec<&str> = original.lines().collect();
        let mut texts = Vec::new();
        for place in 0..=lines.len() {
            for line in ["zorp", "ZORP: 7", "SECTION zorp\nEND", "ZORP_SECTION", "zorp 1 2 3 4 5"] {
                texts.push([&lines[..place], &[line], &lines[place..]].concat().join("\n"));
            }
            // The rest of these lines is free text in their formats.
            let is_free = |line: &&&str| {
                ["NAME", "33D", "number of", "processing"].iter().any(|key| line.starts_with(key))
            };
            if let Some(line) = lines.get(place).filter(|line| !is_free(line)) {
                let longer = format!("{line}{}zorp", if line.contains(',') { ',' } else { ' ' });
                texts.push([&lines[..place], &[&longer], &lines[place + 1..]].concat().join("\n"));
            }
        }
        for text in texts {
            match read(problem, &text) {
                Ok((_, warnings)) => {
                    // In an edge list, any two words are an arc.
                    let is_node = problem == "k-walk" && text.contains("ZORP: 7") && !text.contains("p sp");
                    assert!(
                        is_node || warnings.concat().to_lowercase().contains("zorp"),
                        "{text}\n{warnings:?}"
                    );
                }
                Err(line) => assert!(line.is_some(), "{text}"),
            }
        }
    }
}

#[test]
fn what_geojson_holds_besides_points_is_named() {
    let text = r#"{"type": "FeatureCollection", "zorp": 1, "features": [
        {"type": "Feature", "properties": {"year": 1994}, "geometry": {"type": "Point", "coordinates": [8, 50, 112]}},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[8, 50], [9, 51]]}}]}"#;
    assert_eq!(recognise("towns.geojson", text), Some("steiner"));
    let warnings = read("steiner", text).unwrap().1.concat();
    assert!(["zorp", "year", "112", "LineString"].iter().all(|word| warnings.contains(word)), "{warnings}");
}
