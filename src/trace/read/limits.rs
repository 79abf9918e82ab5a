//! The limits on a log's shape. A few kilobytes can unpack to one row of millions of cells, so
//! these are checked in quick passes, before anything is built from the text.

use crate::trace::log::error::ReadError;
use crate::units::print;

/// The most that there may be of something.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub most: usize,
    what: &'static str,
}

const fn limit(most: usize, what: &'static str) -> Limit {
    Limit { most, what }
}

pub(super) const RECORDS: Limit = limit(5_000_000, "periods or events");
pub(super) const ROW_BYTES: Limit = limit(4_000_000, "bytes in a row");
pub(super) const ROW_CELLS: Limit = limit(100_000, "cells in a row");
pub(super) const CELL_BYTES: Limit = limit(100_000, "bytes in a cell");
pub(super) const CELLS: Limit = limit(150_000_000, "cells in a file");
pub(super) const SHEETS: Limit = limit(1_000, "sheets in a workbook");
pub(super) const SHEET_TAGS: Limit = limit(30_000_000, "XML tags in a workbook");
pub(super) const STRING_TAGS: Limit = limit(8_000_000, "XML tags in a workbook’s shared strings");
pub(super) const STYLE_TAGS: Limit = limit(1_000_000, "XML tags in a workbook’s styles or index");
const LINES: Limit = limit(10_000_000, "lines");
const JSON_DEPTH: Limit = limit(100, "levels of JSON");
const JSON_ITEMS: Limit = limit(5_000_000, "records in a JSON array");
const JSON_VALUES: Limit = limit(20_000_000, "JSON values in a file");

impl Limit {
    /// Fails, with a message that names the limit, if a count is over it.
    pub fn check(self, count: usize) -> Result<(), ReadError> {
        match count > self.most {
            true => Err(self.refusal()),
            false => Ok(()),
        }
    }

    #[cold]
    fn refusal(self) -> ReadError {
        let most = print::count(self.most as f64);
        ReadError::new(format!(
            "The log is over the limit of {most} {}. Use part of it.",
            self.what
        ))
    }
}

/// How many bytes pass a test. Short sums in one byte each let the compiler use vectors.
pub(super) fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(0_u8, |sum, &byte| sum.wrapping_add(test(byte).into()))
    };
    bytes
        .chunks(192)
        .map(|chunk| usize::from(in_chunk(chunk)))
        .sum()
}

/// Refuses files that have too many lines between them, in any encoding and with any line ends.
pub(super) fn check_lines<'a>(files: impl Iterator<Item = &'a [u8]>) -> Result<(), ReadError> {
    let lines = |bytes| count(bytes, |byte| byte == b'\n').max(count(bytes, |byte| byte == b'\r'));
    LINES.check(files.map(lines).sum())
}

/// Refuses a text whose lines would take too much to cut up.
pub(super) fn check_text(text: &str) -> Result<(), ReadError> {
    ROW_BYTES.check(text.lines().map(str::len).max().unwrap_or(0))?;
    CELLS.check(count(text.as_bytes(), |byte| {
        matches!(byte, b',' | b';' | b'\t' | b'|')
    }))
}

/// Refuses a row with too many cells, or too long a one. A string of probes may fill its row.
pub(super) fn check_row(cells: &[&str]) -> Result<(), ReadError> {
    ROW_CELLS.check(cells.len())?;
    let is_probes = |cell: &str| {
        cell.ends_with(['0', '1'])
            && count(cell.as_bytes(), |byte| byte != b'0' && byte != b'1') < 200
    };
    let mut long = cells.iter().filter(|cell| cell.len() > CELL_BYTES.most);
    long.try_for_each(|cell| match is_probes(cell) {
        true => Ok(()),
        false => CELL_BYTES.check(cell.len()),
    })
}

/// The length of a JSON string, given what follows its opening quote. A line's end closes it too.
fn string_length(rest: &[u8]) -> usize {
    let mut at = 0;
    while at < rest.len() && rest[at] != b'"' && rest[at] != b'\n' {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    at
}

/// Measures JSON without parsing it, so it may be broken, or have a record on each line.
pub(super) fn check_json(bytes: &[u8]) -> Result<(), ReadError> {
    // The bracket of each array or object that is open, and its values so far.
    let mut open: Vec<(u8, usize)> = Vec::new();
    let mut values = 0;
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'"' => {
                let length = string_length(&bytes[at..]);
                CELL_BYTES.check(length)?;
                at += length + 1;
            }
            b'[' | b'{' => {
                // A record that starts a line inside an object follows one that was cut off.
                let starts_a_line =
                    bytes[..at].ends_with(b"\n{") && !bytes[..at].ends_with(b":\n{");
                if starts_a_line && matches!(open[..], [(b'{', _)]) {
                    open.clear();
                }
                open.push((byte, 1));
                JSON_DEPTH.check(open.len())?;
                values += 1;
            }
            b']' | b'}' => _ = open.pop(),
            b',' => {
                values += 1;
                if let Some((bracket, items)) = open.last_mut() {
                    *items += 1;
                    let limit = if *bracket == b'[' {
                        JSON_ITEMS
                    } else {
                        ROW_CELLS
                    };
                    limit.check(*items)?;
                }
            }
            _ => continue,
        }
        JSON_VALUES.check(values)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::trace::log::Options;
    use crate::trace::read::read_one;

    #[test]
    fn each_limit_is_named() {
        let keys: String = (0..100_001).map(|key| format!("\"{key}\":0,")).collect();
        for (text, limit) in [
            (",".repeat(4_000_001), "4,000,000 bytes in a row"),
            ("a,".repeat(100_001), "100,000 cells in a row"),
            ("\"a\",".repeat(100_001), "100,000 cells in a row"),
            (
                format!("node,start,end\n{},1,2", "a".repeat(100_001)),
                "100,000 bytes in a cell",
            ),
            ("\r".repeat(10_000_001), "10,000,000 lines"),
            ("[".repeat(101), "100 levels of JSON"),
            (
                format!("{{\"a\":[{}0]}}", "0,".repeat(5_000_000)),
                "5,000,000 records in a JSON array",
            ),
            (format!("[{{{keys}\"z\":0}}]"), "100,000 cells in a row"),
        ] {
            let message = read_one(text.as_bytes(), &Options::default())
                .unwrap_err()
                .message;
            assert!(message.contains(limit), "{message}");
        }
    }
}
