//! The `git log` of an Upptime repository, whose commits say `🟥 Site is down (500 in 312 ms)`.
//! Its owner may choose another prefix for each state.

use super::rewritten::{MOST_ROWS, Rewritten, first_lines};
use crate::trace::log::options::Format;
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::time::is_on_the_calendar;
use std::collections::{BTreeMap, BTreeSet};

const MARKS: [char; 3] = ['🟩', '🟥', '🟨'];
const STATES: [&str; 3] = ["up", "down", "degraded"];
const SEPARATORS: [char; 6] = [' ', '\t', ',', ';', '|', '"'];

/// A commit that gives a site's state.
struct Commit<'a> {
    line: usize,
    date: &'a str,
    /// The site's name, after the owner's own prefix if there is one.
    label: &'a str,
    has_own_prefix: bool,
    state: &'a str,
}

/// All that stands before ` is down (`, and the state.
fn claim(line: &str) -> Option<(&str, &str)> {
    line.rmatch_indices(" is ").find_map(|(at, is)| {
        let (state, _) = line[at + is.len()..].split_once(" (")?;
        STATES.contains(&state).then_some((&line[..at], state))
    })
}

/// The date in what a format such as `%h %aI %s` puts before the subject.
fn date_in(before: &str) -> Option<&str> {
    let before = before.trim_matches(SEPARATORS);
    let mut parts = [before]
        .into_iter()
        .chain(before.split(['\t', ',', ';', '|']))
        .chain(before.split(' '));
    let without_hash = before
        .split_once(' ')
        .map(|(_, rest)| rest)
        .filter(|rest| rest.contains('-') || rest.len() > 20);
    let whole = [Some(before), without_hash]
        .into_iter()
        .flatten()
        .find(|part| is_on_the_calendar(part));
    whole.or_else(|| parts.find(|part| is_on_the_calendar(part)))
}

/// The date that starts a line, perhaps after a hash, and the rest of the line.
fn split_date(text: &str) -> Option<(&str, &str)> {
    let cuts: Vec<_> = text.match_indices(SEPARATORS).take(10).collect();
    cuts.into_iter().rev().find_map(|(cut, _)| {
        let (before, rest) = text.split_at(cut);
        // A prefix such as `FAIL` would pass for a zone's name, which Git never prints.
        before.rsplit(SEPARATORS).next()?.find(char::is_numeric)?;
        let date = date_in(before).filter(|date| before.ends_with(date))?;
        Some((date, rest))
    })
}

/// `date` is for a line that has none of its own.
fn commit<'a>(line: usize, text: &'a str, date: &'a str) -> Option<Commit<'a>> {
    let (subject, state) = claim(text)?;
    let marked = subject.split_once(MARKS);
    let (date, label) = match marked {
        Some((before, site)) => (date_in(before).unwrap_or(date), site),
        None => split_date(subject).unwrap_or((date, subject)),
    };
    Some(Commit {
        line,
        date,
        label: label.trim_matches(SEPARATORS),
        has_own_prefix: marked.is_none(),
        state,
    })
}

/// Takes the owner's prefixes off the labels. A prefix is a symbol or a `:code:`, or else a word
/// that starts every label of one state and not those of all.
fn drop_prefixes(commits: &mut [Commit]) {
    let mut first_words: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for commit in commits.iter() {
        let words = first_words.entry(commit.state).or_default();
        words.extend(commit.label.split(' ').next());
    }
    for commit in commits.iter_mut().filter(|commit| commit.has_own_prefix) {
        let Some((word, rest)) = commit.label.split_once(' ') else {
            continue;
        };
        let is_code = word.starts_with(':') && word.ends_with(':');
        let is_symbol = is_code || !word.contains(char::is_alphanumeric);
        let tells_the_state = first_words[commit.state].len() == 1
            && first_words.values().any(|words| !words.contains(word));
        if is_symbol || tells_the_state {
            commit.label = rest.trim_start();
        }
    }
}

/// The longest end of a label that names a known site, since a prefix may have several words.
fn site_in<'a>(label: &'a str, sites: &BTreeSet<&str>) -> Option<&'a str> {
    let ends = label.match_indices(' ').map(|(at, _)| &label[at + 1..]);
    [label]
        .into_iter()
        .chain(ends.take(8))
        .find(|end| sites.contains(end))
}

/// Whether a commit that is not worded as usual may still give a state.
fn may_give_a_state(line: &str) -> bool {
    let is_state = |word: &str| STATES.iter().any(|state| word.eq_ignore_ascii_case(state));
    let has_state = line.split(|c: char| !c.is_alphanumeric()).any(is_state);
    line.contains(MARKS) || (has_state && line.contains("[upptime]"))
}

/// Writes each commit that gives a site's state as an event. None if the text is no such log.
pub(super) fn rewrite(text: &str) -> Option<Rewritten> {
    let is_a_check = |line: &str| line.contains(MARKS) || line.contains(" ms)");
    first_lines(text)
        .find(|line| line.contains("[upptime]") || (is_a_check(line) && claim(line).is_some()))?;
    let mut log = Rewritten::events("Upptime history", Format::Events);
    let mut commits = Vec::new();
    let mut unread = None;
    // Git's own format gives the date on a line above the subject.
    let mut date = "";
    for (number, line) in text.lines().enumerate() {
        let header = line
            .strip_prefix("Date:")
            .or(line.strip_prefix("AuthorDate:"));
        if let Some(rest) = header {
            date = rest.trim();
        } else if let Some(commit) = commit(number, line, date) {
            commits.push(commit);
        } else if may_give_a_state(line) {
            log.pass_over("Commits that speak of a state in other words", 1);
            unread = unread.or(Some(line));
        } else if date.is_empty() || line.starts_with(' ') {
            log.pass_over(
                "Commits that give no site’s state",
                usize::from(!line.trim().is_empty()),
            );
        }
        if commits.len() > MOST_ROWS {
            break;
        }
    }
    drop_prefixes(&mut commits);
    let is_sure = |commit: &&Commit| !commit.has_own_prefix || commit.state == "up";
    let sites = commits
        .iter()
        .filter(is_sure)
        .map(|commit| commit.label)
        .collect();
    for commit in &commits {
        let site = site_in(commit.label, &sites);
        unread = unread.or(site.is_none().then_some(commit.label));
        log.add(
            commit.line,
            &[commit.date, site.unwrap_or(commit.label), commit.state],
        );
    }
    if let Some(example) = unread {
        log.doubt(ToolDoubt::OwnCommitMessages {
            example: example.trim().into(),
        });
    }
    Some(log).filter(|log| !log.rows.is_empty())
}
