//! Numbers as people like to read them.

/// Four significant digits: the way every caption, label and table shows a number.
pub fn num(value: f64) -> String {
    digits(value, 4)
}

/// At most `significant` digits (but all of a whole part), with a true minus sign.
pub fn digits(value: f64, significant: usize) -> String {
    if value.is_finite() {
        return written(value, significant, '−');
    }
    match value {
        f64::INFINITY => "∞",
        f64::NEG_INFINITY => "−∞",
        _ => "undefined",
    }
    .into()
}

/// A number for an instance's text: ASCII, and free of the noise in the last digits.
pub fn plain(value: f64) -> String {
    if value.is_finite() { written(value, 14, '-') } else { value.to_string() }
}

/// Works on whole numbers: a run fills its tables with thousands of numbers, and `format!` would take most of its time.
fn written(value: f64, significant: usize, minus: char) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let mut text = String::with_capacity(24);
    text.extend((value < 0.0).then_some(minus));
    // In two halves, since a single power of ten may overflow.
    let shifted = |by: i32| (value.abs() * 10f64.powi(by / 2) * 10f64.powi(by - by / 2)).round() as u64;
    let (magnitude, last) = (value.abs().log10().floor() as i32, significant.clamp(1, 15) as i32 - 1);
    if (-3..=(last + 1).max(8)).contains(&magnitude) {
        let decimals = (last - magnitude).max(0);
        push_decimal(&mut text, shifted(decimals), decimals);
        return text;
    }
    let exponent = magnitude + i32::from(shifted(last - magnitude) >= 10u64.pow(last as u32 + 1));
    push_decimal(&mut text, shifted(last - exponent), last);
    text.push('e');
    text.extend((exponent < 0).then_some(minus));
    push_decimal(&mut text, exponent.unsigned_abs().into(), 0);
    text
}

/// Appends `whole` / 10^`decimals`, without trailing zeros after the point.
fn push_decimal(text: &mut String, mut whole: u64, mut decimals: i32) {
    while decimals > 0 && whole.is_multiple_of(10) {
        (whole, decimals) = (whole / 10, decimals - 1);
    }
    for place in (0..=decimals.max(whole.max(1).ilog10() as i32)).rev() {
        text.extend((place == decimals - 1).then_some('.'));
        text.push(char::from(b'0' + (whole / 10u64.pow(place as u32) % 10) as u8));
    }
}

/// "1 wall", "12,000 walls". Give an irregular plural after a bar: "vertex|vertices".
pub fn count(n: usize, noun: &str) -> String {
    let mut figure = n.to_string();
    for comma in (1..figure.len()).rev().skip(2).step_by(3) {
        figure.insert(comma, ',');
    }
    match n {
        1 => format!("{figure} {}", noun.split('|').next().unwrap_or(noun)),
        _ => format!("{figure} {}", plural(noun)),
    }
}

/// The plural of a noun that is given as for [`count`].
pub fn plural(noun: &str) -> String {
    noun.split_once('|').map_or_else(|| format!("{noun}s"), |(_, many)| many.into())
}

/// As [`count`], but "no walls" for 0.
pub fn count_or_no(n: usize, noun: &str) -> String {
    if n == 0 { count(0, noun).replacen('0', "no", 1) } else { count(n, noun) }
}

/// "(1.5, −2)". A single number stands bare, and a long list is cut short.
pub fn tuple(values: &[f64]) -> String {
    let shown = values.iter().take(5).map(|&value| num(value)).collect::<Vec<_>>().join(", ");
    match values.len() {
        1 => shown,
        0..=5 => format!("({shown})"),
        _ => format!("({shown}, …)"),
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
    fn numbers_round_as_the_standard_library_rounds_them() {
        let mut random = math::random::Random::new(1);
        let values = (0..2000).map(|_| random.between(-1.0, 1.0) * 10f64.powf(random.between(-300.0, 4.0)));
        for value in values.chain([9.9996e-7, 0.00099996, 9999.6]) {
            assert_eq!(
                num(value).replace('−', "-").parse::<f64>(),
                format!("{value:.3e}").parse(),
                "{value}"
            );
        }
    }

    #[test]
    fn counts_agree_with_their_nouns() {
        assert_eq!([1, 999, 1_234_567].map(|n| count(n, "step")), ["1 step", "999 steps", "1,234,567 steps"]);
        assert_eq!(count(2, "vertex|vertices"), "2 vertices");
        assert_eq!([0, 10].map(|n| count_or_no(n, "vertex|vertices")), ["no vertices", "10 vertices"]);
    }
}
