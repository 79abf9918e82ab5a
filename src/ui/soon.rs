//! Spreads the first drawing of a page over several tasks, so that none blocks input for long.

use gloo::timers::callback::Timeout;
use yew::html::ChildrenProps;
use yew::prelude::*;

/// Shows its children from the browser's next task on. Later changes to them are not delayed.
#[component]
pub fn Soon(ChildrenProps { children }: &ChildrenProps) -> Html {
    let is_due = use_state(|| false);
    let setter = is_due.setter();
    use_effect_with((), move |()| {
        let timer = Timeout::new(0, move || setter.set(true));
        move || drop(timer)
    });
    if *is_due {
        children.clone()
    } else {
        Html::default()
    }
}
