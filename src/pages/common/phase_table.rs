//! On-times as the form shows them: a table of phases or of a Weibull law, with a sketch.

use super::phases::{GRAMMAR, MOST_PHASES, phases_of, weibull, weibull_part, write};
use crate::link::law::{Form, Law, Sketch};
use crate::link::rows::{join, split_as};
use crate::link::{Column, Rows};
use crate::model::lifetime::Phase;
use crate::model::lifetime::weibull::survival;
use crate::units::print;

pub const EDITOR: Law = Law {
    forms: &[PHASES, WEIBULL],
    sketch,
};

const PHASES: Form = Form {
    offer: "Mix of phases",
    rows: &Rows {
        columns: &[
            Column::plain("Share of sessions"),
            Column::plain("Their mean"),
        ],
        most: MOST_PHASES,
        add: "Add a phase",
        fresh: |_| vec!["0.25".into(), "1d".into()],
        nesting: None,
    },
    claims: |_| true,
    cells: |text| match text.contains(':') {
        true => split_as(text, (GRAMMAR.tidy)(text).ok(), 2),
        false => vec![vec!["1".into(), text.into()]],
    },
    text: |rows| match rows {
        [only] if only[0] == "1" => only[1].clone(),
        _ => join(rows),
    },
    adopt: |text| phases_of(text).map_or("1h".into(), |phases| write(&phases, 4)),
};

const WEIBULL: Form = Form {
    offer: "Weibull law",
    rows: &Rows {
        columns: &[Column::plain("Weibull shape"), Column::plain("Scale")],
        most: 1,
        add: "",
        fresh: |_| Vec::new(),
        nesting: None,
    },
    claims: |text| weibull_part(text).is_some(),
    cells: |text| {
        let part = weibull_part(text).unwrap_or_default();
        let (shape, scale) = part.split_once(':').unwrap_or((part, ""));
        vec![vec![shape.into(), scale.into()]]
    },
    text: |rows| format!("weibull:{}", rows.concat().join(":")),
    // At a shape of 0.5 the mean is twice the scale.
    adopt: |text| {
        let mean = phases_of(text).map_or(1.0, |phases| Phase::mean_of(&phases));
        format!("weibull:0.5:{}h", print::typed(mean / 2.0, 3))
    },
};

fn sketch(text: &str) -> Option<Sketch> {
    let phases = phases_of(text)?;
    let means = phases.iter().map(|phase| phase.mean);
    let shortest = means.clone().fold(f64::MAX, f64::min) / 20.0;
    let longest = means.fold(0.0, f64::max) * 5.0;
    let used = |time| survival(&phases, time);
    let caption = format!(
        "Sessions that last longer; mean {}",
        print::duration(Phase::mean_of(&phases))
    );
    Some(match weibull(text) {
        Some(law) => {
            let error = print::significant(100.0 * law.error_of(&phases), 2);
            let caption = format!("{caption}. The fit is within {error} points of the dashed law.");
            Sketch::new(
                shortest,
                longest,
                &[&used, &|time| law.survival(time)],
                caption,
            )
        }
        None => Sketch::new(shortest, longest, &[&used], caption),
    })
}
