//! Shows what was understood of the user's files.

use super::doubts;
use super::file::key_of;
use super::keys::Inputs;
use crate::link::LinkTo;
use crate::report::{Datum, Report, Table};
use crate::trace::log::{Broken, LeftOut, Part, Understood};
use crate::units::print;

/// What in the reading may have changed the results, or was asked for and changed nothing.
fn notes(link: &LinkTo<Inputs>, understood: &Understood) -> Vec<String> {
    let skipped = print::count(understood.skipped as f64);
    let rows = print::count(understood.rows as f64);
    let broken = understood.reasons.first().map(|first| {
        format!(
            "Skipped {skipped} of {rows} rows. The first is {}: {}.",
            first.place(),
            first.reason
        )
    });
    let unused = understood.unused.iter().map(|&setting| {
        let key = key_of(setting);
        format!(
            "{}={} has no effect here: the log leaves nothing for it to settle.",
            key.name,
            link.any().tidy(key)
        )
    });
    broken
        .into_iter()
        .chain(understood.names.clone())
        .chain(unused)
        .collect()
}

fn broken_record(broken: &Broken) -> Datum {
    let mut fields = vec![
        ("line".into(), broken.line.into()),
        ("reason".into(), broken.reason.as_str().into()),
    ];
    fields.extend(
        broken
            .file
            .as_deref()
            .map(|file| ("file".into(), file.into())),
    );
    Datum::Record(fields)
}

fn left_out_record(left_out: &LeftOut) -> Datum {
    let mut fields = vec![
        ("part".into(), left_out.part.word().into()),
        ("name".into(), left_out.name.as_str().into()),
        ("reason".into(), left_out.reason.as_str().into()),
    ];
    if let Part::Rows(count) = left_out.part {
        fields.push(("rows".into(), count.into()));
    }
    Datum::Record(fields)
}

/// What was found of the log, each under its name.
fn facts(understood: &Understood) -> impl Iterator<Item = (&'static str, &str)> {
    let facts = [
        ("Format", &understood.format),
        ("Encoding", &understood.encoding),
        ("Columns", &understood.columns),
        ("Times", &understood.times),
        ("Meaning", &understood.meaning),
    ];
    let found = facts.into_iter().filter(|(_, text)| !text.is_empty());
    found.map(|(name, text)| (name, text.as_str()))
}

fn results(report: &mut Report, understood: &Understood) {
    for (name, text) in facts(understood) {
        report.result(&format!("read.{}", name.to_ascii_lowercase()), text);
    }
    report.result("read.files", understood.files);
    report.result("read.rows", understood.rows);
    report.result("read.skipped", understood.skipped);
    report.result("read.all_rows", understood.all_rows);
    report.result("read.used_rows", understood.used_rows);
    let sheets = understood.sheets.iter().map(String::as_str);
    report.result("read.sheets", sheets.collect::<Datum>());
    let left_out = understood.left_out.iter().map(left_out_record);
    report.result("read.left_out", left_out.collect::<Datum>());
    let broken = understood.reasons.iter().map(broken_record);
    report.result("read.broken", broken.collect::<Datum>());
    let remarks = understood.remarks.iter().map(String::as_str);
    report.result("read.remarks", remarks.collect::<Datum>());
}

fn table(understood: &Understood) -> Table {
    let [files, rows, used] = [understood.files, understood.all_rows, understood.used_rows]
        .map(|count| print::count(count as f64));
    let line = |(name, text): (&str, &str)| vec![name.into(), text.into()];
    let mut lines: Vec<Vec<String>> = facts(understood).map(line).collect();
    lines.extend((understood.files > 1).then(|| vec!["Files".into(), files]));
    if !understood.sheets.is_empty() {
        lines.push(line(("Sheets", &understood.sheets.join(", "))));
    }
    lines.push(line(("Rows", &format!("{rows}, of which {used} used"))));
    for LeftOut { name, reason, .. } in &understood.left_out {
        lines.push(line(("Left out", &format!("{name}. {reason}"))));
    }
    for broken in &understood.reasons {
        let place = broken.place().replacen('l', "L", 1);
        lines.push(vec![place, format!("skipped: {}", broken.reason)]);
    }
    for remark in &understood.remarks {
        lines.push(vec!["Remark".into(), remark.clone()]);
    }
    Table::new("What was understood", &["About the log", "Found"], lines).leading()
}

/// Comes after the sentence is written, since doubts go in front of it.
pub fn write(report: &mut Report, link: &LinkTo<Inputs>, understood: &Understood) {
    let clauses: Vec<&str> = understood.doubts.iter().map(doubts::clause).collect();
    if !clauses.is_empty() {
        report.sentence = format!(
            "Check how the log was read: {}. {}",
            clauses.join(", and "),
            report.sentence
        );
    }
    report.doubts.extend(
        understood
            .doubts
            .iter()
            .map(|doubt| doubts::query(link, doubt)),
    );
    report.notes.extend(notes(link, understood));

    results(report, understood);
    report.result("read.doubts", clauses.into_iter().collect::<Datum>());
    report.tables.insert(0, table(understood));
}
