//! One word for one thing, as `docs/terms.md` lists them.

use crate::engine::{Page, Passage};
use crate::link::{AnyKey, Editor, Place};
use crate::pages::PAGES;

const EVERYWHERE: &[&str] = &[];

/// Each retired word, the word in its place, and the pages that may not use it.
const RETIRED: &[(&str, &str, &[&str])] = &[
    ("grace", "time-out", EVERYWHERE),
    ("timeout", "time-out", EVERYWHERE),
    ("archive", "block", EVERYWHERE),
    ("stripe", "block", EVERYWHERE),
    ("file", "block", &["replenish"]),
    ("shard", "fragment", EVERYWHERE),
    ("chunk", "fragment", EVERYWHERE),
    ("copyset", "placement group", EVERYWHERE),
    ("unit", "device", &["system", "network"]),
    ("member", "peer", EVERYWHERE),
    (
        "node",
        "peer",
        &[
            "network",
            "lifetime",
            "design",
            "traffic",
            "replenish",
            "backup",
        ],
    ),
    ("peer", "node", &["availability"]),
    ("profile", "kind of peer", &["backup", "network"]),
    ("on-time", "session", EVERYWHERE),
    ("off-time", "absence", EVERYWHERE),
    ("trace", "log", EVERYWHERE),
    ("heal", "rebuild", EVERYWHERE),
    ("collection", "all the data", EVERYWHERE),
    ("pin", "option", EVERYWHERE),
    ("block chain", "one-block model", EVERYWHERE),
    ("paper’s chain", "paper’s model", EVERYWHERE),
    ("system page", "cluster page", EVERYWHERE),
    ("backup page", "partner age page", EVERYWHERE),
    ("disk page", "disk formulas page", EVERYWHERE),
    ("bandwidth page", "traffic page", EVERYWHERE),
];

fn texts_of_key(key: &AnyKey) -> Vec<&'static str> {
    let mut texts = vec![key.label, key.help];
    texts.extend(key.offers().iter().map(|offer| offer.label));
    if let Place::Section(heading) = key.place {
        texts.push(heading);
    }
    if let Editor::Table(rows) = key.editor {
        texts.push(rows.add);
        texts.extend(rows.columns.iter().map(|column| column.heading));
    }
    texts
}

fn texts_of_page(page: &Page) -> Vec<&'static str> {
    let prose = &page.prose;
    let mut texts = vec![prose.question, prose.name, prose.introduction];
    texts.extend(prose.leaves_out);
    texts.extend(prose.outline.sections.iter().map(|section| section.0));
    for preset in prose.presets {
        texts.extend([preset.group, preset.name, preset.source]);
    }
    for Passage::Text(text) | Passage::Formula(text) | Passage::Source(text) in prose.method {
        texts.push(text);
    }
    texts.extend(page.route.keys.iter().flat_map(texts_of_key));
    texts
}

/// Whether a text has the word or its plural. A source's own word may stand in quotation marks.
fn uses(text: &str, word: &str) -> bool {
    let text = text.replace("Failure Trace Archive", "").to_lowercase();
    let is_in_a_word = |c: char| c.is_alphabetic() || c == '-';
    text.split(['“', '”']).step_by(2).any(|unquoted| {
        unquoted.match_indices(word).any(|(start, _)| {
            let after = &unquoted[start + word.len()..];
            let after = after.strip_prefix('s').unwrap_or(after);
            !unquoted[..start].ends_with(is_in_a_word) && !after.starts_with(is_in_a_word)
        })
    })
}

#[test]
fn a_word_is_found_whole_and_outside_quotation_marks() {
    assert!(uses("Archives lost", "archive") && uses("a unit’s size", "unit"));
    assert!(!uses("The paper says “archive”.", "archive") && !uses("keeping pinned", "pin"));
}

#[test]
fn no_page_uses_a_retired_word() {
    let mut faults = Vec::new();
    for page in PAGES {
        let route = page.route.name;
        for text in texts_of_page(page) {
            for (word, better, routes) in RETIRED {
                if (routes.is_empty() || routes.contains(&route)) && uses(text, word) {
                    faults.push(format!("{route}: say {better}, not {word}, in: {text}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_cluster_and_the_peer_network_label_a_key_alike() {
    let [cluster, network] = ["#/system", "#/network"].map(|link| crate::pages::read(link).0.route);
    for key in cluster.keys {
        if let Some(twin) = network.key(key.name) {
            assert_eq!(key.label, twin.label);
        }
    }
}
