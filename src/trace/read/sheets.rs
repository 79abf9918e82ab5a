//! Chooses the sheets of a workbook that hold the log.

use super::account::{self, Omission, naming, times_and_states};
use super::layout::Evidence;
use super::source::Source;
use super::time::is_on_the_calendar;
use super::unpack::Document;
use crate::trace::log::error::{ReadError, Setting};
use crate::trace::log::options::{Options, Role};
use crate::trace::log::understood::{Part, Understood};
use crate::units::print::quoted;
use std::collections::HashSet;

const MOST_OFFERED: usize = 20;
const UNNAMED: [&str; 9] = [
    "sheet", "tabelle", "feuil", "feuille", "hoja", "foglio", "blad", "planilha", "лист",
];

/// The names of the sheets among some documents, each once, in their workbook's order.
pub(super) fn names(documents: &[Document]) -> Vec<String> {
    let mut sheets: Vec<_> = documents
        .iter()
        .filter_map(|document| document.sheet.as_ref())
        .collect();
    sheets.sort_by_key(|sheet| sheet.number);
    let mut seen = HashSet::new();
    sheets.retain(|sheet| seen.insert(&sheet.name));
    sheets.iter().map(|sheet| sheet.name.clone()).collect()
}

/// The names of the sheets that the user chose. It fails if there is no such sheet.
fn chosen(documents: &[Document], wanted: &str) -> Result<Vec<String>, ReadError> {
    let sheets = || {
        documents
            .iter()
            .filter_map(|document| document.sheet.as_ref())
    };
    let called = |wanted: &str| {
        let wanted = wanted.trim().to_lowercase();
        let by_name = sheets().find(|sheet| sheet.name.trim().to_lowercase() == wanted);
        let by_number = || sheets().find(|sheet| wanted.parse() == Ok(sheet.number));
        Some(by_name.or_else(by_number)?.name.clone())
    };
    let several = || wanted.split('+').map(called).collect();
    called(wanted)
        .map(|name| vec![name])
        .or_else(several)
        .ok_or_else(|| {
            let names = names(documents);
            let offered: Vec<String> = names
                .iter()
                .take(MOST_OFFERED)
                .map(|name| quoted(name))
                .collect();
            let message = format!(
                "There is no sheet {} with anything in it. The sheets are {}.",
                quoted(wanted),
                offered.join(", ")
            );
            ReadError::asking(Setting::Sheet, message)
        })
}

fn name_of<'a>(document: &'a Document) -> &'a str {
    document.sheet.as_ref().map_or("", |sheet| &sheet.name)
}

fn omission(document: &Document, reason: &str, could_matter: bool) -> Omission {
    let text = String::from_utf8_lossy(&document.bytes);
    // A cover or a page of notes may well have one date.
    let has_data = times_and_states(&text).nth(1).is_some();
    let has_rows = text
        .lines()
        .filter(|line| line.contains('\t') && line.contains(char::is_numeric));
    let is_hidden = document.sheet.as_ref().is_some_and(|sheet| sheet.is_hidden);
    let has_data = has_data || (is_hidden && has_rows.count() > 1);
    Omission {
        name: quoted(name_of(document)),
        reason: format!(
            "{reason}{}",
            if has_data {
                " It holds times or states."
            } else {
                ""
            }
        ),
        is_doubted: has_data && could_matter,
    }
}

/// Whether some sheets are plainly the parts of one log: one for each node, month or number.
fn are_a_series(sources: &[Source], names: &[String]) -> bool {
    let is_period = |name: &String| {
        let dates = [format!("1 {name} 2000"), format!("1 {name}")];
        dates.iter().any(|date| is_on_the_calendar(date))
    };
    let stem = |name: &String| name.replace(|c: char| c.is_ascii_digit(), "");
    // A spreadsheet's own names for new sheets say nothing of what they hold.
    let is_unnamed = UNNAMED.contains(&stem(&names[0]).trim().to_lowercase().as_str());
    sources[0].layout.columns[Role::Node].is_empty()
        || names.iter().all(is_period)
        || (!is_unnamed && names.iter().all(|name| stem(name) == stem(&names[0])))
}

