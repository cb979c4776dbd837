//! Which problem a text or a file belongs to.

use text::{InputError, points, tidy};

use crate::FAMILIES;

/// What it takes to recognise a problem.
#[derive(Clone, Copy)]
struct Signature {
    id: &'static str,
    extensions: &'static [&'static str],
    recognises: fn(&str) -> bool,
}

const PROBLEMS: usize = {
    let (mut problems, mut family) = (0, 0);
    while family < FAMILIES.len() {
        problems += FAMILIES[family].len();
        family += 1;
    }
    problems
};

/// Copied from the catalog at compile time. The reader's module can then recognise every problem, while the linker
/// leaves out their solvers and examples.
static SIGNATURES: [Signature; PROBLEMS] = {
    let mut signatures = [Signature { id: "", extensions: &[], recognises: |_| false }; PROBLEMS];
    let (mut filled, mut family) = (0, 0);
    while family < FAMILIES.len() {
        let mut entries = FAMILIES[family];
        while let [entry, rest @ ..] = entries {
            let topic = entry.topic;
            signatures[filled] =
                Signature { id: topic.id, extensions: topic.extensions, recognises: entry.recognises };
            filled += 1;
            entries = rest;
        }
        family += 1;
    }
    signatures
};

/// The id of the problem that is named, or else of the one that the text suggests.
pub fn choose(problem: Option<&str>, text: &str) -> Result<&'static str, InputError> {
    let ids = SIGNATURES.map(|signature| signature.id);
    match problem {
        Some(name) => {
            ids.into_iter().find(|&id| id == name).ok_or_else(|| InputError::unknown("problem", name, &ids))
        }
        None => recognise("", text).or_else(|| problem_of_points(text)).ok_or_else(|| {
            let ids = ids.join(", ");
            InputError::at(
                1,
                1,
                format!("It is not clear what kind of instance this is. Name the problem: {ids}."),
            )
        }),
    }
}

/// Several problems read a bare table of numbers, so none of them recognises one. With nothing else to go by, it
/// holds points.
fn problem_of_points(text: &str) -> Option<&'static str> {
    let text = tidy(text).ok()?;
    match points::read(&text, true, &mut Vec::new()) {
        Ok(sets) => {
            Some(if sets.first()?.sites.first()?.weight.is_some() { "facilities" } else { "steiner" })
        }
        // The reader of points can say where the typo is.
        Err(_) => points::resembles_points(&text).then_some("steiner"),
    }
}

/// The id of the problem that a file belongs to, judged by its name and then by its text.
pub fn recognise(file_name: &str, text: &str) -> Option<&'static str> {
    let name = file_name.to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension);
    // GeoJSON holds either polygons or points.
    let is_named = |signature: &&Signature| {
        signature.extensions.contains(&extension) && !(extension == "geojson" && points::is_geojson(text))
    };
    let by_name = SIGNATURES.iter().find(is_named);
    let by_text = || {
        let text = tidy(text).ok()?;
        SIGNATURES.iter().find(|signature| (signature.recognises)(&text))
    };
    by_name.or_else(by_text).map(|signature| signature.id)
}
