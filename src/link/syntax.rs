//! Links as text: `#/<page>?v=1&key=value&…`.

use super::exercise::{LONGEST_EXPLANATION, LONGEST_QUESTION, LONGEST_STUDENT, Teacher};
use super::options::{LONGEST_NAME, LONGEST_TITLE, numbered};
use super::{AnyKey, Link, Place, Problem, Route};
use crate::units::print::quoted;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::fmt;

/// The most scenarios that a link may pin for comparison.
pub const MOST_PINS: usize = 4;
/// The most times that a link may give the sweep's key `by`.
pub const MOST_BY: usize = 3;
const VERSION: &str = "1";
const LONGEST_LINK: usize = 20_000;
/// Everything but the marks that valid values use.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b',')
    .remove(b':')
    .remove(b'-')
    .remove(b'/')
    .remove(b'_');

/// Where a pin gets the values that its text leaves out.
#[derive(Clone, Copy)]
enum Base {
    /// `pin=`
    Defaults,
    /// `option=`
    OwnValues,
}

/// Why part of a link could not be read.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum SyntaxError {
    #[error("The link is {length} characters long; the limit is {LONGEST_LINK}.")]
    TooLong { length: usize },
    #[error("The link's values must come after a #, as in #/lifetime?v=1&parity=6.")]
    NoFragment,
    #[error("There is no page {}. The pages are: {}.", quoted(name), pages.join(", "))]
    UnknownPage {
        name: String,
        pages: Vec<&'static str>,
    },
    #[error("The page #/{} has no key {}. Its keys are: {}.", route.name, quoted(name), route.key_names())]
    UnknownKey { name: String, route: &'static Route },
    #[error(
        "The link has {} with no value, so it was probably cut off.",
        quoted(pair)
    )]
    NoValue { pair: String },
    #[error("The link gives {} twice.", quoted(name))]
    Repeated { name: String },
    #[error("The link stops at its version, so it was cut off.")]
    NoVersion,
    #[error(
        "The link is of version {}, and this Churnlab reads version {VERSION}.",
        quoted(version)
    )]
    OtherVersion { version: String },
    #[error("{name} is {}. Allowed: {allowed}.", quoted(value))]
    NotAllowed {
        name: String,
        value: String,
        allowed: &'static str,
    },
    #[error("The keys chart, controls and sentence need embed=1.")]
    NotEmbedded,
    #[error("The link has more than {MOST_PINS} pinned options.")]
    TooManyPins,
    #[error("The link gives by more than {MOST_BY} times.")]
    TooManyBy,
    #[error(
        "The {what} {} has {length} characters; the limit is {longest}.",
        quoted(text)
    )]
    LongText {
        what: &'static str,
        text: String,
        length: usize,
        longest: usize,
    },
    #[error("A title belongs to the whole link. One option has a name.")]
    TitleInPin,
    #[error("An exercise belongs to the whole link.")]
    ExerciseInPin,
    #[error("{}: {cause}", numbered(index + 1))]
    InPin {
        index: usize,
        cause: Box<SyntaxError>,
    },
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn pair(name: &str, text: &str) -> String {
    format!("{name}={}", utf8_percent_encode(text, ESCAPED))
}

/// A user's own words as a pair, unless they are blank.
fn text_pair(name: &str, text: &str) -> Option<String> {
    let text = text.trim();
    (!text.is_empty()).then(|| pair(name, text))
}

/// Cuts a user's own words down to their limit, so that the page can offer to go on with that much.
fn shorten(text: &mut String, what: &'static str, longest: usize) -> Option<SyntaxError> {
    let (end, _) = text.char_indices().nth(longest)?;
    let error = SyntaxError::LongText {
        what,
        text: text.clone(),
        length: text.chars().count(),
        longest,
    };
    text.truncate(end);
    Some(error)
}

/// The pairs of a query. Pins come last, since one may start from values that are written after it.
fn pairs_in(query: &str) -> Vec<&str> {
    let is_pin = |pair: &&str| pair.starts_with("pin=") || pair.starts_with("option=");
    let pairs = query.split('&').filter(|pair| !pair.is_empty());
    let (pins, mut others): (Vec<&str>, Vec<&str>) = pairs.partition(is_pin);
    others.extend(pins);
    others
}

/// The page and query of a URL, a fragment, or either one percent-encoded as a whole.
fn fragment(text: &str) -> Result<String, SyntaxError> {
    if text.len() > LONGEST_LINK {
        return Err(SyntaxError::TooLong { length: text.len() });
    }
    let text = text.trim().replace("&amp;", "&");
    let is_encoded = !text.contains('=') && text.contains('%');
    let text = if is_encoded { decoded(&text) } else { text };
    let fragment = match text.split_once('#') {
        Some((_, fragment)) => fragment,
        None if text.contains("://") && text.contains('=') => return Err(SyntaxError::NoFragment),
        None if text.contains("://") => "",
        None => &text,
    };
    Ok(fragment.trim_start_matches('/').into())
}

