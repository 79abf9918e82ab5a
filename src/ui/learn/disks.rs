//! A few disks to fail, and the blocks that have their three copies on them.

use crate::numeric::random::Random;
use crate::pages::learn::disks::{
    COPIES, DISKS, Disks, Placement, losses_in_words, repairs_in_words, triples,
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct DisksProps {
    /// Whether the same blocks are also shown kept to fixed groups of disks.
    pub shows_groups: bool,
}

fn blocks(placement: Placement, failed: Disks, shows_repairs: bool) -> Html {
    let block = |gone| {
        let class = match gone {
            COPIES => "lost",
            1.. if shows_repairs => "hit",
            _ => "sound",
        };
        html!(<span {class} />)
    };
    let gone = placement.copies_gone(failed);
    html!(<div class="blocks" aria-hidden="true">{ for gone.into_iter().map(block) }</div>)
}

/// A lesson's picture of disks that the reader makes fail.
#[component]
pub fn DisksToy(DisksProps { shows_groups }: &DisksProps) -> Html {
    let state = use_state(|| 0);
    let draws = use_mut_ref(|| Random::new(1, 0));
    let failed: Disks = *state;
    let disk = |disk: usize| {
        let has_failed = failed & 1 << disk != 0;
        let set = state.setter();
        html! {
            <button type="button" class={if has_failed { "gone" } else { "data" }}
                aria-pressed={has_failed.to_string()} aria-label={format!("Fail disk {}", disk + 1)}
                onclick={move |_| set.set(failed ^ 1 << disk)}>{ disk + 1 }</button>
        }
    };
    let set = state.setter();
    let fail_any = move |_| {
        let triples = triples();
        set.set(triples[draws.borrow_mut().below(triples.len())]);
    };
    html! {
        <section class="toy disks card" aria-label="Disks to fail">
            <p class="help">
                { "Press disks to make them fail. Each small square is a block with three copies." }
            </p>
            <div class="tiles">{ for (0..DISKS).map(disk) }</div>
            if *shows_groups {
                for placement in [Placement::Scattered, Placement::Grouped] {
                    <p class="help">{ placement.title() }</p>
                    { blocks(placement, failed, false) }
                }
                <p aria-live="polite">{ losses_in_words(failed) }</p>
                <button type="button" onclick={fail_any}>{ "Fail three at random" }</button>
            } else {
                { blocks(Placement::Scattered, failed, true) }
                <p aria-live="polite">{ repairs_in_words(failed) }</p>
            }
        </section>
    }
}
