//! What a run returns, in the polygon's own coordinates.

use serde::Serialize;

use super::{Block, Cover};

#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Solution {
    Cover {
        /// Each as least x, least y, greatest x, greatest y.
        rectangles: Vec<[f64; 4]>,
        /// Points no two of which share a rectangle, so that every cover has at least as many rectangles.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        witnesses: Vec<[f64; 2]>,
        /// How many strips there were before repeated rectangles were dropped.
        #[serde(skip_serializing_if = "Option::is_none")]
        strips: Option<usize>,
    },
    AntiRectangle {
        witnesses: Vec<[f64; 2]>,
    },
    /// The count of the reduction: its constant, the lit vertices from 1, and the edges with no lit end.
    Reduction {
        constant: usize,
        lit: Vec<usize>,
        dark: usize,
    },
}

impl Solution {
    pub fn cover(cover: &Cover, blocks: &[Block], witnesses: &[usize], strips: Option<usize>) -> Self {
        let boxes = blocks.iter().map(|&block| cover.region.rect(block));
        let rectangles = boxes.map(|r| [r.min.x, r.min.y, r.max.x, r.max.y]).collect();
        Self::Cover { rectangles, witnesses: points(cover, witnesses), strips }
    }

    pub fn anti_rectangle(cover: &Cover, witnesses: &[usize]) -> Self {
        Self::AntiRectangle { witnesses: points(cover, witnesses) }
    }
}

fn points(cover: &Cover, elements: &[usize]) -> Vec<[f64; 2]> {
    elements
        .iter()
        .map(|&index| cover.elements.list[index].point(&cover.region))
        .map(|p| [p.x, p.y])
        .collect()
}
