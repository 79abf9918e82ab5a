//! Numbers for a reader who has never met a power of ten.

use crate::numeric::Wide;
use crate::quantity::Quantity;
use crate::units::{YEAR, print};

const MILLION: f64 = 1e6;
const NAMES: [(f64, &str); 3] = [(1e12, "trillion"), (1e9, "billion"), (MILLION, "million")];
/// Past this, a row of names says less than the power does.
const MOST_NAMED: f64 = 1e48;

/// A number to two digits: "60,000", "1.4 million", "25,000 trillion".
pub fn amount(value: impl Into<Wide>) -> String {
    let value = value.into();
    let plain = value.to_f64();
    match NAMES.iter().find(|(size, _)| plain >= 0.995 * size) {
        Some((size, name)) if plain < MOST_NAMED => format!("{} {name}", amount(plain / size)),
        _ => print::significant(value, 2),
    }
}

/// "2.5 times".
pub fn times(ratio: impl Into<Wide>) -> String {
    amount(ratio) + " times"
}

/// A ratio by whichever of it and its inverse is over 1: "3 times" and then `more` or `less`.
pub fn compared(ratio: Wide, [more, same, less]: [&str; 3]) -> String {
    match ratio.to_f64() {
        1.05.. => format!("about {} {more}", times(ratio)),
        0.95.. => same.into(),
        _ => format!("about {} {less}", times(Wide::ONE / ratio)),
    }
}

fn hedge(result: Quantity) -> &'static str {
    match result.kind().is_bound() {
        true => result.kind().prefix(),
        false => "about ",
    }
}

/// A chance as the part of some things that it befalls: "about 1 block in 40 million".
pub fn part_of(chance: Quantity, noun: &str) -> String {
    match chance.value().filter(|value| !value.is_zero()) {
        Some(value) if value < Wide::from(1.0 / MILLION) => {
            let whole = amount(Wide::ONE / value);
            format!("{}1 {noun} in {whole}", hedge(chance))
        }
        _ => chance.part_of(noun),
    }
}

/// A length of time: "3.35 days", "about 20 billion years".
pub fn span(hours: Quantity) -> String {
    match hours.value().map(|hours| hours / YEAR) {
        Some(years) if years > MILLION.into() => format!("{}{} years", hedge(hours), amount(years)),
        _ => hours.in_prose(),
    }
}

/// A small number with its zeros written out, to three digits.
fn decimal(mantissa: f64, exponent: i32) -> String {
    let digits = (mantissa * 100.0).round().to_string();
    let zeros = "0".repeat(exponent.unsigned_abs() as usize - 1);
    format!("0.{zeros}{}", digits.trim_end_matches('0'))
}

/// A chart's words with each power of ten spelt out: "380 million years" for "3.83 × 10⁸ years".
pub fn without_powers(text: &str) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    const TIMES: &str = "\u{a0}×\u{a0}";
    let is_raised = |letter: char| RAISED.contains(letter);
    let spelt = |word: &str| {
        let (head, rest) = word.split_at(word.find(is_raised)?);
        let tail = rest.trim_start_matches(is_raised);
        let lowered = |letter| {
            RAISED
                .chars()
                .zip("0123456789-".chars())
                .find(|pair| pair.0 == letter)
        };
        let exponent: String = rest.chars().map_while(lowered).map(|pair| pair.1).collect();
        let exponent: i32 = exponent.parse().ok()?;
        let mantissa = match head.strip_suffix("10")? {
            "" => 1.0,
            factor => factor.strip_suffix(TIMES)?.parse().ok()?,
        };
        let number = match exponent {
            ..-12 => "almost 0".into(),
            -12..0 => decimal(mantissa, exponent),
            _ => amount(Wide::from_log10(exponent.into()) * mantissa),
        };
        Some(number + tail)
    };
    let words = text
        .split(' ')
        .map(|word| spelt(word).unwrap_or(word.into()));
    words.collect::<Vec<_>>().join(" ")
}
