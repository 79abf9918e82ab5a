//! Reads a trace from a file as someone saved it, and says what it understood.
//!
//! Bytes become text (`text`), text becomes rows (`rows`), the first rows settle the layout
//! (`detect`, `columns`), each row becomes records (`records`, `clock`), and the records become
//! nodes (`assemble`).

mod assemble;
mod cells;
mod columns;
mod detect;
mod entry;
mod error;
mod head;
mod layout;
mod names;
mod options;
mod records;
mod rows;
#[cfg(test)]
mod tests;
mod text;
mod time;
mod understood;
mod unpack;

pub use error::{ReadError, Setting};
pub use options::{DateOrder, Format, Options};
pub use time::unit_named;
pub use understood::{Doubt, Understood};
#[cfg(not(target_arch = "wasm32"))]
pub use unpack::MOST_BYTES;
pub use unpack::{File, check_size, is_hidden};

use super::Trace;

pub fn read(files: &[File], options: &Options) -> Result<(Trace, Understood), ReadError> {
    let documents = unpack::documents(files)?;
    let [document] = &documents[..] else {
        return Err(ReadError::new("A trace must be one file."));
    };
    let (text, encoding) = text::decode(&document.bytes)?;
    let layout = detect::detect(&text, options)?;
    let (mut records, mut understood) = records::collect(&text, &layout, options)?;
    if !options.exact_names {
        understood.names = names::merge_spellings(&mut records);
    }
    let words: Vec<&str> = [encoding].into_iter().chain(document.packing).collect();
    understood.encoding = words.join(", ");
    let trace = assemble::assemble(records, layout.format, &mut understood)?;
    Ok((trace, understood))
}

#[cfg(test)]
pub fn read_one(bytes: &[u8], options: &Options) -> Result<(Trace, Understood), ReadError> {
    let file = File {
        name: String::new(),
        bytes: bytes.into(),
    };
    read(&[file], options)
}
