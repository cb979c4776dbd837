//! The polygon, and the things that can be laid on it.

use math::geometry::{Point, Rect, point};
use scene::{Key, Marker, Role, Scene, Style};

use crate::edit::Lattice;
use crate::keys::{self, CROSS, POLYGON, UNCOVERED};
use crate::outline::{self, Edge};
use crate::target::Element;
use crate::{Block, Cover, Region, Target};

/// With more rectangles than this, overlaps are no longer told apart.
const MAX_LAYERED: usize = 600;
/// With more squares than this along a side, the paper is left plain.
const MAX_RULED: f64 = 70.0;

pub struct Board<'a> {
    pub cover: &'a Cover,
    pub scene: Scene,
    /// How heavy lines and markers are, up to 1: less for fine cells and small panes.
    pub weight: f64,
    rings: Vec<Vec<Point>>,
}

impl<'a> Board<'a> {
    fn new(cover: &'a Cover, scene: Scene, cells_at_full_weight: f64) -> Self {
        let (grid, region) = (cover.grid(), &cover.region);
        let points = |ring: Vec<_>| ring.into_iter().map(|node| region.point(node)).collect();
        let rings: Vec<_> = outline::rings(grid).into_iter().flatten().map(points).collect();
        let weight =
            (cells_at_full_weight / grid.rows.max(grid.columns).max(1) as f64).sqrt().clamp(0.3, 1.0);
        let mut board = Self { cover, scene, weight, rings };
        board.scene.rings(board.rings.clone(), Role::Region).fill(0.1).width(0.0).keyed(POLYGON);
        board
    }

    /// The polygon alone, for a small pane.
    pub fn bare(cover: &'a Cover) -> Self {
        let board = Self::new(cover, Scene::new(cover.region.frame()), 3.0);
        Self { weight: board.weight.min(0.7), ..board }
    }

    /// The polygon on the squared paper that the reader paints on.
    pub fn with_paper(cover: &'a Cover) -> Self {
        let Lattice { pitch, canvas } = Lattice::of(cover);
        let mut scene = Scene::new(canvas.grown(-0.4 * pitch));
        if canvas.size() / pitch <= MAX_RULED {
            let Rect { min, max } = canvas;
            let lines = |low: f64, high: f64| {
                (0..=((high - low) / pitch).round() as u32).map(move |n| low + f64::from(n) * pitch)
            };
            let upright = lines(min.x, max.x).map(|x| [point(x, min.y), point(x, max.y)]);
            let level = lines(min.y, max.y).map(|y| [point(min.x, y), point(max.x, y)]);
            scene.segments(upright.chain(level).collect(), Role::Grid).width(1.0);
        }
        Self::new(cover, scene, 10.0)
    }

    pub fn outline(&mut self) {
        self.scene.rings(self.rings.clone(), Role::Ink).width(2.2 * self.weight);
    }

    pub fn block(&mut self, block: Block, role: Role) -> &mut Style {
        self.scene.rect(self.cover.region.rect(block), role)
    }

    pub fn sides(&mut self, edges: &[Edge], role: Role) -> &mut Style {
        self.scene.segments(segments(&self.cover.region, edges), role).width(5.5 * self.weight)
    }

    /// Translucent rectangles on these `cells`, each drawn further in than those that it overlaps. The last may be
    /// in `focus`. Returns the boxes as drawn.
    pub fn rectangles(&mut self, cells: &Region, blocks: &[Block], role: Role, focus: bool) -> Vec<Rect> {
        let (region, grid) = (&self.cover.region, self.cover.grid());
        // Insets go by the size of a typical cell, but stay slim where they could swallow a thin one.
        let gaps = region.xs.windows(2).chain(region.ys.windows(2)).map(|pair| (pair[1] - pair[0]).abs());
        let (size, thinnest) = (region.frame().size(), gaps.fold(f64::MAX, f64::min));
        let cell = (size / grid.rows.max(grid.columns).max(5) as f64).min(thinnest.max(size / 14.0));
        let (mut layers, mut drawn): (Vec<u32>, _) = (Vec::new(), Vec::new());
        for (place, &block) in blocks.iter().enumerate() {
            let neighbours =
                blocks.iter().zip(&layers).take(MAX_LAYERED).filter(|(other, _)| other.overlaps(block));
            let layer = neighbours.fold(0_u32, |taken, (_, layer)| taken | 1 << layer).trailing_ones() % 6;
            layers.push(layer);
            let rect = cells.rect(block);
            let rect =
                rect.grown(-0.045 * cell.min(rect.width()).min(rect.height()) * (1.4 + f64::from(layer)));
            let style = match focus && place + 1 == blocks.len() {
                true => self.scene.rect(rect, Role::Focus).fill(0.3).width(3.5 * self.weight),
                false => self.scene.rect(rect, role).fill(0.15).width(2.0 * self.weight),
            };
            if place < MAX_LAYERED || place + 1 == blocks.len() {
                style.keyed(keys::rectangle(&blocks[..place], block));
            }
            drawn.push(rect);
        }
        drawn
    }

