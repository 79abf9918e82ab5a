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

/// The link for a file that the visitor has chosen. Its corrections stay unless they are known to
/// be of another file. After a reload, or from a colleague, they are likely to be of this one.
pub fn opened(link: &LinkTo<Inputs>, number: u32, replaces_another: bool) -> Adjusted {
    let (kept, verdict) = match replaces_another {
        true => (
            without_corrections(link),
            "were for the last file, so they are cleared",
        ),
        false => (link.clone(), "apply to this file"),
    };
    let notice = |labels| format!("The link’s corrections {verdict}: {labels}.");
    Adjusted {
        link: with_file(&kept, number).into(),
        notice: corrections(link).map(notice),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pages::parse;

    #[test]
    fn corrections_outlive_a_reload_but_not_another_file() {
        let link = parse("#/availability?trace=file&file=7&unit=h&exclude=2d&fit_off=3h").unwrap();
        let [again, other] = [false, true].map(|is_other| opened(&link.to().unwrap(), 8, is_other));
        let has = |opened: &Adjusted, pair| opened.link.to_string().contains(pair);
        assert!(has(&again, "unit=h") && has(&again, "exclude=2d") && !has(&again, "fit_off=3h"));
        assert!(!has(&other, "unit=h") && !has(&other, "exclude=2d"));
        assert!(
            other
                .notice
                .unwrap()
                .contains("cleared: “Excluded incidents” and “Time unit”")
        );
    }
}
