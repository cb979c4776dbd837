//! The letters and terms on the screen, and the things in the picture that they stand for.

use engine::Symbol;
use scene::Key;

/// The two costs share their kinds with their handles, which are named after the fields that they change.
pub const HAULING: Key = Key::new("alpha", 0);
pub const WIRE: Key = Key::new("mu", 0);
pub const BRACKET: Key = Key::new("bracket", 0);
pub const TRIAL: Key = Key::new("trial", 0);
/// The crossing, and the two sides of it.
pub const CROSSING: Key = Key::new("crossing", 0);

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The coal's calorific value."),
    Symbol::new("calorific value", "How much heat a kilogram of the coal gives. Rich coal has a high one."),
    Symbol::new("f", "f(x) is the yearly cost, per km, of hauling the coal by rail.").shown_as(HAULING),
    Symbol::new("R", "The yearly cost, per km, of a power line in place of the railway.").shown_as(WIRE),
    Symbol::new("x₀", "The break-even point, at which the two costs are equal.").shown_as(CROSSING),
    Symbol::new("bracket", "An interval that is known to hold the break-even point.").shown_as(BRACKET),
    Symbol::new("l", "The low end of the bracket, where the wire is cheaper.").shown_as(BRACKET),
    Symbol::new("h", "The high end of the bracket, where hauling is cheaper.").shown_as(BRACKET),
    Symbol::new("α", "The price of hauling one tonne for one km."),
    Symbol::new("r", "The yearly interest on the investments."),
    Symbol::new("N", "The years over which the investments are repaid."),
    Symbol::new("a₁", "The cost of building one km of power line."),
    Symbol::new("comparison", "The unit of work: comparing the two costs at one calorific value."),
];
