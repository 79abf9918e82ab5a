use super::*;
use crate::engine::Priority;
use crate::link::Link;
use crate::pages::{answer, parse, plan};

/// The same figure with simulations too short to mean anything, and with small chains.
fn shortened(link: &Link) -> Link {
    let pairs = match link.route.name {
        "traffic" => "blocks=300",
        "backup" => "simulate=1d&peers=512",
        "replenish" => "runs=2",
        "lifetime" => "on=2h",
        _ => "",
    };
    link.with_pairs(pairs).unwrap()
}

#[test]
fn every_link_opens_and_draws_what_it_promises() {
    let entries = PAPERS.iter().flat_map(|paper| paper.entries);
    for (_, text) in entries.flat_map(|entry| entry.links) {
        let link = parse(text).unwrap();
        assert!(plan(&link).is_ok(), "{text}");
        assert_eq!(link.unused(), [""; 0], "{text}");
        let depth = if link.show.is_empty() {
            Priority::Headline
        } else {
            Priority::Detail
        };
        let report = answer(&shortened(&link), depth, &[], &|_| ()).expect(text);
        let leading: Vec<_> = report.charts.iter().filter(|chart| chart.leads).collect();
        assert!(leading.len() >= link.show.len().max(1), "{text}");
        assert!(
            link.route.name == "backup" || leading.iter().all(|chart| !chart.is_empty()),
            "{text}"
        );
    }
}
