//! A lesson's goal, with the controls and the charts for reaching it.

use super::control::control;
use super::glossary::prose;
use super::store::Store;
use crate::link::{Link, LinkTo};
use crate::pages::learn::keys::{Inputs, KEY, Topic};
use crate::report::Datum;
use crate::ui::address::Edit;
use crate::ui::chart_card::{cards, shown_charts};
use crate::ui::plot::OnPoint;
use crate::ui::results::status;
use crate::ui::solving::{use_plan, use_solving};
use crate::units::print::quoted;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExperimentProps {
    pub topic: Topic,
    pub link: LinkTo<Inputs>,
    pub store: Store,
    pub on_edit: Callback<Edit>,
}

/// It plans the lesson's link as the command line does, and so has the same judge.
#[component]
pub fn Experiment(props: &ExperimentProps) -> Html {
    let ExperimentProps { link, on_edit, .. } = props;
    let topic = props.topic;
    let lesson = topic.lesson();
    let values = link.with(KEY.lesson, topic).without(KEY.view);
    let planned = use_plan(&values.any().scenario(), &[]);
    let solving = use_solving(&planned);
    let report = &solving.report;
    let met = !solving.stale && report.get("met") == Some(&Datum::Flag(true));
    let store = props.store.clone();
    use_effect_with(met, move |&met| {
        if met {
            store.change(&|progress| progress.tick(topic));
        }
    });

    let embed = link.any().embed.as_ref();
    let asked = embed.map_or("", |embed| &embed.chart);
    let is_silent = !asked.is_empty() && embed.is_some_and(|embed| embed.hides_sentence);
    let standing = match report.get("standing") {
        _ if is_silent => String::new(),
        _ if !planned.problems().is_empty() || solving.failure.is_some() => String::new(),
        Some(standing) => standing.exact(),
        None => "Working it out…".into(),
    };
    let field = |(own, text): (_, String)| control(lesson, own, &text, link, &planned, on_edit);
    let along = &lesson.controls[0];
    let here = link.clone();
    let on_point = OnPoint(on_edit.reform(move |point: Link| {
        Edit::Jump(
            lesson
                .moved(&here, along, point.text(along.key.any()))
                .into(),
        )
    }));

    let names: Vec<&str> = lesson.graphs.iter().map(|graph| graph.id).collect();
    let is_known = names.contains(&asked);
    let mut charts = shown_charts(&solving);
    charts.retain(|chart| !is_known || chart.id == asked);
    let unknown = format!(
        "There is no chart {}. This lesson has: {}.",
        quoted(asked),
        names.join(", ")
    );
    html! {
        <div class="experiment" aria-busy={solving.progress.is_some().to_string()}>
            <section class={classes!("card", "goal", met.then_some("met"))}>
                <div>
                    <h2>{ if met { "✓ Goal met" } else { "Your goal" } }</h2>
                    <p>{ prose(lesson.goal.text) }</p>
                </div>
                <div>{ for lesson.shown_controls(link).into_iter().map(field) }</div>
                <div>
                    <p role="status" class={classes!(solving.stale.then_some("stale"))}>{ standing }</p>
                    { status(&planned, &solving, on_edit) }
                    if !asked.is_empty() && !is_known { <p class="problem" role="alert">{ unknown }</p> }
                </div>
            </section>
            <div class="graphs">
                <ContextProvider<OnPoint> context={on_point}>
                    { for cards(&solving, &charts) }
                </ContextProvider<OnPoint>>
            </div>
        </div>
    }
}
