//! A value that the reader may change in a lesson.

use super::keys::Inputs;
use crate::link::Key;
use crate::units::Unit;
use crate::units::print::quoted;

/// It stands for the key of the same name on the lesson's full page.
pub struct Control {
    pub key: Key<Inputs, String>,
    pub label: &'static str,
    pub help: &'static str,
    /// The values of its slider, with spaces between. A control that has none is shown only for a
    /// link that sets it.
    pub stops: &'static str,
    pub unit: Unit,
    /// What the key's text has before and after the part that the reader sets.
    pub around: (&'static str, &'static str),
}

impl Control {
    /// A whole number that is all of its key's text.
    pub const fn count(
        key: Key<Inputs, String>,
        label: &'static str,
        help: &'static str,
        stops: &'static str,
    ) -> Control {
        Control {
            key,
            label,
            help,
            stops,
            unit: Unit::Count,
            around: ("", ""),
        }
    }

    /// The same control for a length of time.
    pub const fn of_time(self) -> Control {
        Control {
            unit: Unit::Duration,
            ..self
        }
    }

    /// The same control for one part of a longer text.
    pub const fn between(self, before: &'static str, after: &'static str) -> Control {
        Control {
            around: (before, after),
            ..self
        }
    }

    /// The part of the key's text that the reader sees. That is all of it if a link has changed
    /// more than the part.
    pub fn shown<'a>(&self, text: &'a str) -> &'a str {
        let (before, after) = self.around;
        let part = text.strip_prefix(before);
        let part = part.and_then(|rest| rest.strip_suffix(after));
        match part {
            _ if text == " " => "",
            Some(part) if !part.contains(':') => part,
            _ => text,
        }
    }

    /// The key's text for what the reader typed. A colon or a slash shows that they typed all of it.
    pub fn text_for(&self, typed: &str) -> String {
        let (before, after) = self.around;
        match typed {
            // An empty key would mean the lesson's own value, so a space stands for an emptied box.
            "" => " ".into(),
            _ if typed.contains([':', '/']) => typed.into(),
            _ if self.is_whole() => typed.into(),
            // Inside a list, a decimal comma would start another row.
            _ => format!("{before}{}{after}", typed.replace(',', ".")),
        }
    }

    fn is_whole(&self) -> bool {
        self.around == ("", "")
    }

    /// What is wrong with the part of a key's text that the reader typed, given that the whole is not
    /// valid. The page's own message would speak of cells that the lesson does not show.
    pub fn fault_in(&self, text: &str) -> Option<String> {
        let typed = self.shown(text);
        if self.is_whole() || typed == text {
            return None;
        }
        let cause = match self.unit.read(typed) {
            Ok(_) => "it is out of range".into(),
            Err(cause) => cause.to_string(),
        };
        let least = self.stops.split(' ').next()?;
        let most = self.stops.rsplit(' ').next()?;
        Some(format!(
            "{} is {}: {cause}. Try {least} to {most}.",
            self.label,
            quoted(typed)
        ))
    }

    /// The number in a key's text, if the part that the reader sees is one.
    pub fn number(&self, text: &str) -> Option<f64> {
        Some(self.unit.read(self.shown(text)).ok()?.value)
    }

    /// The key's text at each stop of the slider.
    pub fn stop_texts(&self) -> Vec<String> {
        let stops = self.stops.split_whitespace();
        stops.map(|stop| self.text_for(stop)).collect()
    }
}
