//! The reader's turns in greedy merging. She picks a piece by its last fragment, and its follower by its first.

use engine::{Move, Turn};
use text::count_or_no;

use super::Merging;
use crate::brief;
use crate::keys::{REFUSED, STRING};
use crate::state::{Row, State};
use crate::superstring::Superstring;
use crate::superstring::pieces::{Assembly, Piece};

fn last_fragment(piece: &Piece) -> usize {
    piece.members[piece.members.len() - 1]
}

fn offer<'t>(turn: &'t mut Turn<Superstring>, value: usize, piece: &Piece, string: usize) -> &'t mut Move {
    turn.offer(value, STRING.at(string), format!("s{}", string + 1), brief(&piece.text))
}

/// Every piece. Any whose end has the `largest` overlap with another will do.
pub(super) fn offer_leaders(
    turn: &mut Turn<Superstring>,
    assembly: &Assembly,
    merging: &Merging,
    largest: usize,
) {
    for (left, piece) in merging.open.iter().enumerate() {
        let option = offer(turn, left, piece, assembly.problem.kept[last_fragment(piece)]);
        let right = merging.best_follower(left);
        match merging.overlap([left, right]) {
            overlap if overlap == largest => {}
            0 => option.refuse(format!(
                "its end overlaps no other piece's start, but another pair shares {}.",
                letters(largest)
            )),
            overlap => option.refuse(format!(
                "its end shares at most {}, with {}. Another pair shares {largest}.",
                letters(overlap),
                REFUSED.link(brief(&merging.open[right].text))
            )),
        }
    }
    turn.hint(|| match largest {
        0 => "No two pieces overlap any more, so any will do.".into(),
        _ => format!(
            "The largest overlap is {}. Look for a piece that ends as another begins.",
            letters(largest)
        ),
    });
    let refused = turn.attempt().map(|left| [left, merging.best_follower(left)]);
    turn.show(|| state(assembly, merging, refused.map(|[left, _]| left), refused.map(|[_, right]| right)));
}

/// Every piece but `left`. Any whose start has the `largest` overlap with that will do.
pub(super) fn offer_followers(
    turn: &mut Turn<Superstring>,
    assembly: &Assembly,
    merging: &Merging,
    left: usize,
    largest: usize,
) {
    let leader = &merging.open[left];
    let name = STRING.at(assembly.problem.kept[last_fragment(leader)]).link(brief(&leader.text));
    for (right, piece) in merging.open.iter().enumerate().filter(|&(right, _)| right != left) {
        let option = offer(turn, right, piece, assembly.problem.kept[piece.members[0]]);
        let overlap = merging.overlap([left, right]);
        if overlap < largest {
            let start = REFUSED.link("its start");
            option.refuse(format!(
                "{start} shares {} with the end of {name}, but another shares {largest}.",
                letters(overlap)
            ));
        }
    }
    turn.ask(|| format!("Which piece follows {name}?"));
    turn.hint(|| match largest {
        0 => "No two pieces overlap any more, so any will do.".into(),
        _ => format!(
            "Look for a piece that begins with {}.",
            brief(&leader.text[leader.text.len() - largest..])
        ),
    });
    let refused = turn.attempt();
    turn.show(|| state(assembly, merging, Some(left), refused));
}

fn letters(overlap: usize) -> String {
    count_or_no(overlap, "letter")
}

/// The pieces, with the end of `left` in focus. A `refused` follower gets a further row, at the place that it would have had.
fn state(assembly: &Assembly, merging: &Merging, left: Option<usize>, refused: Option<usize>) -> State {
    let mut state = assembly.state(&merging.open, None);
    let Some(left) = left else { return state };
    let source = Some(assembly.problem.kept[last_fragment(&merging.open[left])]);
    let Some(row) = state.rows.iter_mut().find(|row| row.source == source) else { return state };
    row.focus = true;
    let end = row.indent + row.cells.len();
    if let Some(right) = refused {
        let indent = end - merging.overlap([left, right]);
        state.overlap = Some(indent..end);
        let follower = Row::result("your try", &merging.open[right].text);
        state.rows.push(Row { indent, key: Some(REFUSED), is_refused: true, ..follower });
    }
    state
}
