//! The picture of a layout. A click takes a domain down, or brings it back.

use crate::model::system::{Code, Fragments};
use crate::report::picture::diagram::{Diagram, Node, Shown};
use crate::units::print;
use std::rc::Rc;
use yew::prelude::*;

/// The place of each domain that has been taken down, with its fragments.
type Down = Vec<((usize, usize), Fragments)>;

#[derive(PartialEq, Properties)]
pub struct DiagramProps {
    pub diagram: Rc<Diagram>,
    /// For a lesson, where what is down is destroyed, and nothing is said of reads, writes or parity.
    #[prop_or_default]
    pub is_plain: bool,
}

struct Painter {
    code: Code,
    is_plain: bool,
    down: UseStateHandle<Down>,
}

impl Painter {
    fn node(&self, node: &Node) -> Html {
        let mut toggled = (*self.down).clone();
        toggled.retain(|(place, _)| *place != node.place);
        let is_down = toggled.len() < self.down.len();
        if !is_down {
            toggled.push((node.place, node.fragments));
        }
        let down = self.down.setter();
        let onclick = move |_| down.set(toggled.clone());
        let pressed = is_down.to_string();
        // Empty domains can be clicked too, but hundreds of them would trap a keyboard.
        let tabindex = node.fragments.is_empty().then_some("-1");
        let Some(children) = &node.children else {
            let fragment = node.fragments.iter().next();
            let kind = fragment.map(|fragment| {
                if self.is_plain || self.code.is_data(fragment) {
                    "data"
                } else {
                    "parity"
                }
            });
            let name = match &node.size {
                Some(size) => format!("{} of {size}", node.name),
                None => node.name.clone(),
            };
            let label = match fragment.zip(kind) {
                Some((fragment, _)) if self.is_plain => {
                    format!("{name}, with fragment {}", fragment + 1)
                }
                Some((fragment, kind)) => format!("{name}, with {kind} fragment {}", fragment + 1),
                None => name,
            };
            return html! {
                <button type="button" class={classes!("unit", kind)} aria-pressed={pressed}
                    aria-label={label.clone()} title={label} {tabindex} {onclick}>
                    { fragment.map(|fragment| fragment + 1) }
                </button>
            };
        };
        html! {
            <div class={classes!("domain", is_down.then_some("down"))}>
                <button type="button" class="name" aria-pressed={pressed} {tabindex} {onclick}>
                    { node.name.as_str() }
                    if let Some(size) = &node.size { <small>{ size.as_str() }</small> }
                </button>
                { self.shown(children) }
            </div>
        }
    }

    fn shown(&self, shown: &Shown) -> Html {
        html! {
            <div class="domains">
                for node in &shown.nodes { { self.node(node) } }
                if shown.hidden > 0 {
                    <span class="hidden">{ format!("+{}", print::count(shown.hidden as f64)) }</span>
                }
            </div>
        }
    }
}

/// What becomes of writes, reads and the data while some fragments are down, and whether all is well.
fn verdict(Diagram { code, quorums, .. }: &Diagram, gone: Fragments) -> (String, bool) {
    let online = code.total() - gone.count();
    let count = format!(
        "{online} of the block’s {} fragments are online",
        code.total()
    );
    if !code.decodes_without(gone) {
        let why = match online < code.data {
            true => format!("and it needs {}", code.data),
            false => "but too many of one local group are not".into(),
        };
        let words = "Writes and reads stop, and the data is lost unless some come back";
        return (format!("{words}: {count}, {why}."), false);
    }
    let (words, needs) = match (online < quorums.write, online < quorums.read) {
        (false, false) => {
            return (
                format!("Writes and reads go on, and the data survives: {count}."),
                true,
            );
        }
        (true, false) => ("Writes stop, but reads go on and", quorums.write),
        (false, true) => ("Reads stop, but writes go on and", quorums.read),
        (true, true) => (
            "Writes and reads stop, but",
            quorums.write.min(quorums.read),
        ),
    };
    let words = format!("{words} the data survives: {count}, and the quorum is {needs}.");
    (words, false)
}

/// The same for a lesson.
fn plain_verdict(code: Code, gone: Fragments) -> (String, bool) {
    let survives = code.decodes_without(gone);
    let words = format!(
        "The block {}: {} of its {} fragments are left, and it needs {}.",
        if survives { "is safe" } else { "is lost" },
        code.total() - gone.count(),
        code.total(),
        code.data
    );
    (words, survives)
}

/// A layout in which the visitor takes domains down and sees whether the block survives.
#[component]
pub fn DiagramCard(DiagramProps { diagram, is_plain }: &DiagramProps) -> Html {
    let down = use_state_eq(Down::new);
    let reset = down.setter();
    use_effect_with(diagram.clone(), move |_| reset.set(Down::new()));
    let code = diagram.code;
    let gone = down
        .iter()
        .fold(Fragments::NONE, |gone, &(_, fragments)| gone | fragments);
    let (verdict, is_well) = match is_plain {
        true => plain_verdict(code, gone),
        false => verdict(diagram, gone),
    };
    let reset = down.setter();
    html! {
        <section class="diagram card">
            <h2>{ if *is_plain { "One block in its racks" } else { "One block in your layout" } }</h2>
            <div class="verdict">
                <p class={classes!((!is_well).then_some("unreadable"))}
                    aria-live="polite">{ verdict }</p>
                <button type="button" disabled={down.is_empty()}
                    onclick={move |_| reset.set(Down::new())}>{ "Bring all back" }</button>
            </div>
            { Painter { code, is_plain: *is_plain, down: down.clone() }.shown(&diagram.domains) }
            <p class="caption">{ diagram.caption.as_str() }</p>
        </section>
    }
}
