//! The guesses and the ticks that a browser keeps, as text. `docs/lessons.md` has the format.
//!
//! Each line after the first is one fact. Lines that this release cannot read are kept as they are,
//! whether they are damaged or come from a release with other lessons.

use super::keys::Topic;
use crate::link::Choice;

const NAME: &str = "churnlab-lessons";
const VERSION: u64 = 1;
const GUESS: &str = "guess";
const MET: &str = "met";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    lines: Vec<String>,
}

/// The text is of a later version, whose lines may mean something else.
#[derive(Debug, PartialEq)]
pub struct Newer;

fn is_a_fact(line: &str) -> bool {
    let words: Vec<&str> = line.split(' ').collect();
    matches!(words[..], [GUESS, _, _] | [MET, _])
}

impl Progress {
    /// Reads any text but a later version's.
    pub fn read(text: &str) -> Result<Progress, Newer> {
        let mut lines = text.lines().peekable();
        let version = lines.peek().and_then(|first| {
            let rest = first.strip_prefix(NAME)?;
            rest.split_whitespace().next()?.parse::<u64>().ok()
        });
        match version {
            Some(VERSION) => drop(lines.next()),
            Some(other) if other > VERSION => return Err(Newer),
            _ => {}
        }
        let lines = lines.map(String::from).collect();
        Ok(Progress { lines })
    }

    /// The text to keep.
    pub fn text(&self) -> String {
        let mut text = format!("{NAME} {VERSION}\n");
        for line in &self.lines {
            text = text + line + "\n";
        }
        text
    }

    fn add(&mut self, line: String) {
        if !self.lines.contains(&line) {
            self.lines.push(line);
        }
    }

    /// The position of the option that was guessed first, among those that the lesson has now.
    pub fn guess(&self, topic: Topic) -> Option<usize> {
        let options = topic.lesson().guess.options;
        let start = format!("{GUESS} {} ", topic.word());
        self.lines.iter().find_map(|line| {
            let word = line.strip_prefix(&start)?;
            options.iter().position(|option| option.word == word)
        })
    }

    /// Keeps a guess, unless the lesson has one.
    pub fn add_guess(&mut self, topic: Topic, option: usize) {
        if self.guess(topic).is_none() {
            let word = topic.lesson().guess.options[option].word;
            self.add(format!("{GUESS} {} {word}", topic.word()));
        }
    }

    /// Whether the lesson's goal was ever met.
    pub fn is_met(&self, topic: Topic) -> bool {
        self.lines.contains(&format!("{MET} {}", topic.word()))
    }

    /// Ticks a lesson off.
    pub fn tick(&mut self, topic: Topic) {
        self.add(format!("{MET} {}", topic.word()));
    }

    /// Whether it holds any guess or tick.
    pub fn is_begun(&self) -> bool {
        self.lines.iter().any(|line| is_a_fact(line))
    }

    /// Forgets every guess and tick.
    pub fn clear(&mut self) {
        self.lines.retain(|line| !is_a_fact(line));
    }

    /// Takes back what was there earlier, and keeps what has come since.
    pub fn restore(&mut self, earlier: &Progress) {
        let since = std::mem::replace(self, earlier.clone());
        since.lines.into_iter().for_each(|line| self.add(line));
    }
}
