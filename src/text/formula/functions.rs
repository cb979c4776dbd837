//! The functions and operators of the language.

use std::f64::consts::{LN_2, LN_10};

#[derive(Debug)]
pub struct Function {
    pub name: &'static str,
    pub value: fn(f64) -> f64,
    /// The first and second derivative, from the argument and the value.
    pub slopes: fn(f64, f64) -> [f64; 2],
}

const fn function(name: &'static str, value: fn(f64) -> f64, slopes: fn(f64, f64) -> [f64; 2]) -> Function {
    Function { name, value, slopes }
}

fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.signum() }
}

pub const NEGATE: Function = function("-", |x| -x, |_, _| [-1.0, 0.0]);
pub const RECIPROCAL: Function = function("1/", f64::recip, |_, y| [-y * y, 2.0 * y * y * y]);
pub const EXP: Function = function("exp", f64::exp, |_, y| [y, y]);
pub const LN: Function = function("ln", f64::ln, |x, _| [1.0 / x, -1.0 / (x * x)]);

pub const FUNCTIONS: &[Function] = &[
    EXP,
    LN,
    Function { name: "log", ..LN },
    function("log2", f64::log2, |x, _| [1.0 / (x * LN_2), -1.0 / (x * x * LN_2)]),
    function("log10", f64::log10, |x, _| [1.0 / (x * LN_10), -1.0 / (x * x * LN_10)]),
    function("sqrt", f64::sqrt, |x, y| [0.5 / y, -0.25 / (x * y)]),
    function("sin", f64::sin, |x, y| [x.cos(), -y]),
    function("cos", f64::cos, |x, y| [-x.sin(), -y]),
    function("tan", f64::tan, |_, y| [1.0 + y * y, 2.0 * y * (1.0 + y * y)]),
    function("asin", f64::asin, |x, _| [(1.0 - x * x).powf(-0.5), x * (1.0 - x * x).powf(-1.5)]),
    function("acos", f64::acos, |x, _| [-(1.0 - x * x).powf(-0.5), -x * (1.0 - x * x).powf(-1.5)]),
    function("atan", f64::atan, |x, _| [1.0 / (1.0 + x * x), -2.0 * x / (1.0 + x * x).powi(2)]),
    function("sinh", f64::sinh, |x, y| [x.cosh(), y]),
    function("cosh", f64::cosh, |x, y| [x.sinh(), y]),
    function("tanh", f64::tanh, |_, y| [1.0 - y * y, -2.0 * y * (1.0 - y * y)]),
    function("abs", f64::abs, |x, _| [sign(x), 0.0]),
    function("sign", sign, |_, _| [0.0; 2]),
    function("floor", f64::floor, |_, _| [0.0; 2]),
    function("ceil", f64::ceil, |_, _| [0.0; 2]),
];
