//! From a file's bytes to its text.

use super::ReadError;
use super::limits::count;
use crate::trace::log::check_size;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Kinds of file that are not read, by their first bytes, each with the way out.
const UNREAD: [(&[u8], &str); 7] = [
    (
        b"\xD0\xCF\x11\xE0",
        "an old or a locked workbook. Save it as .xlsx or CSV",
    ),
    (b"SQLite format 3", "a database. Export its table as CSV"),
    (b"PAR1", "a Parquet file. Export it as CSV"),
    (b"BZh9", "packed with bzip2. Unpack it first"),
    (b"\xFD7zXZ", "packed with xz. Unpack it first"),
    (b"\x28\xB5\x2F\xFD", "packed with zstd. Unpack it first"),
    (b"7z\xBC\xAF", "packed with 7-Zip. Unpack it first"),
];

/// What a web page or a word processor leaves in place of a space.
const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

const TERMINAL_CODE: &str = "\x1b[";

/// Whether the bytes are UTF-8, but for a stray one among many good letters.
fn is_nearly_utf8(bytes: &[u8]) -> bool {
    let mut good = 0;
    let mut bad = 0;
    for chunk in bytes.utf8_chunks() {
        good += if chunk.invalid().is_empty() && bad == 0 {
            0
        } else {
            chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count()
        };
        bad += chunk.invalid().len();
    }
    bad == 0 || good >= 4 * bad
}

/// About how many bytes a text takes once it is in UTF-8, where a letter may take three.
fn decoded_size(bytes: &[u8], encoding: &'static Encoding) -> usize {
    if encoding == WINDOWS_1252 {
        bytes.len() + 2 * count(bytes, |byte| !byte.is_ascii())
    } else if encoding == UTF_8 {
        let stray = bytes.utf8_chunks().map(|chunk| chunk.invalid().len());
        bytes.len() + 2 * stray.sum::<usize>()
    } else {
        let plain_letters = count(bytes, |byte| byte == 0).min(bytes.len() / 2);
        3 * (bytes.len() / 2) - 2 * plain_letters
    }
}

/// The text less a terminal's codes for colours and erasing: an escape, `[`, numbers and a letter.
fn without_terminal_codes(text: &str) -> String {
    let mut pieces = text.split(TERMINAL_CODE);
    let first = pieces.next();
    let after_code = pieces.map(|piece| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || ";:?".contains(c));
        rest.strip_prefix(|c: char| c.is_ascii_alphabetic())
            .unwrap_or(rest)
    });
    first.into_iter().chain(after_code).collect()
}

/// The text with plain line ends and spaces and no colours, and the name of its encoding. It fails
/// if the bytes are not text.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str), ReadError> {
    if let Some((_, kind)) = UNREAD.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ReadError::new(format!("This is {kind}.")));
    }
    let head = &bytes[..bytes.len().min(400)];
    let mostly_zero = |from: usize| {
        4 * head
            .iter()
            .skip(from)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > head.len()
    };
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if mostly_zero(1) => UTF_16LE,
        None if mostly_zero(0) => UTF_16BE,
        None if is_nearly_utf8(bytes) => UTF_8,
        // Only node names can hold other letters. Any one-byte page keeps different names apart,
        // which is enough.
        None => WINDOWS_1252,
    };
    check_size(0, decoded_size(bytes, encoding) as u64)?;
    let (mut text, _) = encoding.decode_with_bom_removal(bytes);
    if text.chars().take(2000).filter(|&c| c < '\t').count() > 8 {
        return Err(ReadError::new(
            "This is not a text file. Logs are text or .xlsx, alone or in .gz, .zip or .tar.gz.",
        ));
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.contains(TERMINAL_CODE) {
        text = without_terminal_codes(&text).into();
    }
    if !text.is_ascii() && text.contains(NO_BREAK_SPACES) {
        text = text.replace(NO_BREAK_SPACES, " ").into();
    }
    Ok((
        text,
        if encoding == WINDOWS_1252 {
            "a legacy code page"
        } else {
            encoding.name()
        },
    ))
}
