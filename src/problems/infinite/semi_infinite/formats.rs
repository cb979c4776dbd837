//! The TOML of an instance: `c`, `a`, `b` and `T`, and then `t1` and `delta`.

use text::fields::Fields;
use text::{InputError, plain};

use super::SemiInfinite;
use crate::index::Interval;
use crate::rows::Rows;

pub fn read(text: &str) -> Result<SemiInfinite, InputError> {
    let fields = Fields::read(text, &["c", "a", "b", "T", "t1", "delta"])?;
    let interval = Interval::read(fields.get("T")?)?;
    let rows = Rows::read(&fields, interval, -1.0)?;
    let costs = fields.get("c")?.list(rows.a.len(), rows.a.len())?;
    Ok(SemiInfinite {
        source: text.into(),
        c: costs.iter().map(|cost| cost.within(-1e9, 1e9)).collect::<Result<_, _>>()?,
        rows,
        t1: fields.number_or("t1", (interval.low + interval.high) / 2.0, interval.low, interval.high)?,
        delta: fields.number_or("delta", 1e-6, 1e-7, 0.1)?,
        optimum: <_>::default(),
    })
}

/// The entries of `a` and `c` that ask for the polynomial with `n` coefficients and the least area.
pub fn polynomial(n: usize, interval: Interval) -> [Vec<String>; 2] {
    let list = |entry: &dyn Fn(usize) -> String| (1..=n).map(entry).collect();
    let power = |j: usize| match j {
        1 => "\"1\"".into(),
        2 => "\"t\"".into(),
        _ => format!("\"t^{}\"", j - 1),
    };
    let area = |j: usize| {
        let rise = plain(interval.high.powi(j as i32) - interval.low.powi(j as i32));
        if j == 1 { rise } else { format!("\"{rise}/{j}\"") }
    };
    [list(&power), list(&area)]
}
