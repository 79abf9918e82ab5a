//! Reads the links that a class handed in: one a line, or as a table with `name` and `link`.

use crate::units::print;
use percent_encoding::percent_decode_str;

/// The most hand-ins that are marked at once.
pub const MOST_HAND_INS: usize = 2000;
/// The most bytes that they may take.
pub const MOST_BYTES: usize = 10_000_000;
/// A header is looked for in so many lines.
const MOST_TITLE_LINES: usize = 40;
const DELIMITERS: [char; 3] = ['\t', ',', ';'];
/// What may stand between a name and a link, and at either end of them.
const AROUND: [char; 8] = [' ', '\t', ',', ';', '"', '<', '>', '\u{a0}'];

/// One student's link, as it was given.
#[derive(Debug, PartialEq)]
pub struct HandIn {
    /// The name beside the link. It is empty if there is none.
    pub name: String,
    pub link: String,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "There are no hand-ins. Give one link a line, or a table with the headings name and link."
    )]
    Empty,
    #[error("There are over {} hand-ins, which is the limit.", print::count(MOST_HAND_INS as f64))]
    TooMany,
    #[error("The hand-ins take over {} MB, which is the limit.", MOST_BYTES / 1_000_000)]
    TooLarge,
    #[error("The hand-ins are not text. Save a spreadsheet as CSV first.")]
    NotText,
    #[error(
        "A cell in row {row} under the header opens a quotation mark and does not close it, so it \
         would swallow the rows after it."
    )]
    OpenQuote { row: usize },
}

/// Whether a line or a cell is empty, or is the fence of a pasted code block.
fn is_blank(text: &str) -> bool {
    text.trim().is_empty() || text.starts_with("```")
}

/// Where the link in some text starts.
fn start_of_link(text: &str) -> Option<usize> {
    let mark = ["://", "#/"]
        .into_iter()
        .filter_map(|mark| text.find(mark))
        .min()?;
    Some(
        text[..mark]
            .trim_end_matches(|c| !AROUND.contains(&c) && c != '(')
            .len(),
    )
}

/// A link without what mail and chat put around it: brackets, Markdown, or the address of a service
/// that checks links and has this one as a parameter.
fn unwrapped(text: &str) -> String {
    let text = text.trim_matches(AROUND);
    let text = match text
        .rsplit_once("](")
        .map(|(_, rest)| rest)
        .or(text.strip_prefix('('))
    {
        Some(inside) => inside.rsplit_once(')').map_or(inside, |(link, _)| link),
        None => text,
    };
    let parameters = text
        .split(['?', '&'])
        .filter_map(|pair| pair.split_once('='));
    let mut inner = parameters.filter(|(_, value)| value.contains("%23") && !text.contains('#'));
    match inner.next() {
        Some((_, link)) => percent_decode_str(link).decode_utf8_lossy().into(),
        None => text.into(),
    }
}

impl HandIn {
    fn new(name: &str, link: &str) -> HandIn {
        HandIn {
            name: name.trim().into(),
            link: unwrapped(link),
        }
    }

    /// A link alone, or with a name before it. After a tab, the name may also follow it.
    fn in_line(line: &str) -> HandIn {
        let start = start_of_link(line).unwrap_or(0);
        let start = match &line[..start] {
            before if before.ends_with("](") => before.rfind('[').unwrap_or(start),
            before => before.strip_suffix('(').map_or(start, str::len),
        };
        let (before, rest) = line.split_at(start);
        let (link, after) = rest.split_once(['\t', '>']).unwrap_or((rest, ""));
        let before = before.trim_matches(AROUND).trim_end_matches(':');
        let name = if before.is_empty() { after } else { before };
        HandIn::new(name.trim_matches(AROUND), link)
    }
}

/// What the first line of a table says of the others.
struct Header {
    delimiter: char,
    width: usize,
    /// More than one where the first and the last name are apart.
    names: Vec<usize>,
    link: usize,
}

fn rows_of(text: &str, delimiter: char) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter as u8)
        .from_reader(text.as_bytes())
}

