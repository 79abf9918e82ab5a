//! Terms that explain themselves in place.

use crate::pages::learn::glossary::meaning;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct TermProps {
    word: AttrValue,
}

#[component]
fn Term(TermProps { word }: &TermProps) -> Html {
    let is_open = use_state(|| false);
    let open = *is_open;
    html! {
        <>
            <button type="button" class="term" aria-expanded={open.to_string()}
                onclick={move |_| is_open.set(!open)}>{ word }</button>
            if let Some(meaning) = meaning(word).filter(|_| open) {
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
