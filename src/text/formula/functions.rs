//! The functions and operators of the language.

use std::f64::consts::{LN_2, LN_10};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Function {
    Negate,
    Reciprocal,
    Exp,
    Ln,
    Log2,
    Log10,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    Sign,
    Floor,
    Ceil,
}

/// Those that a formula can call, by name.
pub const FUNCTIONS: &[(&str, Function)] = &[
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log", Function::Ln),
    ("log2", Function::Log2),
    ("log10", Function::Log10),
    ("sqrt", Function::Sqrt),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("abs", Function::Abs),
    ("sign", Function::Sign),
    ("floor", Function::Floor),
    ("ceil", Function::Ceil),
];

impl Function {
    pub fn value(self, x: f64) -> f64 {
        match self {
            Self::Negate => -x,
            Self::Reciprocal => x.recip(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log2 => x.log2(),
            Self::Log10 => x.log10(),
            Self::Sqrt => x.sqrt(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Abs => x.abs(),
            Self::Sign if x == 0.0 => 0.0,
            Self::Sign => x.signum(),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
        }
    }

    /// The first and second derivative at `x`, where the value is `y`.
    pub fn slopes(self, x: f64, y: f64) -> [f64; 2] {
        match self {
            Self::Negate => [-1.0, 0.0],
            Self::Reciprocal => [-y * y, 2.0 * y * y * y],
            Self::Exp => [y, y],
            Self::Ln => [1.0 / x, -1.0 / (x * x)],
            Self::Log2 => [1.0 / (x * LN_2), -1.0 / (x * x * LN_2)],
            Self::Log10 => [1.0 / (x * LN_10), -1.0 / (x * x * LN_10)],
            Self::Sqrt => [0.5 / y, -0.25 / (x * y)],
            Self::Sin => [x.cos(), -y],
            Self::Cos => [-x.sin(), -y],
            Self::Tan => [1.0 + y * y, 2.0 * y * (1.0 + y * y)],
            Self::Asin => [(1.0 - x * x).powf(-0.5), x * (1.0 - x * x).powf(-1.5)],
            Self::Acos => [-(1.0 - x * x).powf(-0.5), -x * (1.0 - x * x).powf(-1.5)],
            Self::Atan => [1.0 / (1.0 + x * x), -2.0 * x / (1.0 + x * x).powi(2)],
            Self::Sinh => [x.cosh(), y],
            Self::Cosh => [x.sinh(), y],
            Self::Tanh => [1.0 - y * y, -2.0 * y * (1.0 - y * y)],
            Self::Abs => [Self::Sign.value(x), 0.0],
            Self::Sign | Self::Floor | Self::Ceil => [0.0; 2],
        }
    }
}
