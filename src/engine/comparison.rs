//! A link's options side by side, each treated alike.

use super::pins::OWN_SERIES;
use crate::link::{AnyKey, Editor, Link, Place};
use crate::report::outline::Outline;
use crate::report::{Figure, Report};
use crate::units::{Unit, print};
use std::iter::once;

/// The cell of an option that has no such input or result.
const ABSENT: &str = "–";
/// The cell of a result whose option has no answer yet.
const AWAITED: &str = "…";

/// A label, and then a cell for each option.
type Row = Vec<String>;

/// What the page's table of options and the printed report say.
#[derive(Debug, Default)]
pub struct Comparison {
    pub names: Vec<String>,
    /// What counts against some options, whose numbers alone may make them look best.
    pub objections: Vec<String>,
    /// The results that the page compares, whether or not they differ.
    pub results: Vec<Row>,
    /// The other headline numbers, where they differ.
    pub other_results: Vec<Row>,
    pub differing_inputs: Vec<Row>,
    /// The label and the value of each input that all options share.
    pub shared_inputs: Vec<[String; 2]>,
    /// Every option's caveats.
    pub caveats: Vec<String>,
}

impl Comparison {
    /// `report` is the answer to `link`. A link with no pins has one option.
    pub fn of(link: &Link, report: &Report, outline: &Outline) -> Comparison {
        let reports: Vec<&Report> = once(report).chain(&report.pins).collect();
        let mut comparison = Comparison {
            names: link.option_names(),
            ..Comparison::default()
        };
        if link.pins.is_empty() && !link.has_names() {
            comparison.names = vec![OWN_SERIES.into()];
        }
        comparison.add_inputs(link);
        comparison.add_results(&reports, outline.compared);
        comparison.objections = comparison.attributed(&reports, objections);
        comparison.caveats = comparison.attributed(&reports, Report::caveats);
        comparison
    }

    fn add_inputs(&mut self, link: &Link) {
        for key in link.route.keys {
            if matches!(key.place, Place::Toolbar | Place::Hidden) {
                continue;
            }
            let texts = link.options().map(|option| input_text(option, key));
            let row: Row = once(input_label(link, key)).chain(texts).collect();
            if differs(&row) {
                self.differing_inputs.push(row);
            } else if row[1] != ABSENT {
                let value = list_in_words(link, key).unwrap_or(row[1].clone());
                self.shared_inputs.push([key.label.into(), value]);
            }
        }
    }

    fn add_results(&mut self, reports: &[&Report], compared: &[&str]) {
        let mut listed: Vec<&str> = Vec::new();
        for wanted in compared {
            for figure in reports.iter().flat_map(|report| report.named()) {
                let key = figure.key.as_str();
                if key.split('.').next() == Some(wanted) && !listed.contains(&key) {
                    listed.push(key);
                    let row = result_row(reports, key);
                    if !self.repeats_unasked(&row, reports, key) {
                        self.results.push(row);
                    }
                }
            }
        }
        for figure in reports.iter().flat_map(|report| &report.figures) {
            let key = figure.key.as_str();
            if listed.contains(&key) {
                continue;
            }
            listed.push(key);
            let row = result_row(reports, key);
            if compared.is_empty() {
                self.results.push(row);
            } else if differs(&row) {
                self.other_results.push(row);
            }
        }
    }

    /// Whether a result that no option's page shows only repeats the row above.
    fn repeats_unasked(&self, row: &Row, reports: &[&Report], key: &str) -> bool {
        let mut shown = reports.iter().flat_map(|report| &report.figures);
        let is_repeated = self
            .results
            .last()
            .is_some_and(|last| last[1..] == row[1..]);
        is_repeated && !shown.any(|figure| figure.key == key)
    }

