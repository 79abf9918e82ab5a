//! Finds node names that are one name spelled in several ways.

use super::entry::Records;
use crate::units::print::quoted;
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// A name without what typing and exporting change: case, width, accents' encoding, control
/// characters, a final dot.
fn folded(name: &str) -> String {
    let kept = name.nfkc().filter(|&c| !c.is_control());
    kept.flat_map(char::to_lowercase)
        .collect::<String>()
        .trim_end_matches('.')
        .trim()
        .into()
}

/// Makes one node of the spellings of a name, and says so.
///
/// Where many names differ only so, as with short case-sensitive identifiers, it is taken to be on
/// purpose.
pub(super) fn merge_spellings(all: &mut Records) -> Option<String> {
    let mut firsts = HashMap::new();
    let mut kept = Vec::new();
    let mut example = None;
    let mut number_of = |name: &String| {
        let number = *firsts.entry(folded(name)).or_insert(kept.len());
        match kept.get(number) {
            Some(first) => {
                example = example.take().or_else(|| {
                    Some(format!(
                        "{} and {}",
                        quoted(String::as_str(first)),
                        quoted(name)
                    ))
                })
            }
            None => kept.push(name.clone()),
        }
        number as u32
    };
    let numbers: Vec<u32> = all.names.iter().map(&mut number_of).collect();
    let example = example?;
    let twins = all.names.len() - kept.len();
    if twins > 3.max(kept.len() / 50) {
        return Some(format!(
            "Many names differ only in case or form, such as {example}. They count as different \
             nodes."
        ));
    }
    all.records
        .iter_mut()
        .for_each(|record| record.node = numbers[record.node as usize]);
    all.names = kept;
    Some(format!(
        "Names that differ only in case or form, such as {example}, count as one node. Exact \
         names turn this off."
    ))
}
