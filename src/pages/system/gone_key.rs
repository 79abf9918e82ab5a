//! The `gone` key: a share or a count, perhaps after a level's name.

use super::lists::Extent;
use crate::link::rows::CellError;
use crate::link::{Grammar, KeyType};
use crate::units::Reading;

/// A share or a count of one level's domains. With no level, they are units.
pub struct Gone {
    pub level: Option<String>,
    pub extent: Extent,
}

fn read(text: &str) -> Result<Reading<Option<Gone>>, CellError> {
    let (level, extent) = match text.split_once(':') {
        Some((level, extent)) => (Some(level.trim().to_string()), extent),
        None => (None, text),
    };
    if text.trim().is_empty() {
        let text = String::new();
        return Ok(Reading { value: None, text });
    }
    let Reading {
        value: extent,
        text,
    } = Extent::from_text(extent)?;
    Ok(Reading {
        text: level
            .as_ref()
            .map_or(text.clone(), |level| format!("{level}:{text}")),
        value: Some(Gone { level, extent }),
    })
}

pub const GRAMMAR: Grammar = Grammar {
    tidy: |text| Ok(read(text)?.text),
    allowed: "a share or a count of the devices, or level:count as in host:2",
};

impl KeyType for Gone {
    fn from_reading(reading: &Reading) -> Option<Gone> {
        read(&reading.text).ok()?.value
    }
}
