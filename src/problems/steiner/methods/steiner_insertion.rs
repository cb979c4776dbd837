//! Wherever two edges meet too sharply, put a Steiner point between them. This is edge substitution with tree
//! neighbours only, so it never strays from the shape of the spanning tree.
//!
//! Source: standard.

use engine::{About, Line, Method, Source, always};

use super::edge_substitution::{REPEAT, SETTLE, START, SUBSTITUTE, run};
use super::reporting::FINISH;
use crate::Steiner;
use crate::substitution::Reach;

const PLAN: Line = Line::new("Plan", "for each two edges that meet, the star on their three ends").indented();

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "steiner-insertion",
        title: "Steiner insertion",
        family: super::HEURISTICS,
        idea: "Wherever two edges meet too sharply, put a Steiner point between them.",
        source: Source::Standard,
        listing: &[START, REPEAT, PLAN, SUBSTITUTE, SETTLE, FINISH],
        params: &[],
        max_steps: 100_000,
    },
    applies: always,
    run: |steiner, _, trace| run(steiner, Reach::TreeNeighbours, trace),
};