/// Opens one workbook's sheets, and keeps those with the headings of the likeliest log.
fn open_book<'a>(
    sheets: &[&'a Document<'a>],
    options: &Options,
    omissions: &mut Vec<Omission>,
) -> Result<Vec<Source<'a>>, ReadError> {
    let opened: Vec<_> = sheets
        .iter()
        .map(|sheet| Source::open(sheet, options))
        .collect();
    let likelihood = |source: &&Source| {
        let layout = &source.layout;
        let is_sure = layout.polarity.evidence != Evidence::Guessed;
        (
            layout.question.is_none(),
            layout.question.is_none() && is_sure,
            source.text.len(),
        )
    };
    let Some(leader) = opened.iter().flatten().rev().max_by_key(likelihood) else {
        return opened.into_iter().collect();
    };
    let headings = leader.layout.headings();
    let mut kept = Vec::new();
    for (sheet, source) in sheets.iter().zip(opened) {
        match source {
            Ok(source) if !options.sheet.is_empty() || source.layout.headings() == headings => {
                kept.push(source);
            }
            Ok(source) => {
                let mut omission = omission(sheet, "Its headings are not the log’s.", true);
                omission.is_doubted |= source.layout.question.is_none();
                omissions.push(omission);
            }
            Err(error) if !options.sheet.is_empty() => return Err(error),
            Err(error) => omissions.push(omission(sheet, &error.message, true)),
        }
    }
    Ok(kept)
}

/// Opens the sheets that the user chose, or else in each workbook the visible ones that hold its
/// log. The others are accounted for in `understood`.
pub(super) fn open<'a>(
    documents: &'a [Document<'a>],
    options: &Options,
    understood: &mut Understood,
) -> Result<Vec<Source<'a>>, ReadError> {
    let all = names(documents);
    let is_chosen = !options.sheet.is_empty();
    if all.is_empty() {
        understood
            .unused
            .extend(is_chosen.then_some(Setting::Sheet));
        return Ok(Vec::new());
    }
    let wanted = is_chosen
        .then(|| chosen(documents, &options.sheet))
        .transpose()?;
    let mut omissions = Vec::new();
    let mut candidates = Vec::new();
    for document in documents {
        match (&document.sheet, &wanted) {
            (None, _) => {}
            (Some(sheet), Some(wanted)) if !wanted.contains(&sheet.name) => {
                omissions.push(omission(document, "It was not chosen.", false));
            }
            (Some(sheet), None) if sheet.is_hidden => {
                omissions.push(omission(document, "It is hidden.", true));
            }
            _ => candidates.push(document),
        }
    }
    if candidates.is_empty() {
        let message = format!(
            "Only hidden sheets hold anything, such as {}.",
            quoted(&all[0])
        );
        return Err(ReadError::asking(Setting::Sheet, message));
    }
    let book = |document: &Document| document.sheet.as_ref().map(|sheet| sheet.book);
    let mut sources = Vec::new();
    let mut is_guessed = false;
    for sheets in candidates.chunk_by(|a, b| book(a) == book(b)) {
        let kept = open_book(sheets, options, &mut omissions)?;
        let is_kept = |sheet: &&&Document| kept.iter().any(|source| source.name == sheet.name);
        let names: Vec<String> = sheets
            .iter()
            .filter(is_kept)
            .map(|sheet| name_of(sheet).into())
            .collect();
        is_guessed |= !is_chosen && names.len() > 1 && !are_a_series(&kept, &names);
        understood.sheets.extend(names);
        sources.extend(kept);
    }
    understood.sheets = all
        .into_iter()
        .filter(|name| understood.sheets.contains(name))
        .collect();
    let read = naming(
        "sheet",
        understood.sheets.iter().map(|name| quoted(name)).collect(),
    );
    let remedy = (
        Setting::Sheet,
        vec![(format!("The log is {read}"), understood.sheets.join("+"))],
    );
    if is_guessed {
        let clause = format!("{read} were read as one log");
        let rest = "They have the same headings. If one is a copy or a plan, choose the sheet.";
        understood
            .doubts
            .push(account::doubt(clause, rest, Some(remedy.clone())));
    }
    account::leave_out(understood, Part::Sheet, &omissions, Some(remedy));
    Ok(sources)
}
