//! Profiles as text: `share:stay:online`, where a stay is `forever`, a duration, or two joined by
//! `-`.

use crate::link::law::{Form, Law, Sketch};
use crate::link::rows::{join, split_as};
use crate::link::{Column, Grammar, KeyType, Rows};
use crate::model::backup::{Profile, Stay};
use crate::units::print::{self, quoted};
use crate::units::{DAY, QuantityError, Reading, Unit, YEAR};

const MOST_PROFILES: usize = 8;

pub const GRAMMAR: Grammar = Grammar {
    tidy: |text| Ok(read(text)?.text),
    allowed: "up to 8 of share:stay:online, joined by commas, where stay is forever or like \
              1mo-3mo (1d to 100y)",
};

pub const EDITOR: Law = Law {
    forms: &[Form {
        offer: "",
        rows: &Rows {
            columns: &[
                Column::plain("Share"),
                Column::plain("Stays for"),
                Column::plain("Online"),
            ],
            most: MOST_PROFILES,
            add: "Add a kind of peer",
            fresh: |_| ["0.25", "6mo-1y", "0.8"].map(String::from).into(),
            nesting: None,
        },
        claims: |_| true,
        cells: |text| split_as(text, (GRAMMAR.tidy)(text).ok(), 3),
        text: join,
        adopt: |text| text.into(),
    }],
    sketch,
};

fn sketch(text: &str) -> Option<Sketch> {
    let profiles = read(text).ok()?.value;
    let outlasting = |profile: &Profile, time: f64| match profile.stay {
        Stay::Uniform(least, most) if time > least => ((most - time) / (most - least)).max(0.0),
        _ => 1.0,
    };
    let staying = |time| {
        profiles
            .iter()
            .map(|profile| profile.share * outlasting(profile, time))
            .sum()
    };
    let caption = "The first peers that stay for longer".into();
    Some(Sketch::new(DAY, 10.0 * YEAR, &[&staying], caption))
}

impl KeyType for Vec<Profile> {
    fn from_reading(reading: &Reading) -> Option<Vec<Profile>> {
        Some(read(&reading.text).ok()?.value)
    }
}

#[derive(Debug, thiserror::Error)]
enum StayError {
    #[error(transparent)]
    Duration(#[from] QuantityError),
    #[error("it ends before it starts")]
    Backwards { least: f64, most: f64 },
}

/// Profiles are numbered from 1.
#[derive(Debug, thiserror::Error)]
enum ProfilesError {
    #[error("it has {count} kinds")]
    TooMany { count: usize },
    #[error(
        "kind {number}, {}, is not share:stay:online; it may be cut off",
        quoted(text)
    )]
    NotATriple { number: usize, text: String },
    #[error("in the share of kind {number}, {cause}")]
    Share { number: usize, cause: QuantityError },
    #[error("in the stay of kind {number}, {cause}")]
    Stay { number: usize, cause: StayError },
    #[error("in the share online (0.01 to 1) of kind {number}, {cause}")]
    Online { number: usize, cause: QuantityError },
    #[error("the shares sum to {}, not 1", print::typed(*total, 6))]
    WrongSum { total: f64 },
}

fn read_stay(text: &str) -> Result<Reading<Stay>, StayError> {
    if text.replace(' ', "").eq_ignore_ascii_case("forever") {
        return Ok(Reading {
            value: Stay::Forever,
            text: "forever".into(),
        });
    }
    // A dash after an e belongs to an exponent.
    let dash = text
        .char_indices()
        .find(|&(at, c)| "-–".contains(c) && at > 0 && !text[..at].ends_with(['e', 'E']));
    let (least, most) = dash.map_or((text, text), |(at, dash)| {
        (&text[..at], &text[at + dash.len_utf8()..])
    });
    let least = Unit::Duration.read_between(least, "1d", "100y")?;
    let most = Unit::Duration.read_between(most, "1d", "100y")?;
    if least.value > most.value {
        return Err(StayError::Backwards {
            least: least.value,
            most: most.value,
        });
    }
    Ok(Reading {
        value: Stay::Uniform(least.value, most.value),
        text: format!("{}-{}", least.text, most.text),
    })
}

fn read(text: &str) -> Result<Reading<Vec<Profile>>, ProfilesError> {
    let text = text.trim_end().trim_end_matches(';');
    // Semicolons or line ends leave the comma free to be a decimal mark.
    let separator = [';', ',', '\n']
        .into_iter()
        .find(|&mark| text.matches(mark).count() + 1 == text.matches(':').count() / 2)
        .unwrap_or(',');
    let parts: Vec<&str> = text.trim().split(separator).collect();
    if parts.len() > MOST_PROFILES {
        return Err(ProfilesError::TooMany { count: parts.len() });
    }
    let mut profiles = Vec::new();
    let mut texts = Vec::new();
    for (number, part) in (1..).zip(parts) {
        let [share, stay, online] = part.split(':').collect::<Vec<_>>()[..] else {
            return Err(ProfilesError::NotATriple {
                number,
                text: part.into(),
            });
        };
        let share = Unit::Fraction
            .read_between(share, "0", "1")
            .map_err(|cause| ProfilesError::Share { number, cause })?;
        let stay = read_stay(stay.trim()).map_err(|cause| ProfilesError::Stay { number, cause })?;
        let online = Unit::Fraction
            .read_between(online, "0.01", "1")
            .map_err(|cause| ProfilesError::Online { number, cause })?;
        profiles.push(Profile {
            share: share.value,
            stay: stay.value,
            online: online.value,
        });
        texts.push(format!("{}:{}:{}", share.text, stay.text, online.text));
    }
    let total: f64 = profiles.iter().map(|profile| profile.share).sum();
    if (total - 1.0).abs() > 1e-5 {
        return Err(ProfilesError::WrongSum { total });
    }
    Ok(Reading {
        value: profiles,
        text: texts.join(","),
    })
}
