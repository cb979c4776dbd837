//! The greatest common divisor by Lehmer's method. Arithmetic on fractions spends nearly all its time here, and the
//! library's own method, which goes bit by bit, takes several times as long.
//!
//! Source: Knuth, *The Art of Computer Programming*, section 4.5.2, Algorithm L.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};

/// So many leading bits leave room for the cofactors in 64.
const LEADING_BITS: u64 = 62;

/// It is never negative.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (larger, smaller) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    let mut larger = larger.abs();
    let mut smaller = smaller.abs();
    while smaller.sign() != Sign::NoSign {
        let shift = larger.bits().saturating_sub(LEADING_BITS);
        let [x, y] = [&larger, &smaller].map(|number| (number >> shift).to_i64().unwrap_or(0));
        if shift == 0 {
            return num_integer::gcd(x, y).into();
        }
        let combined = |[p, q]: [i64; 2]| &(&larger * &BigInt::from(p)) + &(&smaller * &BigInt::from(q));
        (larger, smaller) = match cofactors(x, y) {
            [[_, 0], _] => (smaller.clone(), &larger % &smaller),
            [first, second] => (combined(first), combined(second)),
        };
    }
    larger
}

/// The matrix of as many of Euclid's steps as the leading bits `x` and `y` are sure to share with the whole numbers.
fn cofactors(mut x: i64, mut y: i64) -> [[i64; 2]; 2] {
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while let Some(quotient) =
        (x + a).checked_div(y + c).filter(|&own| Some(own) == (x + b).checked_div(y + d))
    {
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    [[a, b], [c, d]]
}

#[cfg(test)]
mod tests {
    use math::random::Random;
    use num_integer::Integer;

    use super::*;

    #[test]
    fn it_agrees_with_the_library() {
        let mut random = Random::new(1);
        let mut number = || {
            let factors: Vec<i64> = (0..random.below(12)).map(|_| random.below(1 << 30) as i64 - 9).collect();
            factors.iter().fold(BigInt::from(random.below(5)), |product, factor| product * factor)
        };
        for _ in 0..2000 {
            let [a, b, common] = [number(), -number(), number()];
            let [a, b] = [a * &common, b * &common];
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }
}
