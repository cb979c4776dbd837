//! The TOML of an instance: one of `f`, `T` and `f0` with `constraints_le_0`, and then `lambda`, `x0` and `p0`.

use text::fields::{Field, Fields};
use text::formula::{Formula, coordinates};
use text::{InputError, tuple};

use super::{Proximal, Task};

const MAX_SIZE: usize = 3;
const MAX_CONSTRAINTS: usize = 12;

pub fn read(text: &str) -> Result<Proximal, InputError> {
    let fields = Fields::read(text, &["f", "T", "f0", "constraints_le_0", "lambda", "x0", "p0"])?;
    let mut given = ["f", "f0", "T"].into_iter().filter_map(|key| fields.find(key));
    let main = given.next().map_or_else(|| fields.get("f"), Ok)?;
    if let Some(second) = given.next() {
        return Err(second.error("is one too many: give only one of f, f0 and T"));
    }
    let map = fields.find("T").map(|field| field.list(1, MAX_SIZE)).transpose()?;
    let constraints = match fields.find("constraints_le_0") {
        Some(field) if map.is_some() => return Err(field.error("needs a function f0, not a map T")),
        Some(field) => field.list(0, MAX_CONSTRAINTS)?,
        None => &[],
    };
    let x0 = match (fields.find("x0"), map) {
        (Some(field), Some(map)) => field.numbers(map.len(), map.len())?,
        (Some(field), None) => field.number().map(|x| vec![x]).or_else(|_| field.numbers(1, MAX_SIZE))?,
        (None, Some(map)) => vec![1.0; map.len()],
        (None, None) => {
            let fits =
                |&n: &usize| constraints.iter().chain([main]).all(|f| f.formula(&coordinates(n)).is_ok());
            vec![1.0; (1..MAX_SIZE).find(fits).unwrap_or(MAX_SIZE)]
        }
    };
    let formula = |field: &Field| {
        let formula = field.formula(&coordinates(x0.len()))?;
        let is_defined = formula.value(&x0).is_finite();
        if is_defined {
            Ok(formula)
        } else {
            Err(field.error(&format!("has no finite value at x0 = {}", tuple(&x0))))
        }
    };
    let formulas = |fields: &[Field]| fields.iter().map(formula).collect::<Result<Vec<_>, _>>();
    let m = constraints.len();
    let multipliers =
        |field: &Field| field.list(m, m)?.iter().map(|p| p.within(0.0, super::LARGEST_MULTIPLIER)).collect();
    let task = match map {
        Some(map) => Task::FindZero(formulas(map)?),
        None => Task::Minimise(formula(main)?),
    };
    Ok(Proximal {
        source: text.into(),
        smoothness: task.smoothness(),
        task,
        constraints: formulas(constraints)?,
        lambda: step_sizes(fields.find("lambda"))?,
        p0: fields.find("p0").map_or(Ok(vec![1.0; m]), multipliers)?,
        x0,
        survey: <_>::default(),
        backdrop: <_>::default(),
    })
}

fn step_sizes(field: Option<&Field>) -> Result<Formula, InputError> {
    let Some(field) = field else {
        return Formula::parse("1", &[]).map_err(|mistake| InputError::new(mistake.message));
    };
    let lambda = field.formula(&["k".into()])?;
    let is_usable = super::LAMBDAS.contains(&lambda.value(&[1.0]));
    if is_usable { Ok(lambda) } else { Err(field.error("must be from 1e−9 to 1e9 at k = 1")) }
}
