//! The TOML of an instance: `A`, `b`, a table in `f` for each variable, and perhaps `start`.

use text::fields::{Field, Fields};
use text::{InputError, num};

use super::Monotropic;
use super::cost::{Cost, Piece};
use super::tableau::Tableau;

/// A slope may drop by this share of its terms at a breakpoint, as typed decimals do.
const ROUNDING: f64 = 1e-12;

pub const MAX_SIZE: usize = 100;
pub const MAX_PIECES: usize = 1000;
const MAX_NUMBER: f64 = 1e9;
/// Smaller entries of A, and smaller curvatures, would be lost beside the tolerances.
const MIN_NUMBER: f64 = 1e-9;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Monotropic, InputError> {
    let fields = Fields::read(text, &["A", "b", "f", "start"])?;
    let costs = fields.get("f")?.list(1, MAX_SIZE)?.iter().map(cost).collect::<Result<Vec<_>, _>>()?;
    let n = costs.len();
    let rows = fields.get("A")?.list(0, MAX_SIZE)?.iter();
    let a = rows.map(|row| each(row, n, &coefficient)).collect::<Result<Vec<_>, _>>()?;
    let b = each(fields.get("b")?, a.len(), &number)?;
    let start = fields.find("start").map_or(Ok(vec![0.0; n]), |start| each(start, n, &number))?;
    let tableau = Tableau::reduce(&a, &b, 0..n);
    let problem = Monotropic {
        optimum: <_>::default(),
        a,
        b,
        costs,
        start,
        tableau,
        text: text.into(),
        plane: <_>::default(),
    };
    if fields.find("start").is_some() && !problem.is_feasible(&problem.start(&<_>::default())) {
        warnings.push("The start is not feasible, so phase one sets out from it.".into());
    }
    Ok(problem)
}

fn each(
    list: &Field,
    length: usize,
    read: &dyn Fn(&Field) -> Result<f64, InputError>,
) -> Result<Vec<f64>, InputError> {
    list.list(length, length)?.iter().map(read).collect()
}

fn number(field: &Field) -> Result<f64, InputError> {
    field.within(-MAX_NUMBER, MAX_NUMBER)
}

fn coefficient(field: &Field) -> Result<f64, InputError> {
    let value = number(field)?;
    let is_usable = value == 0.0 || value.abs() >= MIN_NUMBER;
    if is_usable { Ok(value) } else { Err(field.error("must be 0 or at least 1e−9 in size")) }
}

fn cost(field: &Field) -> Result<Cost, InputError> {
    let fields = field.fields(&["breakpoints", "p", "q", "r"])?;
    let listed = fields.get("breakpoints")?.list(2, MAX_PIECES + 1)?;
    let mut breaks: Vec<f64> = Vec::new();
    for field in listed {
        let value = field.bound().and_then(|c| if c.is_finite() { number(field) } else { Ok(c) })?;
        let is_fixed = listed.len() == 2 && value.is_finite() && breaks.last() == Some(&value);
        if !is_fixed && breaks.last().is_some_and(|&last| value - last < MIN_NUMBER || value == last) {
            return Err(field.error("must rise from each entry to the next"));
        }
        breaks.push(value);
    }
    let k = breaks.len() - 1;
    let curvature = |field: &Field| match coefficient(field)? {
        p if p < 0.0 => Err(field.error("must not be negative, or the cost is not convex")),
        p => Ok(p),
    };
    let p = each(fields.get("p")?, k, &curvature)?;
    let q = each(fields.get("q")?, k, &number)?;
    let r = fields.number_or("r", 0.0, -MAX_NUMBER, MAX_NUMBER)?;
    let pieces: Vec<Piece> = p.into_iter().zip(q).map(|(p, q)| Piece { p, q, r }).collect();
    for ((pair, &c), field) in pieces.windows(2).zip(&breaks[1..]).zip(&fields.get("q")?.list(k, k)?[1..]) {
        let (left, right) = (pair[0].slope(c), pair[1].slope(c));
        if left - right > ROUNDING * (pair[0].magnitude(c) + pair[1].magnitude(c)) {
            let [left, right, c] = [left, right, c].map(num);
            return Err(field.error(&format!(
                "drops the slope from {left} to {right} at {c}, so the cost is not convex"
            )));
        }
    }
    Ok(Cost::new(breaks, pieces))
}
