//! Works out from a file's first rows which format it is in, and where its header is.

use super::cells::split_probes;
use super::columns::{columns_named, format_of, table};
use super::head::{Row, head, holds_for_most};
use super::layout::Layout;
use super::rows::{Syntax, is_aside};
use super::time::is_time;
use super::{Format, Options, ReadError};

/// A row as a header. A commented one loses its `#`.
fn as_header(cells: &[String]) -> Vec<String> {
    cells
        .iter()
        .skip(usize::from(cells.first().is_some_and(|cell| cell == "#")))
        .cloned()
        .collect()
}

pub(super) fn detect(text: &str, options: &Options) -> Result<Layout, ReadError> {
    let syntax = Syntax::detect(text);
    let spaced_rows = head(text, Syntax::Spaced)?;
    if !holds_for_most(&spaced_rows, |_| true) {
        return Err(ReadError::new("The trace is empty."));
    }
    let rows = head(text, syntax)?;
    let header_in = |rows: &[Row]| {
        let mut headers = rows.iter().map(|(line, cells)| {
            (
                *line,
                if syntax == Syntax::Delimited(b',') {
                    cells.clone()
                } else {
                    as_header(cells)
                },
            )
        });
        headers.rfind(|(_, header)| {
            format_of(&columns_named(header)).is_some()
                && !header.iter().any(|name| name == "count")
        })
    };
    let first_data = |rows: &[Row]| {
        rows.iter().position(|row| {
            row.1.iter().any(|cell| is_time(cell)) && row.1.len() > 2 && !is_aside(&row.1[0])
        })
    };
    let header_above_data = |rows: &[Row]| {
        header_in(&rows[..first_data(rows).unwrap_or(rows.len())])
            .or_else(|| rows.chunks(1).find_map(header_in))
    };
    if let Some(header) = header_above_data(&rows)
        .filter(|_| !matches!(options.format, Some(Format::Avt | Format::Probes)))
    {
        return table(syntax, Some(header), &rows, options);
    }

    let is = |format: Format, test: fn(&[String]) -> bool| {
        options.format.map_or_else(
            || holds_for_most(&spaced_rows, test),
            |chosen| chosen == format,
        )
    };
    if is(Format::Avt, |cells| {
        cells.get(1).and_then(|count| count.parse::<f64>().ok())
            == Some((cells.len() as f64 - 2.0) / 2.0)
    }) {
        return Ok(Layout::plain(
            Format::Avt,
            ".avt: a node a line, with its sessions",
            [None; 5],
        ));
    }
    if is(Format::Probes, |cells| {
        split_probes(&cells.join(" ")).is_some_and(|(_, probes)| probes.len() > 3)
    }) {
        return Ok(Layout::plain(
            Format::Probes,
            "probe strings of 0 and 1",
            [None; 5],
        ));
    }
    // The Failure Trace Archive separates its header by spaces and its rows by tabs.
    if let Some(header) =
        header_above_data(&spaced_rows).filter(|_| syntax == Syntax::Delimited(b'\t'))
    {
        let by_tabs = holds_for_most(&rows, |cells| cells.len() == header.1.len());
        let (syntax, rows) = if by_tabs {
            (syntax, &rows)
        } else {
            (Syntax::Spaced, &spaced_rows)
        };
        return table(syntax, Some(header), rows, options);
    }
    let is_evt = |cells: &[String]| {
        cells.len() == 3
            && is_time(&cells[0])
            && ["up", "down"].contains(&&*cells[2].to_lowercase())
    };
    if options.columns.iter().all(String::is_empty) && holds_for_most(&spaced_rows, is_evt) {
        return Ok(Layout::plain(
            Format::Events,
            ".evt: time, node, up or down",
            [Some(1), None, None, Some(0), Some(2)],
        ));
    }
    let unknown_header = first_data(&rows).and_then(|index| rows.get(index.checked_sub(1)?));
    table(
        syntax,
        unknown_header
            .filter(|row| row.1.len() > 2 && !is_aside(&row.1[0]))
            .cloned(),
        &rows,
        options,
    )
}
