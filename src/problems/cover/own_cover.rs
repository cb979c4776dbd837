//! An [`Attempt`] as the reader's solution, which she may also hand in.

use engine::{Change, Judgement, Picture, Settings};
use math::geometry::{Point, Rect, point};
use scene::Gesture;
use text::points::MAX_COORDINATE;
use text::{Given, InputError, Word, count};

use super::attempt::{Attempt, MAX_RECTANGLES};
use super::{Cover, view};

struct OwnCover<'a> {
    cover: &'a Cover,
    attempt: Attempt<'a>,
}

/// Reads two opposite corners for each rectangle, or the GeoJSON that is exported.
pub fn read<'a>(
    cover: &'a Cover,
    text: &str,
    _: &'a Settings,
) -> Result<Box<dyn engine::Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let records = match given.has("features") {
        true => given.groups("features")?.into_iter().map(coordinates).collect(),
        false => given.records("rectangles", &["x0", "y0", "x1", "y1"])?,
    };
    if records.len() > MAX_RECTANGLES {
        return Err(given.error(format!("A cover may have {}.", count(MAX_RECTANGLES, "rectangle"))));
    }
    let rectangle = |words: &Vec<Word>| {
        let numbers: Vec<f64> =
            words.iter().map(|word| word.number_within(MAX_COORDINATE)).collect::<Result<_, _>>()?;
        let corners: Vec<Point> = numbers.chunks_exact(2).map(|pair| point(pair[0], pair[1])).collect();
        let around = Rect::around(corners.iter().copied());
        let is_upright = corners.iter().all(|corner| around.corners().contains(corner));
        match words.first() {
            Some(_) if is_upright && around.width() > 0.0 && around.height() > 0.0 => Ok(around),
            Some(first) => Err(first.error("This is no upright rectangle with an area.")),
            None => Err(given.error("A feature has no coordinates.")),
        }
    };
    let boxes = records.iter().map(rectangle).collect::<Result<_, _>>()?;
    Ok(Box::new(OwnCover { cover, attempt: Attempt::of(cover, boxes) }))
}

fn coordinates(feature: Vec<Word>) -> Vec<Word> {
    let onwards = feature.into_iter().skip_while(|word| word.text != "coordinates").skip(1);
    onwards.take_while(|word| word.number().is_ok()).collect()
}

impl engine::Attempt for OwnCover<'_> {
    fn judge(&self) -> Judgement {
        let (is_valid, _) = self.attempt.verdict();
        Judgement { is_valid, objective: self.attempt.boxes.len() as f64, remark: self.attempt.remark() }
    }

    fn picture(&self) -> Picture {
        view::attempt(self.cover, &self.attempt)
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut next = Attempt::of(self.cover, self.attempt.boxes.clone());
        next.apply(gesture);
        let written = |b: &Rect| format!("[{}, {}, {}, {}]", b.min.x, b.min.y, b.max.x, b.max.y);
        let rectangles: Vec<String> = next.boxes.iter().map(written).collect();
        Some(Change::solution(format!("{{\"rectangles\": [{}]}}", rectangles.join(", "))))
    }
}
