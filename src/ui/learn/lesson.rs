//! One lesson, laid out for a page, a frame or a projector.

use super::experiment::Experiment;
use super::glossary::prose;
use super::guess::{Asking, guess_card};
use super::headline::use_headline;
use super::store::Store;
use super::toy::toy;
use crate::link::{Choice, Link, LinkTo};
use crate::pages::learn::keys::{Inputs, KEY, Topic, View};
use crate::ui::address::Edit;
use crate::ui::browser::url_of;
use crate::ui::scroll;
use crate::ui::toolbar::CopyButton;
use yew::prelude::*;

/// A lesson as it starts.
pub fn link_to(topic: Topic, view: View) -> LinkTo<Inputs> {
    let link = LinkTo::defaults().with(KEY.lesson, topic);
    link.with(KEY.view, view)
}

#[derive(PartialEq, Properties)]
pub struct LessonProps {
    pub topic: Topic,
    pub view: View,
    /// The lessons' link, which holds what the reader has changed.
    pub link: LinkTo<Inputs>,
    /// The guess that this browser has kept.
    pub guess: Option<usize>,
    /// Whether it opens in place of another lesson.
    pub takes_focus: bool,
    pub store: Store,
    pub on_edit: Callback<Edit>,
}

impl LessonProps {
    fn number(&self) -> usize {
        Topic::ALL
            .iter()
            .take_while(|&&own| own != self.topic)
            .count()
            + 1
    }

    /// A link to the lesson with some number, if there is one.
    fn way_to(&self, number: usize, class: &'static str, words: &'static str) -> Html {
        let topic = number
            .checked_sub(1)
            .and_then(|index| Topic::ALL.get(index));
        let href = topic.map(|&topic| link_to(topic, self.view).to_string());
        html!(if href.is_some() { <a {class} {href}>{ words }</a> })
    }

    fn in_view(&self, view: View) -> String {
        self.link.with(KEY.view, view).to_string()
    }

    /// The links and buttons under a lesson.
    fn onward(&self, figure: &Link, is_open: bool) -> Html {
        let mut whole: Link = self.link.clone().into();
        if whole.embed.take().is_some() {
            return html! {
                <p class="help">
                    <a href={url_of(&whole)} target="_blank" rel="noopener">
                        { "Open this lesson in Churnlab ↗" }
                    </a>
                </p>
            };
        }
        html! {
            <div class="toolbar onward">
                if is_open {
                    { self.way_to(self.number() + 1, "action", "Next lesson") }
                    <a class="tab" href={figure.to_string()}>{ "Open the full page" }</a>
                }
                <CopyButton label="Copy link" text={url_of(&whole)} />
                <a class="tab" href={self.in_view(View::Projector)}>{ "Projector view" }</a>
            </div>
        }
    }

    /// The buttons that choose what a projector shows: each picture, and then the goal.
    fn steps(&self, step: &UseStateHandle<usize>) -> Html {
        let names = self.topic.lesson().toys.iter().map(|toy| toy.name());
        let button = |(index, name): (usize, &'static str)| {
            let set = step.setter();
            html! {
                <button type="button" aria-pressed={(index == **step).to_string()}
                    onclick={move |_| set.set(index)}>{ name }</button>
            }
        };
        html! {
            <div class="toolbar">
                <>{ for names.chain(["Goal"]).enumerate().map(button) }</>
                { self.way_to(self.number() - 1, "tab", "Previous") }
                { self.way_to(self.number() + 1, "tab", "Next") }
                <a class="tab" href={self.in_view(View::Page)}>{ "Leave" }</a>
            </div>
        }
    }
}

#[component]
pub fn LessonView(props: &LessonProps) -> Html {
    let LessonProps { topic, link, .. } = props;
    let lesson = topic.lesson();
    let figure = lesson.figure_for(link);
    let a = use_headline(&lesson.scenario(0));
    let b = use_headline(&lesson.scenario(1));
    let own = use_headline(&figure);
    let step = use_state(|| 0_usize);
    let vote = use_state(|| None::<usize>);
    let is_told = use_state_eq(|| false);
    let heading = use_node_ref();
    let (target, takes_focus) = (heading.clone(), props.takes_focus);
    use_effect_with((), move |()| {
        if takes_focus {
            scroll::start_at(&target);
        }
    });

    let is_projected = props.view == View::Projector;
    let embed = link.any().embed.clone().unwrap_or_default();
    // A class's vote is not this browser's guess, and what is kept must not give the answer away.
    let asking = match is_projected || embed.hides_sentence {
        true => Asking::Class { vote, is_told },
        false => Asking::Reader {
            guess: props.guess,
            store: props.store.clone(),
        },
    };
    let is_open = asking.is_answered() || lesson.is_begun(link);
    let settled = a.headline_is_final && b.headline_is_final;
    let guess = guess_card(*topic, asking, [&a, &b]);
    let picture = |&shown| toy(shown, lesson, &own.report, &b.report);
    let experiment = html! {
        <Experiment topic={*topic} link={link.clone()} store={props.store.clone()}
            on_edit={props.on_edit.clone()} />
    };
    let title = html! {
        <h2 ref={heading} tabindex="-1">{ format!("{}. {}", props.number(), topic.label()) }</h2>
    };
    let body = if is_projected {
        html! {
            <>
                <div class="bar">{ title }{ props.steps(&step) }</div>
                if let Some(shown) = lesson.toys.get(*step) {
                    <div class="opening">{ picture(shown) }{ guess }</div>
                } else {
                    { experiment }
                }
            </>
        }
    } else if !embed.chart.is_empty() {
        html!(<>{ title }{ experiment }{ props.onward(&figure, true) }</>)
    } else {
        let introduction = lesson.fill(lesson.introduction);
        html! {
            <>
                <div class="opening">
                    <section class="card telling">
                        { title }
                        <>for line in introduction.lines() { <p>{ prose(line) }</p> }</>
                    </section>
                    <>{ for lesson.toys.iter().map(picture) }</>
                </div>
                { guess }
                { if is_open { experiment } else { Html::default() } }
                { props.onward(&figure, is_open) }
            </>
        }
    };
    html!(<article aria-busy={(!settled).to_string()}>{ body }</article>)
}
