//! What a link carries of the file that it was made from, and what it says without that file.

use super::keys::{Inputs, KEY, Source, Standing};
use super::measure::churn_of;
use super::onward::{off_time, on_times};
use super::scenario::NEAREST_TO_ONE;
use super::tasks::Findings;
use crate::link::LinkTo;
use crate::report::Report;
use crate::trace::fit;

/// The link with nothing that was measured from a file.
pub fn cleared(link: &LinkTo<Inputs>) -> LinkTo<Inputs> {
    link.without(KEY.stay_on)
        .without(KEY.stay_off)
        .without(KEY.fit_on)
        .without(KEY.fit_off)
        .without(KEY.fit_nodes)
        .with(KEY.fit_gives, Standing::Nothing)
}

/// Without the file there is only the model. It may advise only where the replay did, with no doubt
/// and with no more parity.
fn standing(findings: &Findings) -> Standing {
    let Some(model) = &findings.model else {
        return Standing::Nothing;
    };
    let understood = findings.measured.understood.as_ref();
    let is_sure = understood.is_none_or(|understood| understood.doubts.is_empty());
    match findings
        .advised_parity()
        .zip(model.prediction.parity_needed)
    {
        Some((replayed, modelled)) if is_sure && replayed <= modelled => Standing::Advice,
        _ => Standing::Figures,
    }
}

/// The link with the numbers that were fitted to its file.
pub fn with_fit(link: &LinkTo<Inputs>, findings: &Findings) -> LinkTo<Inputs> {
    let measured = &findings.measured;
    let (on, off) = fit::best(&measured.fits)
        .map(on_times)
        .zip(off_time(measured))
        .unwrap_or_default();
    let link = cleared(link)
        .with_text(KEY.fit_on, on)
        .with_text(KEY.fit_off, off)
        .with(KEY.fit_nodes, Some(measured.nodes))
        .with(KEY.fit_gives, standing(findings));
    let allowed = |chance: f64| match chance < 1.0 {
        true => chance.min(NEAREST_TO_ONE),
        false => chance,
    };
    match churn_of(&measured.pooled) {
        Some(churn) => link
            .with(KEY.stay_on, allowed(churn.stay_on))
            .with(KEY.stay_off, allowed(churn.stay_off)),
        None => link,
    }
}

/// For a link whose file gave the model nothing to go by.
pub fn write_nothing(report: &mut Report, link: &LinkTo<Inputs>) {
    report.sentence = "This link was made from a log that is not in it, and carries no numbers \
                       that could answer without it. Open the log."
        .into();
    let typed = link.with(KEY.trace, Source::Typed).without(KEY.fit_gives);
    report.action("Type in numbers instead", &typed);
}

/// For a link that names a file which is not at hand, after the model's answer.
pub fn write(report: &mut Report, link: &LinkTo<Inputs>, inputs: &Inputs) {
    if inputs.fit_on.is_none() && link.tidy(KEY.stay_on) == KEY.stay_on.any().default {
        return report.note(
            "No file is open, so these are the numbers in the form. Choose a log file to measure \
             them.",
        );
    }
    report.sentence += " The log is not open, and its own replay may be far worse.";
    if inputs.fit_gives == Standing::Figures {
        report.sentence +=
            " Open the log for advice on parity, since it did not bear out the model’s.";
    }
    report.note(
        "This link was made from a file, and the file is not in it. It carries the numbers fitted \
         to that file, so this is the model’s answer. Open the file for the replay.",
    );
}
