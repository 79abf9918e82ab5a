//! The kinds of peer, each edited on a small card.

use super::address::{Edit, on_single_click};
use super::menu::Menu;
use crate::link::{AnyKey, Link, Place};
use crate::pages::network::cards::{Card, Presence, cards, with_another};
use crate::pages::network::keys::KEY;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const PRESENCES: [(Presence, &str); 3] = [
    (Presence::Always, "Always online"),
    (Presence::AtRandom, "Comes and goes"),
    (Presence::Daily, "Same hours each day"),
];

#[derive(PartialEq, Properties)]
struct CardProps {
    card: Card,
    is_alone: bool,
    on_edit: Callback<Edit>,
}

/// One cell of a key, with its words and what it means while it is empty.
struct Cell(&'static AnyKey, usize, &'static str, &'static str);

fn typed(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

impl CardProps {
    fn cell(&self, Cell(key, place, words, empty): Cell) -> Html {
        let card = self.card.clone();
        let oninput = (self.on_edit)
            .reform(move |event| Edit::Step(card.with_cell(key, place, &typed(&event))));
        html! {
            <label key={words}>
                <span>{ words }</span>
                <input type="text" value={self.card.cell(key, place)} placeholder={empty}
                    autocomplete="off" spellcheck="false" autocapitalize="off"
                    {oninput} onchange={self.on_edit.reform(|_| Edit::Commit)} />
            </label>
        }
    }

    /// The cells that are always shown, and those that are folded away.
    fn cells(&self) -> [Vec<Cell>; 2] {
        let (online, daily) = (KEY.online.any(), KEY.daily.any());
        let mut folded = vec![Cell(KEY.stay.any(), 1, "Weibull shape of stays", "1")];
        let mut shown = match self.card.presence() {
            Presence::Always => Vec::new(),
            Presence::AtRandom => {
                folded.push(Cell(online, 2, "Weibull shape of absences", "1"));
                vec![
                    Cell(online, 0, "Online (80%, or 10h)", ""),
                    Cell(online, 1, "Mean absence", ""),
                ]
            }
            Presence::Daily => vec![
                Cell(daily, 0, "Online each day", ""),
                Cell(daily, 1, "All start within", ""),
            ],
        };
        shown.push(Cell(KEY.stay.any(), 0, "Stays for", "no limit"));
        shown.push(Cell(KEY.uplink.any(), 0, "Uplink for repair", "not set"));
        if !self.is_alone {
            folded.push(Cell(KEY.holds.any(), 0, "Share of fragments", "by count"));
        }
        [shown, folded]
    }

    fn presence(&self) -> Html {
        let card = self.card.clone();
        let own = PRESENCES.into_iter().find(|own| own.0 == card.presence());
        let label = format!("When {} is online", card.name);
        let on_choose = self.on_edit.reform(move |words: String| {
            let chosen = PRESENCES.into_iter().find(|own| own.1 == words);
            Edit::Jump(card.with_presence(chosen.map_or(Presence::Always, |own| own.0)))
        });
        let options: Vec<String> = PRESENCES.map(|own| own.1.into()).into();
        html!(<Menu {label} {options} value={own.map_or("", |own| own.1).to_string()} {on_choose} />)
    }
}

#[component]
fn KindCard(props: &CardProps) -> Html {
    let card = &props.card;
    // A name that no kind can have stays in its box, and does not reach the link.
    let draft = use_state_eq(|| None::<(String, String)>);
    let own_draft = draft.as_ref().filter(|draft| draft.0 == card.name);
    let name = own_draft.map_or(card.name.clone(), |draft| draft.1.clone());
    let problem = own_draft.and_then(|draft| card.renamed(&draft.1).err());
    let rename = {
        let (card, draft, on_edit) = (card.clone(), draft.setter(), props.on_edit.clone());
        move |event: InputEvent| {
            let name = typed(&event);
            let renamed = card.renamed(&name);
            let known_as = if renamed.is_ok() {
                name.trim()
            } else {
                &card.name
            };
            draft.set(Some((known_as.into(), name.clone())));
            if let Ok(link) = renamed {
                on_edit.emit(Edit::Step(link));
            }
        }
    };
    let remove = on_single_click(&props.on_edit, Edit::Jump(card.removed()));
    let [shown, folded] = props.cells();
    let is_unfolded = folded
        .iter()
        .any(|cell| !card.cell(cell.0, cell.1).is_empty());
    let was_unfolded = *use_memo((), |_| is_unfolded);
    html! {
        <div class="kind-card" role="group" aria-label={format!("Kind: {}", card.name)}>
            <div class="cells named">
                <label>
                    <span>{ "Kind" }</span>
                    <input type="text" value={name} autocomplete="off" spellcheck="false" autocapitalize="off"
                        oninput={rename} onchange={props.on_edit.reform(|_| Edit::Commit)} />
                </label>
                <>{ props.cell(Cell(KEY.peers.any(), 0, "How many", "")) }</>
                <button type="button" aria-label={format!("Remove {}", card.name)}
                    disabled={props.is_alone} onclick={remove}>{ "×" }</button>
            </div>
            { problem.map(|text| html!(<p class="problem" role="alert">{ text }</p>)).unwrap_or_default() }
            { props.presence() }
            <div class="cells">{ for shown.into_iter().map(|cell| props.cell(cell)) }</div>
            <details open={was_unfolded}>
                <summary>{ "More" }</summary>
                <div class="cells">{ for folded.into_iter().map(|cell| props.cell(cell)) }</div>
            </details>
        </div>
    }
}

/// The cards of a link's kinds. `as_text` is the list of the kinds in one line, for pasting.
pub fn view(link: &Link, on_edit: &Callback<Edit>, as_text: Html) -> Html {
    let cards = cards(link);
    let is_alone = cards.len() == 1;
    let add = with_another(link).map(|link| {
        let onclick = on_single_click(on_edit, Edit::Jump(link));
        html!(<button type="button" {onclick}>{ "+ Add a kind of peer" }</button>)
    });
    html! {
        <div class="rows">
            <div>
                for (number, card) in cards.into_iter().enumerate() {
                    <KindCard key={number} {card} {is_alone} {on_edit} />
                }
            </div>
            <div class="more">{ add }</div>
            <details><summary>{ "As text" }</summary>{ as_text }</details>
        </div>
    }
}

/// The cells of some keys alone, on each kind's card. Nothing if the cards have none of those keys.
pub fn cells_of(link: &Link, keys: &[&'static AnyKey], on_edit: &Callback<Edit>) -> Html {
    let is_chosen = |key: &&AnyKey| keys.contains(key);
    let has_cards = |key: &&AnyKey| key.place == Place::Cards || *key == KEY.peers.any();
    if !keys.iter().any(has_cards) {
        return Html::default();
    }
    let cards = cards(link);
    let is_alone = cards.len() == 1;
    let view = |card: Card| {
        let name = card.name.clone();
        let on_edit = on_edit.clone();
        let props = CardProps {
            card,
            is_alone,
            on_edit,
        };
        let mut cells = vec![Cell(KEY.peers.any(), 0, "How many", "")];
        cells.extend(props.cells().into_iter().flatten());
        cells.retain(|cell| is_chosen(&cell.0));
        let has_presence = [KEY.online.any(), KEY.daily.any()].iter().all(is_chosen);
        html! {
            <div class="kind-card" role="group" aria-label={format!("Kind: {name}")}
                hidden={cells.is_empty() && !has_presence}>
                <strong>{ name.clone() }</strong>
                if has_presence { { props.presence() } }
                <div class="cells">{ for cells.into_iter().map(|cell| props.cell(cell)) }</div>
            </div>
        }
    };
    html!(<div>{ for cards.into_iter().map(view) }</div>)
}
