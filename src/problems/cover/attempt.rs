//! The reader's own cover, and how it compares.

use std::collections::BTreeSet;

use engine::{Change, Param, Settings};
use math::geometry::{Point, Rect, point, rect};
use scene::{Action, Gesture};
use text::count;

use super::edit::Lattice;
use super::target::Element;
use super::{Block, Cover, Elements, Grid, Region};

pub const ATTEMPT: Param = Param::text("attempt", "Your cover")
    .help("The rectangles drawn by hand, each as x0 y0 x1 y1.")
    .view_only();

pub const MAX_RECTANGLES: usize = 1000;
/// A drag that ends less than this share of a square past a line ends on that line. It is under a half, so that a drag
/// from the middle of one square to the middle of another takes in both.
const OVERSHOOT: f64 = 0.4;

pub struct Attempt<'a> {
    cover: &'a Cover,
    /// The polygon cut into the cells that the reader sees: by the squares of the paper, by its own edges and by hers.
    pub paper: Region,
    elements: Elements,
    pitch: f64,
    pub boxes: Vec<Rect>,
}

impl<'a> Attempt<'a> {
    pub fn new(cover: &'a Cover, settings: &Settings) -> Self {
        let numbers = settings.numbers(&ATTEMPT).unwrap_or_default();
        let boxes = numbers.chunks_exact(4).take(MAX_RECTANGLES).map(|n| rect(n[0], n[1], n[2], n[3]));
        let boxes = boxes.filter(|b| b.width() > 0.0 && b.height() > 0.0).collect();
        Self::of(cover, boxes)
    }

    pub fn of(cover: &'a Cover, boxes: Vec<Rect>) -> Self {
        let lattice = Lattice::of(cover);
        let paper = ruled(&cover.region, lattice, &boxes);
        let elements = Elements::new(&paper.grid, cover.target);
        Self { cover, paper, elements, pitch: lattice.pitch, boxes }
    }

    pub fn apply(&mut self, gesture: &Gesture) {
        match gesture.action {
            Action::Command(_) => self.boxes.clear(),
            Action::Drag if self.boxes.len() < MAX_RECTANGLES => self.draw(gesture.from, gesture.to),
            Action::Drag => {}
            Action::Click | Action::DoubleClick => self.click(gesture.to),
        }
    }

    pub fn change(&self) -> Change {
        let numbers = |b: &Rect| format!("{} {} {} {}", b.min.x, b.min.y, b.max.x, b.max.y);
        Change::set(&ATTEMPT, self.boxes.iter().map(numbers).collect::<Vec<_>>().join(", "))
    }

    /// The boxes that leave the polygon.
    pub fn strays(&self) -> Vec<Rect> {
        self.boxes.iter().copied().filter(|&b| !self.cover.region.encloses(b)).collect()
    }

    /// The whole cells of the paper within a box that lies inside.
    fn block(&self, Rect { min, max }: Rect) -> Option<Block> {
        let Region { xs, ys, .. } = &self.paper;
        let rows = ys.partition_point(|&y| y > max.y)..ys.partition_point(|&y| y >= min.y) - 1;
        let columns = xs.partition_point(|&x| x < min.x)..xs.partition_point(|&x| x <= max.x) - 1;
        (!rows.is_empty() && !columns.is_empty()).then(|| Block::new(rows, columns))
    }

    /// The boxes that stay inside, as cells of the paper.
    pub fn blocks(&self) -> Vec<Block> {
        self.boxes.iter().filter(|&&b| self.paper.encloses(b)).filter_map(|&b| self.block(b)).collect()
    }

    pub fn missed(&self) -> Vec<Element> {
        self.elements.missed_by(&self.blocks())
    }

    /// How many corners, or squares of the paper, are still to be covered.
    fn left(&self) -> usize {
        let missed = self.missed();
        let square = |element: &Element| {
            let centre = self.paper.rect(element.reach).centre() / self.pitch;
            [centre.x.floor() as i64, centre.y.floor() as i64]
        };
        if self.cover.target.is_corners() {
            missed.len()
        } else {
            missed.iter().map(square).collect::<BTreeSet<_>>().len()
        }
    }

    /// Adds the box between two points, with each side on the nearest line.
    pub fn draw(&mut self, from: Point, to: Point) {
        let rising = |ys: &[f64]| ys.iter().rev().copied().collect::<Vec<_>>();
        let (Rect { min, max }, walls) = (Rect::around([from, to]), &self.cover.region);
        let across = self.snapped([min.x, max.x], &self.paper.xs, &walls.xs);
        let up = self.snapped([min.y, max.y], &rising(&self.paper.ys), &walls.ys);
        self.boxes.extend(across.zip(up).map(|([x0, x1], [y0, y1])| rect(x0, y0, x1, y1)));
    }

