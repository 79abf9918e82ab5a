//! What becomes of a link when a file is opened.

use super::file::{corrections, without_corrections};
use super::keys::{Inputs, KEY, Source};
use super::{carried, code};
use crate::link::{Adjusted, LinkTo};

/// The link that reads a file, with nothing that was measured from another.
pub fn with_file(link: &LinkTo<Inputs>, number: u32) -> LinkTo<Inputs> {
    carried::cleared(&code::left_open(link))
        .with(KEY.trace, Source::File)
        .with(KEY.file, Some(number as usize))
        .with_file(Some(number))
}

/// What tells files from others, and says next to nothing of them. A log that was saved again has
/// the same name, and a colleague's copy has the same size.
pub struct Mark {
    name: u32,
    size: u32,
}

impl Mark {
    const VALUES: u32 = 997;

    /// The mark of some files, from what a sentence calls them and their bytes in all.
    pub fn new(name: &str, bytes: u64) -> Mark {
        let add = |sum: u32, byte: u8| (sum * 257 + u32::from(byte)) % Mark::VALUES;
        Mark {
            name: name.bytes().fold(0, add),
            size: (bytes % u64::from(Mark::VALUES)) as u32,
        }
    }

    /// A link with no mark may be of any file.
    fn differs_from(&self, text: &str) -> bool {
        let differ = |(name, size): (&str, &str)| {
            name.parse() != Ok(self.name) && size.parse() != Ok(self.size)
        };
        text.split_once('-').is_some_and(differ)
    }
}

/// The link for a file that the visitor has chosen. Its corrections stay unless they are known to
/// be of another file.
pub fn opened(link: &LinkTo<Inputs>, number: u32, mark: &Mark) -> Adjusted {
    let is_another = link
        .inputs()
        .is_ok_and(|inputs| mark.differs_from(&inputs.fit_mark));
    let (kept, verdict) = match is_another {
        true => (
            without_corrections(link),
            "were for another file, so they are cleared",
        ),
        false => (link.clone(), "apply to this file"),
    };
    let kept = kept.with_text(KEY.fit_mark, format!("{}-{}", mark.name, mark.size));
    let notice = |labels| format!("The link’s corrections {verdict}: {labels}.");
    Adjusted {
        link: with_file(&kept, number).into(),
        notice: corrections(link).map(notice),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;
    use crate::pages::parse;

    #[test]
    fn corrections_outlive_a_reload_but_not_another_file() {
        let link = parse("#/availability?trace=file&file=7&unit=h&exclude=2d&fit_off=3h").unwrap();
        let open =
            |link: &Link, name, bytes| opened(&link.to().unwrap(), 8, &Mark::new(name, bytes));
        let first = open(&link, "a.csv", 500).link;
        let reloaded = parse(&first.to_string()).unwrap();
        let again = open(&reloaded, "a.csv", 620);
        let renamed = open(&reloaded, "a (1).csv", 500);
        let other = open(&reloaded, "b.csv", 620);
        let has = |opened: &Adjusted, pair| opened.link.to_string().contains(pair);
        assert!(has(&again, "unit=h") && has(&again, "exclude=2d") && !has(&again, "fit_off=3h"));
        assert!(has(&renamed, "unit=h"));
        assert!(!has(&other, "unit=h") && !has(&other, "exclude=2d"));
        assert!(
            other
                .notice
                .unwrap()
                .contains("cleared: “Excluded incidents” and “Time unit”")
        );
    }
}
