//! The network page's answer in words.

use super::results::{Results, gone_losses};
use crate::pages::system::gone::consequence;
use crate::pages::system::sentence::{main_cause, risk};
use crate::pages::system::service::overload;
use crate::units::print;

fn gone(results: &Results, already_missing: usize) -> Option<String> {
    let peers = results.scenario.gone?;
    let losses = gone_losses(results.system(), peers, already_missing);
    let all = results.system().layout.units() as f64;
    let event = format!(
        "If {} of the {} peers vanish at once",
        print::count(peers as f64),
        print::count(all)
    );
    consequence(&event, losses)
}

/// Restores that gather fragments over hours hide that a read at one moment often fails.
fn unreadable(results: &Results) -> Option<String> {
    let share = results.answer.unavailability();
    (share.value()? > 0.01.into()).then(|| {
        format!(
            "For {} of the time, too few holders are online at once to read a block.",
            share.in_prose()
        )
    })
}

fn restore(results: &Results) -> Option<String> {
    if !results.system().has_outages() {
        return None;
    }
    let [half, most] = [0.5, 0.01].map(|share| results.restore_hours(share));
    Some(match (half.value()?.is_zero(), most.value()?.is_zero()) {
        (_, true) => "At least 99 in 100 restores can begin at once.".into(),
        (true, _) => format!(
            "Most restores can begin at once, and 99 in 100 find their peers within {}.",
            most.in_prose()
        ),
        _ => format!(
            "Half of the restores find their peers within {}, and 99 in 100 within {}.",
            half.in_prose(),
            most.in_prose()
        ),
    })
}

fn upload(results: &Results) -> Option<String> {
    let upload = results.upload_mbit(None);
    // Less than a bit a second is nothing to plan for.
    if upload.value()? < 1e-6.into() || results.answer.keeps_up() == Some(false) {
        return None;
    }
    let rate = upload.in_prose();
    Some(match results.answer.repair_load() {
        Some(load) => format!(
            "Repair takes {} of the uplinks that are online. Over the whole day, the average peer \
             uploads {rate}.",
            load.in_prose()
        ),
        None => format!("Repair takes {rate} of the average peer’s uplink."),
    })
}

/// Says so if the uplinks are too few for repair.
pub fn objection(results: &Results) -> Option<String> {
    overload(&results.answer, "the uplinks")
}

/// What a member could repeat: whether repair keeps up, the loss, the wait and the upload.
pub fn sentence(results: &Results, already_missing: usize) -> String {
    let system = results.system();
    let gone = gone(results, already_missing);
    let risk = match (&gone, system.can_lose()) {
        (Some(_), false) => "Nothing else here destroys data.".into(),
        (None, false) => "No peer leaves for good, so nothing can be lost.".into(),
        // The kind that leaves last is seldom the one to blame, so only a shock is named.
        (_, true) => {
            let is_shocked = results.answer.sums.usual_wide_cause(system).is_some();
            let cause = main_cause(&results.answer, &[system.code.parity]);
            risk(&results.answer, cause.filter(|_| is_shocked))
        }
    };
    let overload = objection(results);
    let parts = match system.can_lose() {
        true => [overload, Some(risk), gone],
        false => [overload, gone, Some(risk)],
    };
    let use_and_cost = [unreadable(results), restore(results), upload(results)];
    let parts = parts.into_iter().chain(use_and_cost);
    parts.flatten().collect::<Vec<String>>().join(" ")
}
