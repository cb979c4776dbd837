//! The TOML form of the comparison, and an example with sliders. Its numbers are invented.

use engine::{Param, Preset, Settings};
use text::fields::Fields;
use text::{InputError, plain};

use super::BreakEven;

pub const LARGEST: f64 = 1e12;
/// The least of an amount that must be positive.
pub const LEAST: f64 = 1e-9;

const SLIDERS: [Param; 4] = [
    Param::number("freight", "Freight rate α", 0.005, 0.05, 0.02),
    Param::number("interest", "Interest rate r", 0.0, 0.3, 0.1),
    Param::integer("life", "Life N, in years", 1, 60, 20),
    Param::number("investment", "Investment in the line a₁", 0.0, 600.0, 300.0),
];

pub const PRESETS: &[Preset] =
    &[Preset::generator("railway", "A railway or a power line", &SLIDERS, example)];

pub fn example(settings: &Settings) -> String {
    let [alpha, r, life, a1] = SLIDERS.map(|slider| plain(settings.number(&slider)));
    format!(
        "problem = \"break-even\"\nE = 1000 # energy a year\nr = {r} # interest rate\nN = {life} # life in years\n\n\
         # Coal, of calorific value x\nalpha = {alpha} # freight per tonne and km\nbeta = 0.0001 # share lost per km\n\
         c0 = 0.01 # a tonne costs c0 x\nt0 = 2400 # a unit of energy takes t0 / x tonnes\n\
         a2 = 200 # investment per km\nu = 4 # upkeep per km\n\n\
         # Power\nlambda = 0.0001 # share lost per km\nd = 40 # price\na1 = {a1} # investment per km\nmu = 6 # upkeep per km\n"
    )
}

pub fn read(text: &str) -> Result<BreakEven, InputError> {
    let names = ["alpha", "beta", "c0", "t0", "E", "r", "N", "a1", "a2", "lambda", "d", "mu", "u"];
    let fields = Fields::read(text, &names)?;
    let amount = |name: &str| fields.get(name)?.within(0.0, LARGEST);
    let positive = |name: &str| fields.get(name)?.within(LEAST, LARGEST);
    let r = fields.get("r")?.within(0.0, 10.0)?;
    let life = fields.get("N")?.within(1.0, 1000.0)?;
    // The capital recovery factor r / (1 − (1 + r)^−N), in a form that keeps its digits as r nears 0.
    let recovery = if r > 0.0 { r / -(-life * r.ln_1p()).exp_m1() } else { 1.0 / life };
    let rate = positive("alpha")?;
    let upkeep = amount("mu")?;
    let energy = positive("E")?;
    let capital = recovery * (amount("a1")? - amount("a2")?);
    Ok(BreakEven {
        freight: rate * positive("t0")? * energy,
        loss: amount("beta")? * amount("c0")? * positive("t0")? * energy,
        wire: capital + amount("lambda")? * amount("d")? * energy + upkeep - amount("u")?,
        rate,
        upkeep,
        text: text.into(),
    })
}
