//! The captions.

use text::count;

use super::pieces::{Assembly, Piece};
use crate::brief;
use crate::keys::{OVERLAP, RESULT, STRING};

/// A piece's letters, linked to the row of its fragment at this `place`.
fn quote(assembly: &Assembly, piece: &Piece, place: usize) -> String {
    STRING.at(assembly.problem.kept[piece.members[place]]).link(brief(&piece.text))
}

pub fn start(pieces: &[Piece]) -> String {
    let letters = pieces.iter().map(|piece| piece.text.len()).sum();
    format!(
        "Written {}, the pieces take {}. Each letter of overlap will save one.",
        RESULT.at(0).link("side by side"),
        count(letters, "letter")
    )
}

pub fn merge(assembly: &Assembly, left: &Piece, right: &Piece, overlap: usize) -> String {
    let [first, second] = [quote(assembly, left, left.members.len() - 1), quote(assembly, right, 0)];
    match overlap {
        0 => format!("No two pieces overlap any more, so {second} simply follows {first}."),
        _ => format!(
            "The end of {first} and the start of {second} share {}. No overlap is larger, so slide them together.",
            OVERLAP.link(count(overlap, "letter"))
        ),
    }
}

pub fn close(assembly: &Assembly, piece: &Piece, overlap: usize) -> String {
    if overlap == 0 {
        return format!(
            "No overlap is left, so {} is set aside as a cycle of its own.",
            quote(assembly, piece, 0)
        );
    }
    format!(
        "The end of {} overlaps its own start by {}, and no overlap is larger. Set it aside as a cycle.",
        quote(assembly, piece, 0),
        count(overlap, "letter")
    )
}

pub fn open(assembly: &Assembly, cycle: &Piece) -> String {
    format!(
        "This cycle of {} has weight {} of the cover's {}. Cut open, it spells {}.",
        count(cycle.members.len(), "fragment"),
        assembly.weight(cycle),
        assembly.cover,
        quote(assembly, cycle, 0)
    )
}

pub fn follow(assembly: &Assembly, [s, t]: [usize; 2]) -> String {
    let [last, next] = [s, t].map(|fragment| assembly.problem.strings.quote(assembly.problem.kept[fragment]));
    let overlap = OVERLAP.link(count(assembly.overlaps[s][t], "letter"));
    format!("The table says that {next} is the best to follow {last}. They overlap by {overlap}.")
}

pub fn grow(leader: &[u8], texts: usize, held: usize, fragments: usize) -> String {
    format!(
        "At length {} the search keeps {}. {} holds {held} of the {}.",
        leader.len(),
        count(texts, "text"),
        RESULT.at(0).link("The best"),
        count(fragments, "fragment")
    )
}
