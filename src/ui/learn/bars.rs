//! Random bars, with a slider that moves a line across them or changes them.

use crate::numeric::random::Random;
use crate::pages::learn::bars::Bars;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const WIDTH: f64 = 100.0;

#[derive(PartialEq, Properties)]
pub struct BarsProps {
    pub of: &'static Bars,
}

/// A lesson's picture of bars.
#[component]
pub fn BarsToy(BarsProps { of }: &BarsProps) -> Html {
    let seed = use_state(|| 1);
    let step = use_state(|| of.start);
    let value = of.value_at(*step);
    let lengths = (of.draw)(&mut Random::new(*seed, 0), value);
    let rows = lengths.len();
    let across = |length: f64| WIDTH * length / of.span.unwrap_or(of.most);
    let bar = |(row, &length): (usize, &f64)| {
        let class = match length {
            f64::INFINITY => "endless",
            _ if length > value || of.span.is_some() => "over",
            _ => "under",
        };
        let width = across(length).clamp(0.3, WIDTH);
        html!(<rect {class} y={row.to_string()} height="0.75" width={format!("{width:.2}")} />)
    };
    let moved = step.setter();
    let oninput = move |event: InputEvent| {
        let slider = event.target_unchecked_into::<HtmlInputElement>();
        moved.set(slider.value_as_number() as u32);
    };
    html! {
        <section class="toy bars card" aria-label={of.title}>
            <p class="help">{ of.title }</p>
            <svg viewBox={format!("0 0 {WIDTH} {rows}")} preserveAspectRatio="none" aria-hidden="true">
                <>{ for lengths.iter().enumerate().map(bar) }</>
                if of.span.is_none() { <path d={format!("M{} 0V{rows}", across(value))} /> }
            </svg>
            <input type="range" min="0" max={of.steps.to_string()} value={step.to_string()}
                aria-label={of.slider} aria-valuetext={(of.in_words)(value)} {oninput} />
            <p aria-live="polite">{ (of.verdict)(&lengths, value) }</p>
            <button type="button" onclick={move |_| seed.set(*seed + 1)}>{ "Draw others" }</button>
        </section>
    }
}
