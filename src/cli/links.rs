//! The links that a command is given, each as soon as it has arrived.

use super::Failure;
use crate::link::{Link, Problem};
use crate::pages;
use std::io::{self, BufRead};

/// An empty argument is most often a variable that was never set.
pub fn refuse_empty(text: &str) -> Result<(), Problem> {
    let message = "The link is empty. Give a whole URL, or a fragment such as '#/lifetime'.";
    match text.trim().is_empty() {
        true => Err(Problem::general(message)),
        false => Ok(()),
    }
}

/// Reads a link whose values are all valid.
pub fn parse(text: &str) -> Result<Link, Vec<Problem>> {
    refuse_empty(text).map_err(|problem| vec![problem])?;
    pages::parse(text)
}

/// Calls `take` with each line of standard input that is not blank, without waiting for the next.
fn for_each_line(take: &mut impl FnMut(&str) -> Result<(), Failure>) -> Result<(), Failure> {
    // Windows shells write UTF-16 with a byte-order mark, which this decoder follows.
    let mut decoder = encoding_rs::UTF_8.new_decoder();
    let mut input = io::stdin().lock();
    let mut unfinished = String::new();
    loop {
        let bytes = input.fill_buf().map_err(|cause| Failure::Unreadable {
            name: "standard input".into(),
            cause,
        })?;
        let is_last = bytes.is_empty();
        let room = decoder.max_utf8_buffer_length(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or_default());
        let (_, read, _) = decoder.decode_to_string(bytes, &mut text, is_last);
        input.consume(read);
        if is_last {
            text.push('\n');
        }
        for piece in text.split_inclusive(['\n', '\r']) {
            unfinished.push_str(piece);
            if piece.ends_with(['\n', '\r']) {
                let line = std::mem::take(&mut unfinished);
                if !line.trim().is_empty() {
                    take(line.trim())?;
                }
            }
        }
        if is_last {
            return Ok(());
        }
    }
}

/// `-` stands for the lines of standard input.
pub fn for_each(
    arguments: &[String],
    mut take: impl FnMut(&str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    for argument in arguments {
        match argument.as_str() {
            "-" => for_each_line(&mut take)?,
            text => take(text)?,
        }
    }
    Ok(())
}