/// The headings that are the first of some words, or else those that have any of them in it, as
/// "Your name" does.
fn headed(headings: &[String], words: &[&str]) -> Vec<usize> {
    let places = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..headings.len())
            .filter(|&place| is_it(&headings[place]))
            .collect()
    };
    let mut found = places(&|heading| heading == words[0]);
    for word in words {
        if found.is_empty() {
            found = places(&|heading| {
                heading
                    .split(|c: char| !c.is_alphabetic())
                    .any(|own| own == *word)
            });
        }
    }
    found
}

impl Header {
    fn read(line: &str) -> Option<Header> {
        let delimiter = DELIMITERS.into_iter().find(|&mark| line.contains(mark));
        // A lone column is not cut at the commas in its links.
        let delimiter = delimiter.unwrap_or('\t');
        let cells = rows_of(line, delimiter).records().next()?.ok()?;
        let headings: Vec<String> = cells
            .iter()
            .map(|cell| cell.trim().to_ascii_lowercase())
            .collect();
        let link = *headed(&headings, &["link", "links", "url"]).first()?;
        let mut names = headed(&headings, &["name", "student"]);
        names.retain(|&place| place != link);
        Some(Header {
            delimiter,
            width: headings.len(),
            names,
            link,
        })
    }

    /// The header above the first link, and the text from there on. A title may speak of links too,
    /// so a line that also has names is preferred.
    fn find(text: &str) -> Option<(Header, &str)> {
        let mut found = None;
        let mut rest = text;
        let lines = text.split_inclusive(['\n', '\r']).take(MOST_TITLE_LINES);
        for line in lines.take_while(|line| start_of_link(line).is_none()) {
            match Header::read(line) {
                Some(header) if !header.names.is_empty() => return Some((header, rest)),
                Some(header) if found.is_none() => found = Some((header, rest)),
                _ => {}
            }
            rest = &rest[line.len()..];
        }
        found
    }

    /// Links hold commas and semicolons, and a table made by hand seldom quotes them. So the cells
    /// that a row has too many are joined again: to the name before the link starts, and then to it.
    fn hand_in(&self, mut cells: Vec<String>) -> HandIn {
        cells.resize(cells.len().max(self.width), String::new());
        let surplus = cells.len() - self.width;
        let has_link = |offset: &usize| start_of_link(&cells[self.link + offset]).is_some();
        let early = (0..=surplus)
            .find(has_link)
            .filter(|_| self.link > 0)
            .unwrap_or(0);
        let mut join = |first: usize, more: usize| {
            let whole = cells[first..=first + more].join(&self.delimiter.to_string());
            cells.drain(first..first + more);
            cells[first] = whole;
        };
        let name = self.names.first().filter(|&&name| name < self.link);
        join(name.copied().unwrap_or(0), early);
        join(self.link, surplus - early);
        let names: Vec<&str> = self
            .names
            .iter()
            .map(|&place| cells[place].trim())
            .collect();
        HandIn::new(&names.join(" "), &cells[self.link])
    }

    fn hand_ins(&self, table: &str) -> Result<Vec<HandIn>, Refusal> {
        let mut hand_ins = Vec::new();
        for row in rows_of(table, self.delimiter).records().flatten().skip(1) {
            let swallows_a_row = |cell: &str| {
                let later_lines = cell.trim().split_once(['\n', '\r']).unwrap_or_default().1;
                later_lines.contains("#/")
            };
            // An explanation may run over several lines and quote a link, but a name or a link may not.
            let mut own = self.names.iter().chain([&self.link]);
            if own.any(|&place| row.get(place).is_some_and(swallows_a_row)) {
                return Err(Refusal::OpenQuote {
                    row: hand_ins.len() + 1,
                });
            }
            if !row.iter().all(is_blank) {
                hand_ins.push(self.hand_in(row.iter().map(String::from).collect()));
            }
            if hand_ins.len() > MOST_HAND_INS {
                break;
            }
        }
        Ok(hand_ins)
    }
}

