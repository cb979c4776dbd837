//! The reader's own cover, and how it compares.

use engine::{Change, Param, Settings};
use math::geometry::{Point, Rect, rect};
use text::count;

use super::{Block, Cover};

pub const ATTEMPT: Param = Param::text("attempt", "Your cover")
    .help("The rectangles drawn by hand, each as x0 y0 x1 y1.")
    .view_only();

const MAX_RECTANGLES: usize = 1000;

pub struct Attempt<'a> {
    cover: &'a Cover,
    pub boxes: Vec<Rect>,
}

impl<'a> Attempt<'a> {
    pub fn new(cover: &'a Cover, settings: &Settings) -> Self {
        let numbers = settings.numbers(&ATTEMPT).unwrap_or_default();
        let boxes = numbers.chunks_exact(4).take(MAX_RECTANGLES).map(|n| rect(n[0], n[1], n[2], n[3]));
        Self { cover, boxes: boxes.filter(|b| b.width() > 0.0 && b.height() > 0.0).collect() }
    }

    pub fn change(&self) -> Change {
        let numbers = |b: &Rect| format!("{} {} {} {}", b.min.x, b.min.y, b.max.x, b.max.y);
        Change::set(&ATTEMPT, self.boxes.iter().map(numbers).collect::<Vec<_>>().join(", "))
    }

    /// The boxes that leave the polygon.
    pub fn strays(&self) -> Vec<Rect> {
        self.boxes.iter().copied().filter(|&b| !self.cover.region.encloses(b)).collect()
    }

    /// The whole cells within each of the other boxes. An edit of the polygon can leave a box out of line with them.
    pub fn blocks(&self) -> Vec<Block> {
        let region = &self.cover.region;
        let block = |&Rect { min, max }: &Rect| {
            let rows =
                region.ys.partition_point(|&y| y > max.y)..region.ys.partition_point(|&y| y >= min.y) - 1;
            let columns =
                region.xs.partition_point(|&x| x < min.x)..region.xs.partition_point(|&x| x <= max.x) - 1;
            (!rows.is_empty() && !columns.is_empty()).then(|| Block::new(rows, columns))
        };
        self.boxes.iter().filter(|&&b| region.encloses(b)).filter_map(block).collect()
    }

    /// Adds the box of cells between two points.
    pub fn draw(&mut self, from: Point, to: Point) {
        let region = &self.cover.region;
        if region.grid.rows == 0 || region.grid.columns == 0 {
            return;
        }
        let cell = |p: Point| {
            let row = region.ys.partition_point(|&y| y > p.y).clamp(1, region.grid.rows);
            Block::cell(row - 1, region.xs.partition_point(|&x| x <= p.x).clamp(1, region.grid.columns) - 1)
        };
        self.boxes.push(region.rect(cell(from).hull(cell(to))));
    }

    /// Removes the newest box at a point. If there is none, adds the maximal rectangle there that gains most.
    pub fn click(&mut self, at: Point) {
        if let Some(place) = self.boxes.iter().rposition(|b| b.contains(at)) {
            self.boxes.remove(place);
            return;
        }
        let (region, missed) = (&self.cover.region, self.cover.elements.missed_by(&self.blocks()));
        let around = self.cover.maximal.iter().filter(|&&block| region.rect(block).contains(at));
        let best = around.max_by_key(|&&block| missed.iter().filter(|e| e.reach.overlaps(block)).count());
        self.boxes.extend(best.map(|&block| region.rect(block)));
    }

    /// Whether it is a cover, and a sentence on how it is doing.
    pub fn verdict(&self) -> (bool, String) {
        let (size, missed) = (self.boxes.len(), self.cover.elements.missed_by(&self.blocks()).len());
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
}
