//! The user's files, and the limits on them.

use super::error::ReadError;
use crate::units::print;

/// The most bytes that a trace's files may hold together, packed or unpacked.
pub const MOST_BYTES: u64 = 256_000_000;
const MOST_FILES: usize = 50_000;

/// One of the user's files.
pub struct File {
    /// Its path from the folder that was chosen. Empty for pasted text and standard input.
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Refuses files that are too many or too large, before they are read.
pub fn check_size(files: usize, bytes: u64) -> Result<(), ReadError> {
    let limit = if bytes > MOST_BYTES {
        format!("{} MB in all, packed or unpacked", MOST_BYTES / 1_000_000)
    } else if files > MOST_FILES {
        format!("{} files", print::count(MOST_FILES as f64))
    } else {
        return Ok(());
    };
    let message = format!("The log is over the limit of {limit}. Use part of it.");
    Err(ReadError::new(message))
}

/// Whether a file or a folder is one that systems and editors leave beside people's own.
pub fn is_hidden(path: &str) -> bool {
    path.split(['/', '\\']).any(|part| {
        let is_dotted = part.starts_with('.') && part != "." && part != "..";
        is_dotted || part.starts_with("~$") || ["__MACOSX", "Thumbs.db"].contains(&part)
    })
}
