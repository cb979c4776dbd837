//! The two trees on four points, and the proof by sliding.

use math::geometry::Point;
use scene::Role;
use text::{digits, rich};

use super::drawing::Drawing;
use crate::quad::{FULL, Pairing, breaks_rule};
use crate::state::Stage;
use crate::{keys, symbol};

pub const COLOURS: [Role; 2] = [Role::Series(0), Role::Series(1)];

pub fn draw(drawing: &mut Drawing, trees: &[Pairing; 2], stage: Stage) {
    let (steiner, scale) = (drawing.steiner, drawing.steiner.frame.scale);
    if let Some(survey) = steiner.survey.get().filter(|survey| !survey.failing.is_empty()) {
        let patches = survey.failing.iter().map(|patch| patch.iter().map(|&at| drawing.world(at)).collect());
        drawing.scene.rings(patches.collect(), Role::Bad).width(0.0).fill(0.2);
        drawing
            .scene
            .add_legend(format!("the rule fails if {} is here", steiner.mention(3)), Role::Bad)
            .width(8.0)
            .opacity(0.3);
    }
    drawing
        .polygon(&trees[0].order.map(|corner| steiner.terminals[corner]), Role::Ghost)
        .width(1.0)
        .opacity(0.6);
    drawing.scene.title = match stage {
        Stage::Tree(which) => format!("The tree {}", drawing.steiner.in_own_letters(&trees[which].name())),
        Stage::Slid(_) => "Both diagonals bisect the middle edge".into(),
        Stage::Both if breaks_rule(trees) => "Longer middle edge, yet longer tree".into(),
        Stage::Both if trees.iter().any(|tree| tree.middle <= FULL) => "A middle edge has vanished".into(),
        Stage::Both => "The two trees and their middle edges".into(),
    };

    for (which, (tree, role)) in trees.iter().zip(COLOURS).enumerate() {
        let whole = tree.tree(&steiner.terminals);
        let edges: Vec<_> = whole.segments().collect();
        match stage {
            Stage::Both => {
                drawing.edges(&edges, role).width(2.2).keyed(keys::PAIRING.at(which)).dashed = which == 1
            }
            Stage::Tree(shown) if shown == which => {
                drawing.tree(&whole, role);
                arms(drawing, tree, tree.order.map(|corner| steiner.terminals[corner]), which);
            }
            Stage::Slid(shown) if shown == which => {
                drawing.edges(&edges, role).width(7.0).opacity(0.2);
                slid(drawing, tree, which);
            }
            _ => continue,
        }
        drawing.edges(&[tree.junctions], role).width(6.0).keyed(keys::MIDDLE_EDGE.at(which));
        drawing.junctions(&tree.junctions, role);
        let prime = if which == 0 { "" } else { "′" };
        let [length, middle] =
            [(tree.length, 7), (tree.middle, 4)].map(|(value, figures)| digits(value * scale, figures));
        let key = drawing.scene.add_legend(
            format!(
                "{}: L{prime} = {length}, s{prime} = {middle}",
                drawing.steiner.in_own_letters(&tree.name())
            ),
            role,
        );
        key.width(2.5).dashed = which == 1 && stage == Stage::Both;
        if tree.middle > FULL {
            drawing
                .label(tree.junctions[0].lerp(tree.junctions[1], 0.25), format!("s{prime}"), role)
                .bold()
                .size(15.0);
        }
    }
}

/// The edges from the four `ends` to their Steiner points, as one thing that can slide.
fn arms(drawing: &mut Drawing, tree: &Pairing, ends: [Point; 4], which: usize) {
    let arms = [0, 1, 2, 3].map(|place| [ends[place], tree.junctions[place / 2]]);
    drawing.edges(&arms, COLOURS[which]).width(2.5).keyed(keys::PAIRING.at(which));
}

fn slid(drawing: &mut Drawing, tree: &Pairing, which: usize) {
    let role = COLOURS[which];
    let corners = &drawing.steiner.terminals;
    let moved = tree.slid(corners);
    drawing.include(&moved);
    drawing.lines(&[[moved[0], moved[2]], [moved[1], moved[3]]], Role::Muted).dashed();
    arms(drawing, tree, moved, which);
    for (&corner, &to) in tree.order.iter().zip(&moved) {
        drawing.scene.arrow(drawing.world(corners[corner]), drawing.world(to), Role::Focus).width(2.0);
        drawing
            .label(
                to,
                rich::verbatim(format!("{}′", drawing.steiner.in_own_letters(&symbol(corner, 4)))),
                role,
            )
            .bold();
    }
    drawing.dots(&moved, role);
    drawing.scene.add_legend("diagonals, as long as before", Role::Muted).dashed();
}
