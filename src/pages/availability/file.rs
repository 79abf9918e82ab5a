//! The keys that say how to read the user's file, and the reader's questions about them.

use super::keys::{DecimalMark, Inputs, KEY, Names, Periods};
use crate::link::{AnyKey, Choice, Kind, Link, LinkTo, Offer, Problem};
use crate::report::{Action, Query};
use crate::trace::log::{Options, ReadError, Role, Setting, unit_named};
use crate::units::print;

/// The link with nothing that says how to read a file or what to leave out of it.
pub fn without_corrections(link: &LinkTo<Inputs>) -> LinkTo<Inputs> {
    link.without(KEY.format)
        .without(KEY.sheet)
        .without(KEY.unit)
        .without(KEY.dates)
        .without(KEY.zone)
        .without(KEY.decimal)
        .without(KEY.periods)
        .without(KEY.names)
        .without(KEY.node_column)
        .without(KEY.start_column)
        .without(KEY.end_column)
        .without(KEY.duration_column)
        .without(KEY.time_column)
        .without(KEY.state_column)
        .without(KEY.exclude)
}

/// The labels of the link's corrections and exclusions, joined. None if it has none.
pub fn corrections(link: &LinkTo<Inputs>) -> Option<String> {
    let keys = link.any().differing_keys(without_corrections(link).any());
    let labels: Vec<String> = keys.iter().map(|key| format!("“{}”", key.label)).collect();
    (!labels.is_empty()).then(|| print::list(labels))
}

/// The number of the file that a link names, whether or not it is at hand.
pub fn named_file(link: &Link) -> Option<u32> {
    let number = link.to()?.get(KEY.file).ok()??;
    Some(number as u32)
}

/// The hours into the trace of the incidents that the link leaves out.
pub fn excluded_times(inputs: &Inputs) -> Vec<f64> {
    inputs.exclude.iter().map(|time| time.0).collect()
}

/// What the link tells the reader about its file.
pub fn reading_options(inputs: &Inputs) -> Options {
    let columns = [
        &inputs.node_column,
        &inputs.start_column,
        &inputs.end_column,
        &inputs.time_column,
        &inputs.state_column,
        &inputs.duration_column,
    ];
    Options {
        format: inputs.format,
        unit: inputs.unit.and_then(|unit| unit_named(unit.word())),
        dates: inputs.dates,
        zone: inputs.zone.clone(),
        decimal_comma: inputs.decimal.map(|mark| mark == DecimalMark::Comma),
        exact_names: inputs.names == Some(Names::Exact),
        outages: inputs.periods.map(|periods| periods == Periods::Down),
        columns: columns.map(String::clone),
        sheet: inputs.sheet.clone(),
        interval: inputs.interval,
    }
}

/// The key that holds one of the reader's settings.
pub fn key_of(setting: Setting) -> &'static AnyKey {
    match setting {
        Setting::Unit => KEY.unit.any(),
        Setting::Dates => KEY.dates.any(),
        Setting::Zone => KEY.zone.any(),
        Setting::Decimal => KEY.decimal.any(),
        Setting::Periods => KEY.periods.any(),
        Setting::Format => KEY.format.any(),
        Setting::Sheet => KEY.sheet.any(),
        Setting::Column(Role::Node) => KEY.node_column.any(),
        Setting::Column(Role::Start) => KEY.start_column.any(),
        Setting::Column(Role::End) => KEY.end_column.any(),
        Setting::Column(Role::Time) => KEY.time_column.any(),
        Setting::Column(Role::State) => KEY.state_column.any(),
        Setting::Column(Role::Duration) => KEY.duration_column.any(),
    }
}

/// The reader's error, with a link for each answer that would settle it.
pub fn query(link: &LinkTo<Inputs>, error: ReadError) -> Query {
    let key = error.setting.map(key_of);
    let mut answers = Vec::new();
    if let Some(key) = key
        && let Kind::Choice { offers, .. } = key.kind
    {
        let answer =
            |offer: &Offer| Action::new(offer.label, &link.any().with_typed(key, offer.word));
        answers.extend(offers.iter().map(answer));
    }
    let problem = Problem::new(key.map(|key| key.name), error.message);
    Query { problem, answers }
}
