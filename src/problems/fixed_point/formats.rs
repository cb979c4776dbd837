//! The TOML of an instance: `T` or `f` with a `box`, or an economy's `W`, `A` and `b`.

use math::random::Random;
use text::InputError;
use text::fields::{Field, Fields};
use text::formula::coordinates;

use super::economy::{self, Economy};
use super::{FixedPoint, Norm, Task, draw};

/// A side shorter than this share of its ends cannot be divided into cells.
const NARROWEST: f64 = 1e-9;
pub const MAX_SIZE: usize = 50;
const MAX_GOODS: usize = 12;
const MAX_TRADERS: usize = 20;
pub const AMOUNTS: [f64; 2] = [1e-6, 1e6];
pub const FARTHEST: f64 = 1e9;

pub fn read(text: &str) -> Result<FixedPoint, InputError> {
    let fields = Fields::read(text, &["T", "f", "box", "phi", "norm", "W", "A", "b"])?;
    let main = ["W", "T", "f"].into_iter().find(|key| fields.find(key).is_some()).unwrap_or("T");
    let field = fields.get(main)?;
    let foreign: &[&str] = match main {
        "W" => &["T", "f", "box", "phi", "norm"],
        "T" => &["f", "A", "b"],
        _ => &["phi", "norm", "A", "b"],
    };
    if let Some(stray) = foreign.iter().find_map(|key| fields.find(key)) {
        return Err(stray.error(&format!("does not go with {main}")));
    }
    let (task, sides) = match main {
        "W" => {
            let economy = read_economy(&fields)?;
            let sides = vec![economy::SIDE; economy.tastes[0].len() - 1];
            (Task::Economy(economy), sides)
        }
        "T" => {
            let entries =
                if field.text().is_ok() { std::slice::from_ref(field) } else { field.list(1, MAX_SIZE)? };
            let names = coordinates(entries.len());
            let map = entries.iter().map(|entry| entry.formula(&names)).collect::<Result<_, _>>()?;
            (Task::Map(map), read_box(fields.get("box")?, Some(entries.len()))?)
        }
        _ => {
            let sides = read_box(fields.get("box")?, None)?;
            (Task::Function(field.formula(&coordinates(sides.len()))?), sides)
        }
    };
    let norm = fields.find("norm").map_or(Ok(0), |field| field.choice(&["linf", "l1", "l2"]))?;
    let problem = FixedPoint {
        source: text.into(),
        task,
        phi: fields.find("phi").map(|field| field.formula(&coordinates(sides.len()))).transpose()?,
        sides,
        has_one_pair: fields.find("box").is_some_and(is_one_pair),
        norm: [Norm::Largest, Norm::Sum, Norm::Euclidean][norm],
        caristi: <_>::default(),
        is_contraction: <_>::default(),
        backdrop: <_>::default(),
    };
    let mut random = Random::new(1);
    let is_defined = (0..2000).any(|_| problem.value(&draw(&problem.sides, &mut random)).is_some());
    if is_defined {
        Ok(problem)
    } else {
        Err(field.error("has no finite value at any of 2,000 points of the box"))
    }
}

/// A pair [low, high] for each coordinate, or one pair for all.
fn read_box(field: &Field, size: Option<usize>) -> Result<Vec<[f64; 2]>, InputError> {
    let side = |field: &Field| {
        let ends = field.list(2, 2)?;
        let side = [ends[0].within(-FARTHEST, FARTHEST)?, ends[1].within(-FARTHEST, FARTHEST)?];
        if is_wide(side) {
            Ok(side)
        } else {
            Err(field.error("needs each low end clearly below its high end"))
        }
    };
    if is_one_pair(field) {
        return Ok(vec![side(field)?; size.unwrap_or(1)]);
    }
    field.list(size.unwrap_or(1), size.unwrap_or(MAX_SIZE))?.iter().map(side).collect()
}

fn is_one_pair(field: &Field) -> bool {
    field.list(1, MAX_SIZE).is_ok_and(|entries| entries[0].list(0, usize::MAX).is_err())
}

pub fn is_wide([low, high]: [f64; 2]) -> bool {
    high - low > NARROWEST * (1.0 + high.abs())
}

fn read_economy(fields: &Fields) -> Result<Economy, InputError> {
    let rows = fields.get("W")?.list(1, MAX_TRADERS)?;
    let (traders, goods) = (rows.len(), rows[0].list(2, MAX_GOODS)?.len());
    let row = |field: &Field, length: usize, [least, most]: [f64; 2]| -> Result<Vec<f64>, InputError> {
        field.list(length, length)?.iter().map(|entry| entry.within(least, most)).collect()
    };
    let matrix =
        |rows: &[Field]| rows.iter().map(|field| row(field, goods, AMOUNTS)).collect::<Result<_, _>>();
    Ok(Economy {
        endowments: matrix(rows)?,
        tastes: matrix(fields.get("A")?.list(traders, traders)?)?,
        elasticities: row(fields.get("b")?, traders, [0.001, 20.0])?,
    })
}
