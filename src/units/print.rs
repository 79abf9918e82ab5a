//! Numbers for people to read: three significant digits and a fitting unit.

use super::{DAY, SECOND, YEAR};
use crate::numeric::Wide;
use crate::numeric::stats::Tally;

/// Someone's text, shortened and made safe for a terminal, to be quoted in a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!(
        "“{shown}{}”",
        if text.chars().nth(60).is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// The same for a path, whose end says more than its start.
pub fn quoted_path(path: &str) -> String {
    match path.char_indices().nth_back(58) {
        Some((start, _)) if start > 0 => quoted(&format!("…{}", &path[start..])),
        _ => quoted(path),
    }
}

/// A whole number with its thousands marked.
pub fn count(value: f64) -> String {
    let digits = format!("{:.0}", value.abs());
    let mut text = String::from(if value <= -0.5 { "−" } else { "" });
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

pub fn power_of_ten(exponent: i64) -> String {
    let raised = |digit: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹"
            .chars()
            .nth(digit.to_digit(10).unwrap_or(10) as usize)
            .unwrap_or('⁻')
    };
    format!(
        "10{}",
        exponent.to_string().chars().map(raised).collect::<String>()
    )
}

/// The leading digits, rounded and from 1 to 10, and the power of ten of a non-zero value.
fn scientific(value: Wide, digits: i32) -> (f64, i64) {
    let exponent = value.abs().log10().floor();
    let unit = 10_f64.powi(digits - 1);
    let mantissa = ((value.abs() / Wide::from_log10(exponent)).to_f64() * unit).round() / unit;
    if mantissa >= 10.0 {
        (1.0, exponent as i64 + 1)
    } else {
        (mantissa, exponent as i64)
    }
}

