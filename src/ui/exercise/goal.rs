//! How the values in the form stand to an exercise's goal.

use crate::engine::exercise::{Goal, Standing};
use crate::ui::solving::Solving;
use yew::prelude::*;

/// Whether every part is met. None until the answer to the present values is final.
pub fn is_met(goal: &Goal, solving: &Solving) -> Option<bool> {
    let standings = goal.standings(&solving.report);
    let is_met = standings.iter().all(|standing| standing.is_met);
    (solving.headline_is_final && solving.failure.is_none()).then_some(is_met)
}

/// Each part of the goal, with the result that it is about. `solving` is of the headline alone.
pub fn parts(goal: &Goal, solving: &Solving) -> Html {
    if solving.report.sentence.is_empty() {
        return Html::default();
    }
    let is_settled = is_met(goal, solving).is_some();
    let part = |standing: &Standing| {
        let (class, sign, words) = match (is_settled, standing.is_met) {
            (false, _) => ("open", "…", "Not known yet"),
            (true, true) => ("met", "✓", "Met"),
            (true, false) => ("missed", "✗", "Not met"),
        };
        let doubt = standing.doubt().filter(|_| is_settled).unwrap_or_default();
        html! {
            <li {class}>
                <span role="img" aria-label={words}>{ sign }</span>
                <strong>{ standing.aim() }</strong>
                <span class={classes!(solving.stale.then_some("stale"))}>
                    { format!("Now: {}. {doubt}", standing.reached()) }
                </span>
            </li>
        }
    };
    let misspelt = goal
        .check_against(&[&solving.report])
        .err()
        .filter(|_| is_settled);
    html! {
        <>
            <ul class="requirements">{ for goal.standings(&solving.report).iter().map(part) }</ul>
            if let Some(problem) = misspelt {
                <p class="problem" role="alert">{ problem.message }</p>
            }
        </>
    }
}
