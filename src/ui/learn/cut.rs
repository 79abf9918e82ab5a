//! A word to cut into fragments, damage and rebuild, with a real erasure code.

use crate::model::interpolation::value_at;
use yew::prelude::*;

const WORD: &str = "KEEP";
const PARITY: usize = 3;

/// What each fragment holds, unless it is destroyed. Empty until the word is cut.
type Fragments = Vec<Option<u32>>;

/// Every fragment, worked out from those that are left. None if they are too few.
fn rebuilt(fragments: &Fragments) -> Option<Fragments> {
    let left = (0..)
        .zip(fragments)
        .filter_map(|(place, value)| Some((place, (*value)?)));
    let known: Vec<(u32, u32)> = left.take(WORD.len()).collect();
    let all = (0..(WORD.len() + PARITY) as u32).map(|place| Some(value_at(&known, place)));
    (known.len() == WORD.len()).then(|| all.collect())
}

fn verdict(fragments: &Fragments) -> String {
    let needed = WORD.len();
    match fragments.iter().flatten().count() {
        _ if fragments.is_empty() => "This block holds one word.".into(),
        left if left == fragments.len() => {
            format!(
                "{needed} fragments hold the letters, and {PARITY} spare ones hold sums of them. \
                 Press some to destroy them."
            )
        }
        left if left >= needed => {
            format!("{left} are left, and any {needed} are enough to work out the rest.")
        }
        left => {
            format!("With {left} left, there is no way back: it takes {needed}. The block is lost.")
        }
    }
}

/// A lesson's picture of a block cut into fragments, some of which the reader takes away.
#[component]
pub fn Cut() -> Html {
    let fragments = use_state(Fragments::new);
    let button = |words: &'static str, next: Option<Fragments>| {
        let set = fragments.setter();
        let disabled = next.is_none().to_string();
        let onclick = move |_| next.iter().for_each(|next| set.set(next.clone()));
        html!(<button type="button" aria-disabled={disabled} {onclick}>{ words }</button>)
    };
    let tile = |(place, value): (usize, &Option<u32>)| {
        let (kind, text) = match *value {
            None => ("gone", "×".into()),
            Some(value) if place < WORD.len() => ("data", char::from(value as u8).to_string()),
            Some(value) => ("parity", value.to_string()),
        };
        let mut damaged = (*fragments).clone();
        damaged[place] = None;
        let set = fragments.setter();
        html! {
            <button type="button" class={kind} aria-pressed={value.is_none().to_string()}
                aria-label={format!("Destroy fragment {}: {text}", place + 1)}
                onclick={move |_| set.set(damaged.clone())}>{ text }</button>
        }
    };
    let whole = rebuilt(&WORD.bytes().map(|letter| Some(letter.into())).collect());
    let mended = rebuilt(&fragments).filter(|mended| *mended != *fragments);
    html! {
        <section class="toy cut card" aria-label="A block to cut">
            <div class="tiles">
                if fragments.is_empty() { <span class="whole">{ WORD }</span> }
                <>{ for fragments.iter().enumerate().map(tile) }</>
            </div>
            <p aria-live="polite">{ verdict(&fragments) }</p>
            <div class="toolbar">
                if fragments.is_empty() {
                    { button("Cut it into fragments", whole) }
                } else {
                    { button("Repair", mended) }
                }
                if !fragments.is_empty() { { button("A fresh block", Some(Vec::new())) } }
            </div>
        </section>
    }
}