fn without_trailing_zeros(value: f64, decimals: i64) -> String {
    let text = format!("{value:.*}", decimals.max(0) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

pub fn significant(value: impl Into<Wide>, digits: i32) -> String {
    let value = value.into();
    if value.is_zero() {
        return "0".into();
    }
    let sign = if value < Wide::ZERO { "−" } else { "" };
    let (mantissa, exponent) = scientific(value, digits);
    let rounded = mantissa * 10_f64.powi(exponent.clamp(-9, 9) as i32);
    let size = match exponent {
        -4..=2 => without_trailing_zeros(rounded, i64::from(digits) - 1 - exponent),
        3..=6 => count(rounded),
        _ if mantissa == 1.0 => power_of_ten(exponent),
        _ => format!("{mantissa}\u{a0}×\u{a0}{}", power_of_ten(exponent)),
    };
    format!("{sign}{size}")
}

pub fn number(value: impl Into<Wide>) -> String {
    significant(value, 3)
}

/// For programs and spreadsheets: every digit, and an exponent that may be past the range of an
/// `f64`.
pub fn exact(value: impl Into<Wide>) -> String {
    let value = value.into();
    match value.in_range() {
        Some(plain) if plain == 0.0 || (1e-5..1e16).contains(&plain.abs()) => plain.to_string(),
        Some(plain) => format!("{plain:e}"),
        None => {
            let (mantissa, exponent) = scientific(value, 11);
            format!("{mantissa}e{exponent}")
        }
    }
}

/// A value as it would be typed, to `digits` significant digits.
pub fn typed(value: f64, digits: usize) -> String {
    exact(format!("{value:.*e}", digits - 1).parse().unwrap_or(value))
}

/// A probability: a percentage while that is easy to read, with enough digits that it never rounds
/// to 100%.
pub fn chance(value: impl Into<Wide>) -> String {
    let value = value.into();
    match value.to_f64() {
        _ if value.is_zero() => "0".into(),
        ..1e-4 => number(value),
        plain @ ..0.99 => format!("{}%", number(plain * 100.0)),
        plain @ ..0.999_999 => format!(
            "{}%",
            without_trailing_zeros(plain * 100.0, -(1.0 - plain).log10() as i64)
        ),
        _ => "over 99.9999%".into(),
    }
}

/// The way to write each of some chances that stand side by side, so that all are in one notation.
pub fn alike(chances: &[Wide]) -> fn(Wide) -> String {
    let is_tiny = |chance: &Wide| !chance.is_zero() && chance.to_f64() < 1e-4;
    if chances.iter().any(is_tiny) {
        in_powers
    } else {
        chance
    }
}

/// As a power of ten, unless it is so near 1 that it reads better without.
fn in_powers(value: Wide) -> String {
    match scientific(value, 3) {
        _ if value.is_zero() => "0".into(),
        (_, -1..) => number(value),
        (1.0, exponent) => power_of_ten(exponent),
        (mantissa, exponent) => format!("{mantissa}\u{a0}×\u{a0}{}", power_of_ten(exponent)),
    }
}

/// A sample's mean, with its 95% margin if it has one.
pub fn estimate(tally: &Tally) -> String {
    match tally.margin().filter(|&margin| margin > 0.0) {
        Some(margin) => format!("{} ± {}", number(tally.mean), significant(margin, 2)),
        None => number(tally.mean),
    }
}

/// The number of nines in one minus a small probability.
pub fn nines(failure: Wide) -> String {
    format!("{:.1} nines", failure.log10().abs())
}

/// "1 block in 28", or "58% of blocks".
pub fn odds(probability: Wide, thing: &str) -> String {
    if probability.to_f64() > 0.2 {
        return format!("{} of {thing}s", chance(probability));
    }
    format!("1 {thing} in {}", one_in(probability))
}

/// The "28" or "3.1 million" of "1 in …".
pub fn one_in(probability: Wide) -> String {
    let one_in = Wide::ONE / probability;
    let named = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")]
        .into_iter()
        .find(|&(size, _)| (size..1000.0 * size).contains(&one_in.to_f64()));
    match named {
        Some((size, name)) => format!("{} {name}", significant(one_in / size, 2)),
        None => significant(one_in, 2),
    }
}

/// "1 day", "2.5 days".
pub fn plural(value: impl Into<Wide>, noun: &str) -> String {
    let text = number(value);
    format!("{text} {noun}{}", if text == "1" { "" } else { "s" })
}

pub fn duration(hours: impl Into<Wide>) -> String {
    let hours = hours.into();
    let (size, name) = match hours.to_f64() * (1.0 + 1e-9) {
        YEAR.. => (YEAR, "year"),
        DAY.. => (DAY, "day"),
        1.0.. => (1.0, "hour"),
        plain if plain >= 120.0 * SECOND => (60.0 * SECOND, "minute"),
        _ => (SECOND, "second"),
    };
    plural(hours / size, name)
}

/// A duration inside a sentence: "a year", "3 days".
pub fn span(hours: f64) -> String {
    match duration(hours).split_once(' ') {
        Some(("1", "hour")) => "an hour".into(),
        Some(("1", name)) => format!("a {name}"),
        _ => duration(hours),
    }
}

fn with_prefix(value: f64, unit: &str) -> String {
    let thousands = ((value.abs() * 1.0005).log10() / 3.0)
        .floor()
        .clamp(0.0, 5.0);
    format!(
        "{}\u{a0}{}{unit}",
        number(value / 1000_f64.powf(thousands)),
        ["", "k", "M", "G", "T", "P"][thousands as usize]
    )
}

pub fn size(bytes: f64) -> String {
    with_prefix(bytes, "B")
}

pub fn rate(bits_per_second: f64) -> String {
    with_prefix(bits_per_second, "bit/s")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_for_people() {
        for (printed, expected) in [
            (number(238_611.8), "239,000"),
            (number(999.9), "1,000"),
            (number(-0.012_34), "−0.0123"),
            (number(Wide::from_log10(-345.5)), "3.16 × 10⁻³⁴⁶"),
            (chance(0.036_05), "3.61%"),
            (chance(0.999_87), "99.987%"),
            (chance(1.0), "over 99.9999%"),
            (odds(0.036_05.into(), "block"), "1 block in 28"),
            (odds(4e-10.into(), "block"), "1 block in 2.5 billion"),
            (duration(238_611.8), "27.2 years"),
            (span(1.0), "an hour"),
            (rate(2.82e6), "2.82 Mbit/s"),
            (size(0.0), "0 B"),
            (exact(Wide::from(2.5e-200) * 1e-200), "2.5e-400"),
            (typed(0.123_456, 3), "0.123"),
        ] {
            assert_eq!(printed.replace('\u{a0}', " "), expected);
        }
    }
}
