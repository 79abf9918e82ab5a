//! What the name of a column suggests.

use crate::trace::log::unit_named;

/// The usual names of a node's column, likeliest first.
pub(super) const NODES: &str = "nodeid node peerid peer hostid host hostname machineid machine \
     serverid server deviceid device clientid client nodename peername servername machinename \
     devicename nodenum nodenumber monitorid monitor monitorname instance instanceid computer \
     computername serialnumber serial fingerprint relay target endpoint vm drive driveid disk \
     diskid ip ipaddress address url sitename site service servicename";
/// Names that may be a node's, or a row's.
pub(super) const VAGUE_NODES: &str = "name id";
/// Names of what holds nodes. Names of nodes may repeat from one to the next.
pub(super) const QUALIFIERS: &str = "system systemid cluster clusterid clustername site \
     datacenter datacentre dc region zone location building room rack platform platformid \
     network project namespace env environment group port";
/// Names of a state's column. A flag of 1 in it is usually up.
pub(super) const STATES: &str = "eventtype state status event online isonline available up isup \
     reachable isreachable alive isalive success ok healthy connected running active \
     probesuccess result health action statuscode httpstatus";
/// Names of a flag that is 1 for down.
pub(super) const FAILURE_FLAGS: &str = "failed failure isfailed hasfailed fail down isdown \
     offline isoffline outage isoutage fault faulty error iserror unavailable unreachable dead \
     broken timeout lost";

/// A name's words in lower case. A capital after a small letter starts one.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut was_small = false;
    for letter in name.chars() {
        if !letter.is_alphanumeric() || (was_small && letter.is_uppercase()) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase());
        }
        was_small = letter.is_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}

/// A name without case or punctuation.
pub(super) fn plain(name: &str) -> String {
    words(name).concat()
}

/// A name's letters without its zone or unit, and the hours in that unit.
fn split_unit(name: &str) -> (String, Option<f64>) {
    let mut words = words(name);
    let asides = ["utc", "gmt", "unix", "in", "iso", "local"];
    // A pattern such as hh:mm names no unit.
    let patterns = ["yyyy", "dd", "hh", "mm", "ss"];
    words.retain(|word| !asides.contains(&word.as_str()) && !patterns.contains(&word.as_str()));
    let unit = words
        .last()
        .filter(|_| words.len() > 1)
        .and_then(|word| unit_named(word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat(), unit)
}

/// The hours in the unit that a name ends in, or is.
pub(super) fn unit_in(name: &str) -> Option<f64> {
    let (rest, unit) = split_unit(name);
    unit.or_else(|| unit_named(&rest).filter(|_| rest.len() > 3 && rest.ends_with('s')))
}

/// A name's place, from 0, in a list of plain names parted by spaces. None if it is not listed.
pub(super) fn rank(name: &str, list: &str) -> Option<usize> {
    let name = plain(name);
    list.split_whitespace().position(|listed| listed == name)
}

#[derive(Clone, Copy, PartialEq)]
enum Word {
    Start,
    End,
    Up,
    Down,
    Recovery,
    Length,
    Filler,
}

const WORDS: [(Word, &str); 7] = [
    (
        Word::Start,
        "start started begin began from since first opened",
    ),
    (
        Word::End,
        "end ended stop stopped finish finished to until last closed",
    ),
    (
        Word::Up,
        "up online join joined login logon connect connected connection boot booted available \
         seen session poweredon poweron switchedon turnedon",
    ),
    (
        Word::Down,
        "down offline fail failed failure leave left logout logoff disconnect disconnected \
         shutdown crash crashed lost unavailable outage fault incident problem prob maintenance \
         alert alarm detected poweredoff poweroff switchedoff turnedoff",
    ),
    (
        Word::Recovery,
        "restore restored recovery recovered resolved resolution repair repaired fixed back \
         cleared returned",
    ),
    (Word::Length, "duration length elapsed lasted"),
    (
        Word::Filler,
        "timestamp time date ts epoch event period went came when at on t day clock check \
         checked created logged recorded observed sample probe snapshot",
    ),
];

/// Cuts a name into known words, if it is made of nothing else.
fn segments(name: &str) -> Option<Vec<Word>> {
    if name.is_empty() {
        return Some(Vec::new());
    }
    let mut known = WORDS
        .iter()
        .flat_map(|&(kind, list)| list.split(' ').map(move |word| (kind, word)));
    known.find_map(|(kind, word)| {
        let mut kinds = segments(name.strip_prefix(word)?)?;
        kinds.push(kind);
        Some(kinds)
    })
}

/// What a column of times holds, going by its name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Timing {
    /// With whether its periods are outages, if the name tells.
    Start(Option<bool>),
    End(Option<bool>),
    Length(Option<bool>),
    /// The moment of a change, which may start a period or end one.
    Change {
        to_down: bool,
    },
    Time,
}

/// What a column holds, going by its name. None unless the name is a unit of time, or is made up
/// wholly of the known [`WORDS`].
pub(super) fn timing(name: &str) -> Option<Timing> {
    const LONGEST: usize = 40;
    let letters = split_unit(name).0;
    if unit_in(name).is_some() && unit_named(&letters).is_some() {
        return Some(Timing::Length(None));
    }
    let kinds = Some(letters).filter(|letters| (1..LONGEST).contains(&letters.len()));
    let kinds = segments(&kinds?)?;
    let has = |kind| kinds.contains(&kind);
    let is_bad = has(Word::Down) || has(Word::Recovery);
    let outages = (is_bad || has(Word::Up)).then_some(is_bad);
    Some(match outages {
        _ if has(Word::Length) => Timing::Length(outages),
        _ if has(Word::Start) => Timing::Start(outages),
        _ if has(Word::End) => Timing::End(outages),
        Some(_) => Timing::Change {
            to_down: has(Word::Down) && !has(Word::Recovery),
        },
        None => Timing::Time,
    })
}

/// Whether a name has a word of a list.
pub(super) fn mentions(name: &str, list: &str) -> bool {
    words(name)
        .iter()
        .any(|word| list.split_whitespace().any(|listed| listed == word))
}

/// Whether a name is a usual one for any role.
pub(super) fn is_known(name: &str) -> bool {
    let lists = [NODES, VAGUE_NODES, STATES, FAILURE_FLAGS];
    timing(name).is_some() || lists.iter().any(|list| rank(name, list).is_some())
}

/// Whether a row reads as a header: it has several usual names, among them one of a time.
pub fn is_header(cells: &[&str]) -> bool {
    let names = || {
        cells
            .iter()
            .take(30)
            .filter(|cell| cell.len() < 60 && !cell.starts_with(char::is_numeric))
    };
    names().filter(|name| is_known(name)).count() > 1 && names().any(|name| timing(name).is_some())
}