/// The route that a text names, or the first if it names none, and the text's query.
fn locate(text: &str, routes: &[&'static Route]) -> Result<(&'static Route, String), SyntaxError> {
    let fragment = fragment(text)?;
    let (name, query) = fragment.split_once('?').unwrap_or((&fragment, ""));
    let name = name.trim_end_matches('/');
    match routes
        .iter()
        .find(|route| name.is_empty() || route.name.eq_ignore_ascii_case(name))
    {
        Some(route) => Ok((route, query.into())),
        None => Err(SyntaxError::UnknownPage {
            name: name.into(),
            pages: routes.iter().map(|route| route.name).collect(),
        }),
    }
}

impl Link {
    /// Reads as much of a link as makes sense, and says what did not. Values are not checked here.
    /// A text that names no known page gives the first of `routes` at its defaults.
    pub fn read(text: &str, routes: &[&'static Route]) -> (Link, Vec<Problem>) {
        let (route, query) = match locate(text, routes) {
            Ok(found) => found,
            Err(error) => return (Link::defaults(routes[0]), vec![Problem::general(error)]),
        };
        let mut link = Link::defaults(route);
        let mut seen = Vec::new();
        let mut problems = Vec::new();
        for pair in pairs_in(&query) {
            match link.take(pair, &mut seen) {
                // A newer version may have keys of its own, so nothing more can be said of it.
                Err(error) if pair.starts_with("v=") => {
                    return (Link::defaults(route), vec![Problem::general(error)]);
                }
                Err(error) => problems.push(Problem::general(error)),
                Ok(()) => {}
            }
        }
        if link.embed.is_some() && !seen.iter().any(|name| name == "embed") {
            problems.push(Problem::general(SyntaxError::NotEmbedded));
        }
        problems.extend(link.shorten_texts().into_iter().map(Problem::general));
        (link, problems)
    }

    /// The link with some `key=value&…` pairs applied. It fails at the first pair that cannot be
    /// read, and does not check the values.
    pub fn with_pairs(&self, pairs: &str) -> Result<Link, SyntaxError> {
        let mut link = self.clone();
        let mut seen = Vec::new();
        for pair in pairs_in(pairs) {
            link.take(pair, &mut seen)?;
        }
        link.shorten_texts().pop().map_or(Ok(link), Err)
    }

    fn shorten_texts(&mut self) -> Vec<SyntaxError> {
        let mut errors = Vec::new();
        errors.extend(shorten(&mut self.title, "title", LONGEST_TITLE));
        errors.extend(shorten(&mut self.name, "name", LONGEST_NAME));
        let exercise = self.exercise_mut();
        for (text, what, longest) in [
            (&mut exercise.ask, "question", LONGEST_QUESTION),
            (&mut exercise.student, "student’s name", LONGEST_STUDENT),
            (&mut exercise.why, "explanation", LONGEST_EXPLANATION),
        ] {
            errors.extend(shorten(text, what, longest));
        }
        for pin in &mut self.pins {
            errors.extend(shorten(&mut pin.name, "name", LONGEST_NAME));
        }
        errors
    }

    fn key_named(&self, name: &str) -> Result<&'static AnyKey, SyntaxError> {
        let route = self.route;
        route.key(name).ok_or_else(|| SyntaxError::UnknownKey {
            name: name.into(),
            route,
        })
    }

    /// The keys in a list with commas, each once.
    fn keys_named(&self, names: &str) -> Result<Vec<&'static AnyKey>, SyntaxError> {
        let mut keys = Vec::new();
        let names = names.split(',').map(str::trim);
        for name in names.filter(|name| !name.is_empty()) {
            let key = self.key_named(name)?;
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        Ok(keys)
    }

    /// A pin is `key=value` pairs joined by semicolons.
    fn take_pin(&mut self, text: &str, base: Base) -> Result<(), SyntaxError> {
        let index = self.pins.len();
        if index == MOST_PINS {
            return Err(SyntaxError::TooManyPins);
        }
        let mut pin = match base {
            Base::Defaults => Link::defaults(self.route),
            Base::OwnValues => self.scenario(),
        };
        let mut seen = Vec::new();
        let text = if text.contains('=') {
            text.into()
        } else {
            decoded(text)
        };
        let in_pin = |cause: SyntaxError| SyntaxError::InPin {
            index,
            cause: cause.into(),
        };
        for pair in text.split(';') {
            pin.take(pair, &mut seen).map_err(in_pin)?;
        }
        if !pin.title.is_empty() {
            return Err(in_pin(SyntaxError::TitleInPin));
        }
        if pin.exercise.is_set() {
            return Err(in_pin(SyntaxError::ExerciseInPin));
        }
        self.pins.push(pin.as_option());
        Ok(())
    }

    fn take(&mut self, pair: &str, seen: &mut Vec<String>) -> Result<(), SyntaxError> {
        let Some((name, value)) = pair.split_once('=') else {
            return Err(SyntaxError::NoValue { pair: pair.into() });
        };
        match name {
            "pin" => return self.take_pin(value, Base::Defaults),
            "option" => return self.take_pin(value, Base::OwnValues),
            _ => {}
        }
        let name = decoded(name);
        let value = decoded(value);
        if name == "by" {
            if self.sweep.by.len() == MOST_BY {
                return Err(SyntaxError::TooManyBy);
            }
            self.sweep.by.push(value);
            return Ok(());
        }
        if seen.contains(&name) {
            return Err(SyntaxError::Repeated { name });
        }
        seen.push(name.clone());
        let refused = |value: String, allowed: &'static str| SyntaxError::NotAllowed {
            name: name.clone(),
            value,
            allowed,
        };
        match name.as_str() {
            "v" if value == VERSION => {}
            "v" if value.is_empty() => return Err(SyntaxError::NoVersion),
            "v" => return Err(SyntaxError::OtherVersion { version: value }),
            "embed" if value == "1" => {
                self.embed.get_or_insert_default();
            }
            "embed" => return Err(refused(value, "1")),
            "sentence" if value == "yes" || value == "no" => {
                self.embed.get_or_insert_default().hides_sentence = value == "no";
            }
            "sentence" => return Err(refused(value, "yes, no")),
            "figure" => self.figure = value.trim().into(),
            "ask" => self.exercise_mut().ask = value.trim().into(),
            "free" => self.exercise_mut().free = self.keys_named(&value)?,
            "goal" => self.exercise_mut().goal = value.trim().into(),
            "student" => self.exercise_mut().student = value.trim().into(),
            "why" => self.exercise_mut().why = value.trim().into(),
            "teacher" => {
                let task = Teacher::ALL.into_iter().find(|task| task.word() == value);
                self.exercise_mut().teacher =
                    Some(task.ok_or_else(|| refused(value, "make, mark"))?);
            }
            "name" => self.name = value.trim().into(),
            "title" => self.title = value.trim().into(),
            "sweep" => self.sweep.along = value,
            "plot" => self.sweep.plot = value,
            "meet" => self.sweep.meet = value,
            "show" => {
                let names = value.split(',').filter(|name| !name.is_empty());
                self.show = names.map(String::from).collect();
            }
            "chart" => self.embed.get_or_insert_default().chart = value,
            "controls" => self.embed.get_or_insert_default().controls = self.keys_named(&value)?,
            _ => *self = self.with_typed(self.key_named(&name)?, value),
        }
        Ok(())
    }

    /// Every value that matters or was changed, in the spelling of links.
    fn pairs(&self) -> impl Iterator<Item = String> {
        self.route.keys.iter().filter_map(|key| {
            let text = self.tidy(key);
            let matters = key.place != Place::Toolbar && !text.is_empty() && (key.applies)(self);
            let is_written = (matters && !key.is_late) || self.is_changed(key);
            is_written.then(|| pair(key.name, text))
        })
    }

    /// One of its pins as a pair. Where options have names, only what differs is written, which
    /// keeps the link short enough to print. Other links keep the form that every release reads.
    fn pin_pair(&self, pin: &Link) -> String {
        let mut changes = Vec::from_iter(text_pair("name", &pin.name));
        for key in pin.differing_keys(self) {
            changes.push(pair(key.name, pin.tidy(key)));
        }
        if self.has_names() && !changes.is_empty() {
            format!("option={}", changes.join(";"))
        } else {
            format!("pin={}", pin.pairs().collect::<Vec<_>>().join(";"))
        }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#/{}?v={VERSION}", self.route.name)?;
        let texts = [
            text_pair("title", &self.title),
            text_pair("name", &self.name),
            text_pair("figure", &self.figure),
        ];
        for pair in texts.into_iter().flatten().chain(self.pairs()) {
            write!(out, "&{pair}")?;
        }
        for pin in &self.pins {
            write!(out, "&{}", self.pin_pair(pin))?;
        }
        let sweep = &self.sweep;
        let mut put = |name: &str, text: &str| write!(out, "&{}", pair(name, text));
        if !sweep.along.is_empty() {
            put("sweep", &sweep.along)?;
        }
        sweep.by.iter().try_for_each(|text| put("by", text))?;
        for (name, text) in [
            ("plot", &sweep.plot),
            ("meet", &sweep.meet),
            ("show", &self.show.join(",")),
        ] {
            if !text.is_empty() {
                put(name, text)?;
            }
        }
        let exercise = &self.exercise;
        for (name, text) in [
            ("ask", exercise.ask.as_str()),
            ("free", &names_of(&exercise.free)),
            ("goal", &exercise.goal),
            ("teacher", exercise.teacher.map_or("", Teacher::word)),
            ("student", &exercise.student),
            ("why", &exercise.why),
        ] {
            if !text.trim().is_empty() {
                put(name, text.trim())?;
            }
        }
        if let Some(embed) = &self.embed {
            put("embed", "1")?;
            put("chart", &embed.chart)?;
            put("controls", &names_of(&embed.controls))?;
            if embed.hides_sentence {
                put("sentence", "no")?;
            }
        }
        Ok(())
    }
}

fn names_of(keys: &[&AnyKey]) -> String {
    let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
    names.join(",")
}