    /// Every option's remarks. One that does not hold for all names those that it holds for.
    fn attributed(&self, reports: &[&Report], of: fn(&Report) -> Vec<String>) -> Vec<String> {
        let each: Vec<Vec<String>> = reports.iter().map(|report| of(report)).collect();
        let mut texts = Vec::new();
        for remark in each.iter().flatten() {
            let mut holders = Vec::new();
            for (name, own) in self.names.iter().zip(&each) {
                if own.contains(remark) {
                    holders.push(name.clone());
                }
            }
            let text = match holders.len() == each.len() {
                true => remark.clone(),
                false => format!("{}: {remark}", print::list(holders)),
            };
            if !texts.contains(&text) {
                texts.push(text);
            }
        }
        texts
    }
}

fn objections(report: &Report) -> Vec<String> {
    let shortfall = report.shortfall.map(|words| format!("{words}."));
    shortfall
        .into_iter()
        .chain(report.objections.clone())
        .collect()
}

fn result_row(reports: &[&Report], key: &str) -> Row {
    let named = reports.iter().filter_map(|report| report.named_figure(key));
    let named: Vec<&Figure> = named.collect();
    let mut label = Figure::shared_label(named.iter().copied()).unwrap_or_default();
    if let Some(remark) = Figure::shared_remark(&named) {
        label += &format!(" ({remark})");
    }
    let mut row = vec![label];
    let figures = reports.iter().map(|report| report.figure_at(key));
    for (cell, report) in Figure::cells(figures.collect()).into_iter().zip(reports) {
        let blank = match report.sentence.is_empty() {
            true => AWAITED,
            false => ABSENT,
        };
        row.push(cell.unwrap_or(blank.into()));
    }
    row
}

fn differs(row: &Row) -> bool {
    row[1..].iter().any(|cell| *cell != row[1])
}

/// A list's label says what its cells are, since there is no form beside it to show that.
fn input_label(link: &Link, key: &AnyKey) -> String {
    let Editor::Table(rows) = key.editor else {
        return key.label.into();
    };
    let listed = link
        .options()
        .flat_map(|option| option.tidy(key).split(','));
    let widest = listed.map(|row| row.split(':').count()).max().unwrap_or(0);
    let columns = rows.columns.iter().take(widest);
    let headings: Vec<&str> = columns.map(|column| column.heading).collect();
    format!("{} ({})", key.label, headings.join(" : "))
}

/// A list with each cell under its heading: "host: times a year 4, mean length 2h".
fn list_in_words(link: &Link, key: &AnyKey) -> Option<String> {
    let (Editor::Table(rows) | Editor::Cells(rows)) = key.editor else {
        return None;
    };
    let row_in_words = |row: &str| {
        let mut cells = row.split(':').peekable();
        let name = cells.next_if(|cell| cell.starts_with(char::is_alphabetic));
        // A table has a column for the name, where a card has it as its heading.
        let name_columns = usize::from(name.is_some() && matches!(key.editor, Editor::Table(_)));
        let headed = rows.columns[name_columns..].iter().zip(cells);
        let values = headed.map(|(column, cell)| match column.heading == key.label {
            true => cell.into(),
            false => format!("{} {cell}", column.heading.to_lowercase()),
        });
        let values = values.collect::<Vec<String>>().join(", ");
        name.map_or(values.clone(), |name| format!("{name}: {values}"))
    };
    let listed = link
        .tidy(key)
        .split([',', ';'])
        .filter(|row| !row.is_empty());
    Some(listed.map(row_in_words).collect::<Vec<String>>().join("; "))
}

fn input_text(link: &Link, key: &AnyKey) -> String {
    let text = link.tidy(key);
    if !(key.applies)(link) || text.is_empty() {
        return ABSENT.into();
    }
    if let Some(offer) = key.offers().iter().find(|offer| offer.word == text) {
        return offer.label.into();
    }
    match link.number(key) {
        // Yearly rates have many spellings, which cannot be compared as they are typed.
        Some(rate) if key.range_unit() == Some(Unit::Yearly) => print::typed(100.0 * rate, 6) + "%",
        _ => text.replace(',', ", "),
    }
}