    /// Marks what `blocks` leave uncovered: cells are hatched, edges and corners are red.
    pub fn uncovered(&mut self, blocks: &[Block]) {
        self.missed(&self.cover.region, &self.cover.elements.missed_by(blocks));
    }

    /// Marks these elements of `region` as uncovered.
    pub fn missed(&mut self, region: &Region, missed: &[Element]) {
        let cover = self.cover;
        match cover.target {
            Target::Interior => {
                let runs = joined(missed);
                let boxes = runs.iter().map(|&block| region.rect(block)).collect();
                self.scene.rects(boxes, Role::Muted).hatched().width(0.0).opacity(0.5);
                self.scene.key_items(runs.into_iter().map(|run| uncovered(run, 0)));
            }
            Target::Corner | Target::ConvexCorner => {
                let corners: Vec<_> = missed.iter().map(|&element| anchor(region, element)).collect();
                self.scene.dots(corners, Role::Bad).size(5.0 * self.weight);
                self.scene.key_items(missed.iter().map(|&element| {
                    uncovered(
                        element.reach,
                        element.corner.map_or(0, |at| {
                            2 * (at.row - element.reach.top) + at.column - element.reach.left
                        }),
                    )
                }));
            }
            Target::Boundary | Target::HorizontalBoundary => {
                let cells = missed.iter().map(|element| element.reach);
                let mut sides: Vec<_> = cells
                    .flat_map(|cells| cover.target.sides().iter().map(move |&side| Edge { side, cells }))
                    .collect();
                sides.retain(|edge| edge.side.bounds(&region.grid, edge.cells.top, edge.cells.left));
                let width = 4.0 * self.weight;
                self.scene.segments(segments(region, &sides), Role::Bad).width(width);
                self.scene.key_items(sides.iter().map(|edge| uncovered(edge.cells, edge.side as usize)));
            }
        }
    }

    pub fn anchor(&self, element: Element) -> Point {
        anchor(&self.cover.region, element)
    }

    pub fn marks(&mut self, elements: &[usize], kind: Key, role: Role, style: &dyn Fn(&mut Style)) {
        let anchors: Vec<_> =
            elements.iter().map(|&index| self.anchor(self.cover.elements.list[index])).collect();
        style(self.scene.dots(anchors, role));
        self.scene.key_items(elements.iter().map(|&element| kind.at(element)));
    }

    pub fn crosses(&mut self, elements: &[usize]) {
        let weight = self.weight;
        self.marks(elements, CROSS, Role::Ink, &|style| {
            style.marker(Marker::Cross).size(6.0 * weight * weight.sqrt()).width(2.4 * weight);
        });
    }
}

/// The key of what is uncovered of a block: the whole, or one of its four sides or corners.
fn uncovered(block: Block, part: usize) -> Key {
    UNCOVERED.at(keys::number(block).wrapping_mul(4).wrapping_add(part))
}

/// Where an element is marked. The two corners of a pinch step apart.
fn anchor(region: &Region, element: Element) -> Point {
    let at = element.point(region);
    element.corner.map_or(at, |node| region.point(node).lerp(at, 0.22))
}

fn segments(region: &Region, edges: &[Edge]) -> Vec<[Point; 2]> {
    edges.iter().map(|edge| edge.ends().map(|node| region.point(node))).collect()
}

/// Cells in reading order, joined into runs.
fn joined(cells: &[Element]) -> Vec<Block> {
    let mut runs: Vec<Block> = Vec::new();
    for &Element { reach, .. } in cells {
        match runs.last_mut() {
            Some(run) if run.top == reach.top && run.right == reach.left => run.right += 1,
            _ => runs.push(reach),
        }
    }
    runs
}
