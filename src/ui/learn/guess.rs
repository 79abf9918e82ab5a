//! A lesson's question, its options and its answer.

use super::glossary::prose;
use super::store::Store;
use crate::link::Offer;
use crate::pages::learn::keys::Topic;
use crate::ui::solving::Solving;
use yew::prelude::*;

/// Who is asked.
#[derive(Clone)]
pub enum Asking {
    /// One reader, whose guess is kept, cannot be changed, and brings the answer.
    Reader { guess: Option<usize>, store: Store },
    /// A class, whose vote can change, and which is told the answer on request.
    Class {
        vote: UseStateHandle<Option<usize>>,
        is_told: UseStateHandle<bool>,
    },
}

impl Asking {
    /// Whether the answer is on show.
    pub fn is_answered(&self) -> bool {
        match self {
            Asking::Reader { guess, .. } => guess.is_some(),
            Asking::Class { is_told, .. } => **is_told,
        }
    }

    fn chosen(&self) -> Option<usize> {
        match self {
            Asking::Reader { guess, .. } => *guess,
            Asking::Class { vote, .. } => **vote,
        }
    }

    fn choose(&self, topic: Topic, option: usize) {
        match self {
            Asking::Reader { store, .. } => store.change(&|own| own.add_guess(topic, option)),
            Asking::Class { vote, .. } => vote.set(Some(option)),
        }
    }

    fn telling_button(&self) -> Html {
        let Asking::Class { is_told, .. } = self else {
            return Html::default();
        };
        let (was_told, set) = (**is_told, is_told.setter());
        html! {
            <button type="button" class="tell" onclick={move |_| set.set(!was_told)}>
                { if was_told { "Hide the answer" } else { "Show the answer" } }
            </button>
        }
    }
}

/// `scenarios` are the two that the question is about.
pub fn guess_card(topic: Topic, asking: Asking, scenarios: [&Solving; 2]) -> Html {
    let lesson = topic.lesson();
    let guess = &lesson.guess;
    let is_answered = asking.is_answered();
    let button = |(number, option): (usize, &Offer)| {
        let is_chosen = asking.chosen() == Some(number);
        let asking = asking.clone();
        html! {
            <button type="button" aria-pressed={is_chosen.to_string()}
                aria-disabled={is_answered.to_string()}
                onclick={move |_| if !is_answered { asking.choose(topic, number) }}>
                { option.label }
            </button>
        }
    };
    let [a, b] = scenarios;
    let settled = a.headline_is_final && b.headline_is_final;
    let answer = match (guess.reveal)(&a.report, &b.report).filter(|_| settled) {
        _ if !is_answered => html!(<p class="hint">{ "Hint: " }{ lesson.fill(guess.hint) }</p>),
        None => html!(<p>{ "Working it out…" }</p>),
        Some((right, why)) => {
            let opening = match asking.chosen() == Some(right) {
                true => "Right.".into(),
                false => format!("The answer is “{}”.", guess.options[right].label),
            };
            html!(<p class="reveal"><strong>{ opening }</strong>{ " " }{ lesson.fill(&why) }</p>)
        }
    };
    html! {
        <section class="guess card">
            <p><strong>{ "Your guess: " }</strong>{ prose(&lesson.fill(guess.question)) }</p>
            <div class="toolbar" role="group" aria-label="Your guess">
                { for guess.options.iter().enumerate().map(button) }
            </div>
            <div aria-live="polite">{ answer }</div>
            { asking.telling_button() }
            <div>
                for failure in a.failure.iter().chain(&b.failure) {
                    <p class="problem" role="alert">{ failure.to_string() }</p>
                }
            </div>
        </section>
    }
}
