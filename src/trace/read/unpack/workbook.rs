//! The sheets of an `.xlsx` workbook, each as tab-separated text with a line for each row.

use super::{Document, MOST_BYTES, Sheet, check_size, damaged};
use crate::trace::log::error::ReadError;
use crate::trace::read::limits::{
    self, CELL_BYTES, ROW_BYTES, SHEET_TAGS, SHEETS, STRING_TAGS, STYLE_TAGS,
};
use crate::trace::read::time::spreadsheet::clock_time;
use calamine::{DataRef, DataType, Reader, SheetType, SheetVisible, Xlsx};
use std::io::Cursor;

/// Excel has no more rows or columns than these.
const LAST_CELL: (u32, u32) = (1 << 20, 1 << 14);

/// Refuses a part of a workbook that would take too long, or too much memory, to parse. `all_tags`
/// counts on from part to part.
pub(super) fn check_part(path: &str, bytes: &[u8], all_tags: &mut usize) -> Result<(), ReadError> {
    let path = path.to_ascii_lowercase();
    if !bytes.trim_ascii_start().starts_with(b"<")
        && ![".xml", ".rels"].iter().any(|end| path.ends_with(end))
    {
        return Ok(());
    }
    let tags = limits::count(bytes, |byte| byte == b'<');
    *all_tags += tags;
    if path.ends_with("sharedstrings.xml") {
        STRING_TAGS.check(tags)?;
    } else if ["styles.xml", "workbook.xml", ".rels"]
        .iter()
        .any(|end| path.ends_with(end))
    {
        STYLE_TAGS.check(tags)?;
    }
    SHEET_TAGS.check(*all_tags)?;
    let longest = bytes.split(|&byte| byte == b'<').map(<[u8]>::len).max();
    ROW_BYTES.check(longest.unwrap_or(0))
}

fn spelling(value: &DataRef) -> String {
    let quote = |text: &str| format!("\"{}\"", text.replace('"', "\"\"").replace('\n', " "));
    match value {
        DataRef::Int(number) => number.to_string(),
        // The exponent keeps 1.234 from looking like a thousand and more.
        DataRef::Float(number) if number.fract() != 0.0 => format!("{number}e0"),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::SharedString(text) => quote(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quote(text)
        }
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            clock_time(time.as_f64())
        }
        DataRef::DateTime(time) if time.as_f64() < 3e6 => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let fraction = if milli == 0 {
                String::new()
            } else {
                format!(".{milli:03}")
            };
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}{fraction}")
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
        DataRef::Error(error) => quote(&format!("error {error}")),
        DataRef::Empty => String::new(),
    }
}

/// A document for each worksheet that is not empty. It fails if the workbook is damaged, or its
/// text would take over `room` bytes.
///
/// Cells are taken one by one, since a whole sheet with one far cell would fill the memory.
pub(super) fn sheets(
    book: &Document,
    book_number: usize,
    mut room: u64,
) -> Result<Vec<Document<'static>>, ReadError> {
    let damage = |cause| damaged("workbook", &book.name, cause);
    let mut reader = Xlsx::new(Cursor::new(&book.bytes[..])).map_err(damage)?;
    SHEETS.check(reader.sheets_metadata().len())?;
    let mut sheets = Vec::new();
    // Several sheets may name one part, whose tags were counted once.
    let mut all_cells = 0;
    for (number, sheet) in (1..).zip(reader.sheets_metadata().to_vec()) {
        if sheet.typ != SheetType::WorkSheet {
            continue;
        }
        let mut cells = reader.worksheet_cells_reader(&sheet.name).map_err(damage)?;
        let mut text = String::new();
        let (mut row, mut column) = (0, 0);
        while let Some(cell) = cells.next_cell().map_err(damage)? {
            let (own_row, own_column) = cell.get_position();
            all_cells += 1;
            SHEET_TAGS.check(all_cells)?;
            CELL_BYTES.check(cell.get_value().get_string().map_or(0, str::len))?;
            let spelling = spelling(cell.get_value());
            if spelling.is_empty() {
                continue;
            }
            if own_row > LAST_CELL.0 || own_column > LAST_CELL.1 {
                let cause = "a cell lies beyond the limit of 1,048,576 rows and 16,384 columns";
                return Err(damaged("workbook", &book.name, cause));
            }
            if own_row > row {
                text.extend((row..own_row).map(|_| '\n'));
                (row, column) = (own_row, 0);
            }
            text.extend((column..own_column).map(|_| '\t'));
            column = own_column;
            text.push_str(&spelling);
            check_size(0, MOST_BYTES - room + text.len() as u64)?;
        }
        room -= text.len() as u64;
        if !text.is_empty() {
            sheets.push(Document {
                name: format!("{}/{}", book.name, sheet.name),
                bytes: text.into_bytes().into(),
                packing: Some("in a workbook"),
                sheet: Some(Sheet {
                    book: book_number,
                    number,
                    name: sheet.name.clone(),
                    is_hidden: sheet.visible != SheetVisible::Visible,
                }),
            });
        }
    }
    Ok(sheets)
}
