//! The TOML of an instance: `M`, `q` and an optional start `x0`.

use text::InputError;
use text::fields::Fields;

use super::Lcp;
use super::relaxation::Balanced;

pub const MAX_SIZE: usize = 100;

pub fn read(text: &str) -> Result<Lcp, InputError> {
    let fields = Fields::read(text, &["M", "q", "x0"])?;
    let q = fields.get("q")?.numbers(1, MAX_SIZE)?;
    let n = q.len();
    let m = fields.get("M")?.matrix(n, n, n)?;
    Ok(Lcp {
        source: text.into(),
        balanced: Balanced::of(&m, &q),
        m,
        q,
        x0: fields.find("x0").map(|field| field.numbers(n, n)).transpose()?,
        centre: <_>::default(),
        kind: <_>::default(),
        backdrop: <_>::default(),
    })
}
