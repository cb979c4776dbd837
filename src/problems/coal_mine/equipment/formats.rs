//! The TOML form of a purchasing problem.

use text::InputError;
use text::fields::Fields;

use super::{Equipment, Order};

pub const LARGEST: f64 = 1e9;

pub fn read(text: &str) -> Result<Equipment, InputError> {
    let fields = Fields::read(text, &["lambda", "mu", "rho", "alpha", "beta", "a", "b"])?;
    let needs = fields
        .get("a")?
        .list(1, 10)?
        .iter()
        .map(|need| need.within(0.0, LARGEST))
        .collect::<Result<Vec<_>, _>>()?;
    let (types, periods) = (fields.get("lambda")?.list(1, 6)?.len(), needs.len());
    let mut orders = Vec::new();
    for (i, j) in (0..types * periods).map(|k| (k / periods, k % periods)) {
        let row = |name: &str| Ok::<_, InputError>(&fields.get(name)?.list(types, types)?[i]);
        let cell = |name: &str| Ok::<_, InputError>(&row(name)?.list(periods, periods)?[j]);
        // One number may stand for all the periods.
        let term = |name: &str| if row(name)?.list(0, usize::MAX).is_ok() { cell(name) } else { row(name) };
        let least = term("alpha")?.whole(0, 1000)?;
        orders.push(Order {
            price: cell("lambda")?.within(0.0, LARGEST)?,
            benefit: cell("mu")?.within(0.0, LARGEST)?,
            survival: term("rho")?.within(0.0, 1.0)?,
            least: least.max(1) as f64,
            most: term("beta")?.whole(least, 1000)? as f64,
        });
    }
    Ok(Equipment { orders, needs, budget: fields.get("b")?.within(0.0, LARGEST)?, text: text.into() })
}
