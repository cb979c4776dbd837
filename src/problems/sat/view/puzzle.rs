//! The chessboard or the graph that a formula encodes, as the current point fills it in.

use math::geometry::{Point, Rect, point, rect};
use scene::{Grip, Role, Scene};
use text::rich::verbatim;

use super::Shown;
use crate::formats::Puzzle;
use crate::formula::Literal;
use crate::keys::{FRAME, VARIABLE};

/// A crown within the unit square around the origin.
const CROWN: [(f64, f64); 9] = [
    (-0.28, -0.32),
    (0.28, -0.32),
    (0.4, 0.24),
    (0.17, -0.02),
    (0.09, 0.16),
    (0.0, 0.38),
    (-0.09, 0.16),
    (-0.17, -0.02),
    (-0.4, 0.24),
];

pub fn scene(shown: &Shown) -> Option<Scene> {
    Some(match shown.sat.puzzle.as_ref()? {
        Puzzle::Queens(side) => board(shown, *side),
        Puzzle::Colouring { colours, vertices } => graph(shown, *colours, vertices),
    })
}

/// The pairs of variables that may not both be true, and whether they are.
fn exclusions(shown: &Shown) -> Vec<([usize; 2], bool)> {
    let pair = |clause: &[Literal]| match *clause {
        [a, b] if !a.is_plain() && !b.is_plain() => {
            Some(([a.variable(), b.variable()], shown.is_false(clause)))
        }
        _ => None,
    };
    shown.formula.clauses().filter_map(pair).collect()
}

fn board(shown: &Shown, side: usize) -> Scene {
    let outline = rect(0.0, 0.0, side as f64, -(side as f64));
    let mut scene = Scene::new(outline).titled("The board: a true variable is a queen");
    let centre = |j: usize| point((j % side) as f64 + 0.5, -((j / side) as f64) - 0.5);
    let square = |j: usize| Rect::centred(centre(j), 1.0, 1.0);
    let dark = (0..side * side).filter(|j| (j % side + j / side) % 2 == 1);
    scene.rects(dark.map(square).collect(), Role::Shade(0.45)).fill(1.0).width(0.0);
    scene.rect(outline, Role::Muted).width(1.0);
    let ruled_out = (0..side * side).filter(|&j| shown.is_partial && shown.value(j) == Some(false));
    scene.dots(ruled_out.map(centre).collect::<Vec<_>>(), Role::Muted).size(1.8);
    let attacks =
        exclusions(shown).into_iter().filter(|&(_, broken)| broken).map(|(pair, _)| pair.map(centre));
    scene.segments(attacks.collect(), Role::Bad).width(1.5).opacity(0.6);
    scene.add_legend("attack", Role::Bad);
    if shown.is_partial {
        scene.add_legend("ruled out", Role::Muted).width(0.0).fill(1.0).size(1.8);
    }
    for j in 0..side * side {
        // An empty square has a crown of no size, from which a queen grows.
        let size = if shown.value(j) == Some(true) { 0.5 + 0.5 * shown.y[j].min(1.0) } else { 0.0 };
        let crown = CROWN.map(|(x, y)| centre(j) + point(x, y) * size);
        scene.polygon(crown, Role::Ink).fill(1.0).width(0.0).keyed(VARIABLE.at(j));
        let label = format!("{}: click to start with or without a queen here", shown.formula.name(j));
        scene.handle("toggle", j, Grip::Area(square(j)), label).clicks_only();
    }
    if let Some(j) = shown.lit {
        scene.rect(square(j), Role::Focus).width(2.5).keyed(FRAME.at(0));
        scene.label(centre(j), shown.formula.name(j), Role::Focus).bold().keyed(FRAME.at(0));
    }
    scene
}

fn letter(colour: usize) -> char {
    char::from(b'A' + colour as u8)
}

fn graph(shown: &Shown, colours: usize, vertices: &[Point]) -> Scene {
    const RADIUS: f64 = 0.42;
    let mut scene = Scene::new(Rect::around(vertices.iter().copied()).grown(RADIUS))
        .titled("The graph: a variable gives a vertex a colour");
    let (mut edges, mut clashes) = (Vec::new(), Vec::new());
    for (pair, broken) in exclusions(shown).into_iter().filter(|([a, b], _)| a / colours != b / colours) {
        let ends = pair.map(|j| vertices[j / colours]);
        edges.extend((pair[0] % colours == 0).then_some(ends));
        clashes.extend(broken.then_some(ends));
    }
    scene.segments(edges, Role::Ghost);
    scene.segments(clashes, Role::Bad).width(3.5);
    scene.add_legend("same colour", Role::Bad).width(3.5);
    for (vertex, &at) in vertices.iter().enumerate() {
        let held: Vec<usize> =
            (0..colours).filter(|c| shown.value(vertex * colours + c) == Some(true)).collect();
        scene.circle(at, RADIUS, Role::Paper).fill(1.0).width(0.0);
        // A vertex that holds several colours is shared among them.
        for (slice, &colour) in held.iter().enumerate() {
            let turn =
                |i: u32| std::f64::consts::TAU * (slice as f64 + f64::from(i) / 24.0) / held.len() as f64;
            let rim = (0..=24).map(|i| at + Point::polar(turn(i)) * RADIUS);
            scene.polygon(rim.chain([at]).collect::<Vec<_>>(), Role::Series(colour)).fill(1.0).width(0.0);
        }
        scene.circle(at, RADIUS, Role::Muted).width(1.0);
        if let Some(j) = shown.lit.filter(|j| j / colours == vertex) {
            scene.circle(at, RADIUS, Role::Focus).width(3.0).keyed(FRAME.at(0));
            let name = format!("{}: colour {}", shown.formula.name(j), verbatim(letter(j % colours)));
            scene.label(at + point(0.0, RADIUS), name, Role::Focus).bold().keyed(FRAME.at(0));
        }
        let letters: String = held.iter().map(|&colour| letter(colour)).collect();
        scene.text(Rect::centred(at, 2.0 * RADIUS, 2.0 * RADIUS), verbatim(&letters), Role::Paper).bold();
        let colouring = if held.is_empty() { "no colour" } else { &letters };
        scene.tip(Grip::Point(at), format!("Vertex {}: {colouring}", vertex + 1));
    }
    scene
}