/// A hand-in for each row or line that is not blank, in order.
pub fn read(text: &str) -> Result<Vec<HandIn>, Refusal> {
    if text.len() > MOST_BYTES {
        return Err(Refusal::TooLarge);
    }
    if text.contains('\0') {
        return Err(Refusal::NotText);
    }
    let text = text.trim_start_matches('\u{feff}');
    let lines = text.split(['\n', '\r']).filter(|line| !is_blank(line));
    let hand_ins = match Header::find(text) {
        Some((header, table)) => header.hand_ins(table)?,
        None => lines.take(MOST_HAND_INS + 1).map(HandIn::in_line).collect(),
    };
    match hand_ins.len() {
        0 => Err(Refusal::Empty),
        1..=MOST_HAND_INS => Ok(hand_ins),
        _ => Err(Refusal::TooMany),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINK: &str = "https://example.org/lab/#/lifetime?on=0.5:1h,0.5:2h&pin=data=1;parity=2";

    fn names_and_links(text: &str) -> Vec<(String, String)> {
        let all = read(&text.replace("LINK", LINK)).unwrap().into_iter();
        all.map(|own| (own.name, own.link.replace(LINK, "LINK")))
            .collect()
    }

    #[test]
    fn a_name_and_a_link_are_found_in_every_usual_shape() {
        for text in [
            "name,link\nDoe, J,LINK\n",
            "name,link\r\n\"Doe, J\",\"LINK\"\r\n,\r\n",
            "\u{feff}Link;Name\nLINK;Doe, J",
            "Name\tLink\rDoe, J\tLINK\r",
            "Time,Your name,Link to your answer,Remarks\n9:00,\"Doe, J\",LINK,\"two\nlines\"",
            "\tname\tlink\n1\tDoe, J\tLINK",
            "Last name;First name;URL\nDoe,;J;LINK",
            "```\nsep=,\nLinks for week 1,\n\nname,link\nDoe, J,LINK\n```",
            "Doe, J: LINK",
            "Doe, J (LINK).",
            "Doe, J: [my answer](LINK)",
            "name,link\n\"Doe, J\",[LINK](LINK)",
            "\"Doe, J\",\"LINK\"",
            "Doe, J <LINK>",
            "\n\nLINK\tDoe, J",
        ] {
            assert_eq!(
                names_and_links(text),
                [("Doe, J".into(), "LINK".into())],
                "{text}"
            );
        }
        for text in ["LINK", " LINK \n\n", "link\nLINK", "\"LINK\""] {
            assert_eq!(
                names_and_links(text),
                [(String::new(), "LINK".into())],
                "{text}"
            );
        }
    }

    #[test]
    fn a_link_is_taken_out_of_a_mail_filters_address() {
        let inner = percent_encoding::utf8_percent_encode(LINK, percent_encoding::NON_ALPHANUMERIC);
        let text = format!("https://filter.example/?url={inner}&data=05");
        assert_eq!(read(&text).unwrap()[0].link, LINK);
    }

    #[test]
    fn a_student_who_handed_in_nothing_keeps_a_row() {
        let rows = names_and_links("name,link\nA\nB,\nC,sorry\n");
        let links: Vec<&str> = rows.iter().map(|row| row.1.as_str()).collect();
        assert_eq!(links, ["", "", "sorry"]);
    }

    #[test]
    fn what_cannot_be_hand_ins_is_refused() {
        assert_eq!(read(" \n"), Err(Refusal::Empty));
        assert_eq!(read("name,link\n"), Err(Refusal::Empty));
        assert_eq!(read("PK\u{3}\u{4}\0\0"), Err(Refusal::NotText));
        assert_eq!(
            read(&"#/disks\n".repeat(MOST_HAND_INS + 1)),
            Err(Refusal::TooMany)
        );
        let unclosed = "name,link\nA,#/disks\n\"B,#/disks\nC,#/disks\n";
        assert_eq!(read(unclosed), Err(Refusal::OpenQuote { row: 2 }));
    }
}