    /// Two of the rising `lines` for the ends of a drag. A wall of the polygon wins over a line of the paper beside it.
    fn snapped(&self, [low, high]: [f64; 2], lines: &[f64], walls: &[f64]) -> Option<[f64; 2]> {
        let last = lines.len().checked_sub(1).filter(|&last| last > 0)?;
        let cell = |at: f64| {
            let after = lines.partition_point(|&line| line <= at).clamp(1, last);
            [lines[after - 1], lines[after]]
        };
        let snap = |at: f64, [inner, outer]: [f64; 2]| {
            let nearer =
                |best: f64, &wall: &f64| if (wall - at).abs() < (best - at).abs() { wall } else { best };
            let wall = walls.iter().fold(f64::INFINITY, nearer);
            match (at - inner) / (outer - inner) {
                _ if (wall - at).abs() < OVERSHOOT * self.pitch => wall,
                share if share < OVERSHOOT => inner,
                _ => outer,
            }
        };
        let [before, after] = cell(low);
        let ends = [snap(low, [after, before]), snap(high, cell(high))];
        Some(if ends[0] < ends[1] { ends } else { cell(low.midpoint(high)) })
    }

    /// Removes the newest box at a point. If there is none, adds the maximal rectangle there that gains most.
    pub fn click(&mut self, at: Point) {
        if let Some(place) = self.boxes.iter().rposition(|b| b.contains(at)) {
            self.boxes.remove(place);
            return;
        }
        let missed = self.missed();
        let gain =
            |&b: &Rect| self.block(b).map(|block| missed.iter().filter(|e| e.reach.overlaps(block)).count());
        let maximal = self.cover.maximal.iter().map(|&block| self.cover.region.rect(block));
        let best = maximal.filter(|b| b.contains(at)).max_by_key(gain);
        self.boxes.extend(best);
    }

    /// Whether it is a cover, and a sentence on how it is doing.
    pub fn verdict(&self) -> (bool, String) {
        let (size, missed) = (self.boxes.len(), self.left());
        let used = count(size, "rectangle");
        let sentence = match (self.strays().len(), missed, self.cover.bounds(self.cover.target)) {
            _ if size == 0 => "Your turn: drag a rectangle".into(),
            (1.., _, _) => "A rectangle sticks out: click to remove it".into(),
            (_, 1.., _) => format!("{used}, {} to go", self.cover.target.count(missed)),
            (_, _, Some(bounds)) if size == bounds.lower => format!("Covered with {size}. That is optimal!"),
            (_, _, Some(bounds)) if size > bounds.upper => {
                format!("Covered with {size}, but {} will do", bounds.upper)
            }
            (_, _, Some(bounds)) => format!("Covered with {size}; at least {} are needed", bounds.lower),
            (_, _, None) => format!("Covered with {used}"),
        };
        (missed == 0 && self.strays().is_empty(), sentence)
    }

    /// The same in full sentences, for the caption.
    pub fn caption(&self) -> String {
        let size = self.boxes.len();
        let bounds = self.cover.bounds(self.cover.target).filter(|_| size > 0 && self.verdict().0);
        let comparison = bounds.map(|bounds| format!(" {}", bounds.verdict(size)));
        self.remark() + &comparison.unwrap_or_default()
    }

    /// How far it has got.
    pub fn remark(&self) -> String {
        let (target, size) = (self.cover.target, self.boxes.len());
        let used = count(size, "rectangle");
        match (self.strays().len(), self.left()) {
            (0, 0) if size == 0 => "There is nothing to cover.".into(),
            _ if size == 0 => format!(
                "You have drawn no rectangle yet. Cover the {} with as few as you can.",
                target.name()
            ),
            (0, 0) => format!("You have covered the {} with {used}.", target.name()),
            (0, left) => format!("You have drawn {used}, with {} still to cover.", target.count(left)),
            (strays, _) => format!(
                "{} out of the polygon, which is not allowed. Click a rectangle to remove it.",
                count(strays, "rectangle sticks|rectangles stick")
            ),
        }
    }
}

/// The same polygon, cut along the lines of the lattice and the sides of the boxes too.
fn ruled(region: &Region, lattice: Lattice, boxes: &[Rect]) -> Region {
    let Rect { min, max } = region.frame();
    let xs = region.xs.iter().copied().chain(lattice.lines_between(min.x, max.x));
    let ys = region.ys.iter().copied().chain(lattice.lines_between(min.y, max.y));
    let mut marks: Vec<Point> = xs.map(|x| point(x, min.y)).chain(ys.map(|y| point(min.x, y))).collect();
    marks.extend(boxes.iter().filter(|&&b| region.encloses(b)).flat_map(|b| [b.min, b.max]));
    let [xs, ys] = Region::lines(&marks);
    let grid =
        Grid::new(ys.len() - 1, xs.len() - 1, &|row, column| region.contains(point(xs[column], ys[row + 1])));
    Region { grid, xs, ys }
}
