//! Numbers as people like to read them.

/// Four significant digits: the way every caption, label and table shows a number.
pub fn num(value: f64) -> String {
    digits(value, 4)
}

/// At most `significant` digits (but all of a whole part), with a true minus sign.
pub fn digits(value: f64, significant: usize) -> String {
    if value.is_nan() {
        return "undefined".into();
    }
    let text = if value.is_infinite() {
        format!("{value}").replace("inf", "∞")
    } else {
        ascii(value, significant)
    };
    text.replace('-', "−")
}

/// A number for an instance's text: ASCII, and free of the noise in the last digits.
pub fn plain(value: f64) -> String {
    if value.is_finite() { ascii(value, 14) } else { value.to_string() }
}

fn ascii(value: f64, significant: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let magnitude = value.abs().log10().floor() as i32;
    if (-3..=significant.max(8) as i32).contains(&magnitude) {
        let decimals = (significant as i32 - 1 - magnitude).max(0) as usize;
        return without_trailing_zeros(&format!("{value:.decimals$}")).to_owned();
    }
    let decimals = significant.saturating_sub(1);
    let scientific = format!("{value:.decimals$e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    format!("{}e{exponent}", without_trailing_zeros(mantissa))
}

fn without_trailing_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}

/// "1 wall", "12,000 walls". Give an irregular plural after a bar: "vertex|vertices".
pub fn count(n: usize, noun: &str) -> String {
    let mut figure = n.to_string();
    for comma in (1..figure.len()).rev().skip(2).step_by(3) {
        figure.insert(comma, ',');
    }
    match (noun.split_once('|'), n) {
        (Some((one, _)), 1) => format!("{figure} {one}"),
        (Some((_, many)), _) => format!("{figure} {many}"),
        (None, 1) => format!("{figure} {noun}"),
        (None, _) => format!("{figure} {noun}s"),
    }
}

/// "₁₂" for 12.
pub fn subscript(n: usize) -> String {
    n.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_exact_where_it_matters() {
        let shown =
            [0.0, -0.0, 7.99999999, -1234.56, 225494.96, 0.0012344, 1.5e-7, 1e300, f64::INFINITY].map(num);
        assert_eq!(shown, ["0", "0", "8", "−1235", "225495", "0.001234", "1.5e−7", "1e300", "∞"]);
        assert_eq!([0.1 + 0.2, -2.5e-9].map(plain), ["0.3", "-2.5e-9"]);
    }

    #[test]
    fn counts_agree_with_their_nouns() {
        assert_eq!([1, 999, 1_234_567].map(|n| count(n, "step")), ["1 step", "999 steps", "1,234,567 steps"]);
        assert_eq!(count(2, "vertex|vertices"), "2 vertices");
    }
}
