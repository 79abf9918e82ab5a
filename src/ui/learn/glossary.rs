//! Terms that explain themselves in place.

use yew::prelude::*;

const TERMS: [(&str, &str); 15] = [
    (
        "placement group",
        "a set of disks that holds all the copies of some blocks, also called a copyset",
    ),
    (
        "nines",
        "the nines in the chance of keeping a block for a year: 99.9% is three",
    ),
    ("rack", "a cabinet of machines that share power and network"),
    (
        "time-out",
        "how long a machine may be silent before it counts as gone",
    ),
    ("bandwidth", "how much data a connection moves each second"),
    (
        "block",
        "a piece of a file, stored and repaired as one unit",
    ),
    (
        "churn",
        "the constant arriving and leaving of computers in a network",
    ),
    ("eager", "repairing as soon as anything is missing"),
    (
        "erasure code",
        "arithmetic that makes extra fragments, any of which can stand in for any missing one",
    ),
    (
        "exponential",
        "the law of a session that is equally likely to end at any moment, however long it has lasted",
    ),
    (
        "fragment",
        "one of the parts that a block is cut into, each kept on a different computer",
    ),
    ("lazy", "repairing only once several fragments are missing"),
    (
        "network coding",
        "storing random sums of fragments, which can be summed again without rebuilding the block",
    ),
    (
        "parity",
        "extra fragments beyond those needed to read a block",
    ),
    (
        "peer",
        "an ordinary computer that lends some of its disk to others",
    ),
];

#[derive(PartialEq, Properties)]
struct TermProps {
    word: AttrValue,
}

#[component]
fn Term(TermProps { word }: &TermProps) -> Html {
    let is_open = use_state(|| false);
    let open = *is_open;
    let lower = word.to_ascii_lowercase();
    let meaning = TERMS
        .iter()
        .find(|term| lower.starts_with(term.0))
        .map(|term| term.1);
    html! {
        <>
            <button type="button" class="term" aria-expanded={open.to_string()}
                onclick={move |_| is_open.set(!open)}>{ word }</button>
            if let Some(meaning) = meaning.filter(|_| open) {
                <span class="meaning">{ format!(" ({meaning})") }</span>
            }
        </>
    }
}

/// Text in which `[word]` is a term.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            html!(<Term word={part.to_string()} />)
        } else {
            html!({ part })
        }
    };
    text.split(['[', ']']).enumerate().map(part).collect()
}
