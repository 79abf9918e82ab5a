use super::compared::Agreement;
use super::printed::{Mark, Ours};
use super::*;
use crate::chart::{self, Chart, Map, Point, Style, csv};
use crate::engine::Priority;
use crate::pages::{answer, parse, plan};
use crate::report::json;
use serde_json::Value;
use std::collections::{HashMap, HashSet};

fn parts() -> impl Iterator<Item = Cited> {
    PAPERS.iter().flat_map(|paper| paper.parts())
}

fn figure(id: &str) -> Link {
    parse(&parts().find(|cited| cited.id() == id).unwrap().link()).unwrap()
}

fn solved(link: &Link, depth: Priority) -> Report {
    answer(link, depth, &[], &|_| ()).unwrap()
}

fn results(link: &Link) -> Value {
    json::results(link, &solved(link, Priority::Headline))
}

fn chart<'a>(report: &'a Report, id: &str) -> &'a Chart {
    let found = report.charts.iter().find(|chart| chart.id == id);
    found.unwrap_or_else(|| panic!("no chart {id}"))
}

fn legend(chart: &Chart) -> Vec<&str> {
    chart.series.iter().map(|series| &*series.name).collect()
}

/// The same figure with simulations too short to mean anything, and with small chains.
fn shortened(link: &Link) -> Link {
    let pairs = match link.route.name {
        "traffic" => "blocks=300",
        "backup" => "simulate=1d&peers=512",
        "replenish" => "runs=2",
        "lifetime" if link.pins.is_empty() => "on=2h",
        _ => "",
    };
    link.with_pairs(pairs).unwrap()
}

/// The answer to a shortened link, treated as if that were the figure.
fn sketch(cited: Cited, link: &Link) -> Report {
    let mut short = shortened(link);
    short.figure.clear();
    let depth = match link.show.is_empty() {
        true => Priority::Headline,
        false => Priority::Detail,
    };
    let mut report = solved(&short, depth);
    Opened::new(cited, short.clone(), short).annotate(&mut report);
    report
}

/// Whether a chart has a printed number where its mark says, and ours at the same place beside it.
fn is_marked(report: &Report, compared: &Compared, ours: Option<f64>) -> bool {
    let [_, printed] = compared.number.ends();
    let of_style = |id, is_printed: bool| -> Vec<&Point> {
        let all = chart(report, id).series.iter();
        let chosen = all.filter(|series| (series.style == Style::Diamonds) == is_printed);
        chosen.flat_map(|series| &series.points).collect()
    };
    let height = |id, value: f64| chart(report, id).y.position(value.into());
    match compared.number.row.mark {
        Mark::None => true,
        Mark::Swept(id) | Mark::Apart(id, _) => of_style(id, true).iter().any(|mark| {
            let is_ours = |point: &&Point| {
                point.x == mark.x && (point.y - height(id, ours.unwrap())).abs() < 1e-9
            };
            // A simulation that saw nothing has no point.
            let is_drawn = ours.is_some_and(|ours| ours > 0.0);
            mark.y == height(id, printed) && (!is_drawn || of_style(id, false).iter().any(is_ours))
        }),
        Mark::Cell(id) => {
            let Map { cells, value, .. } = chart(report, id).map.as_ref().unwrap();
            let has_ours = |mark: &&Point| {
                let mut here = cells
                    .iter()
                    .filter(|cell| (cell.point.x, cell.point.y) == (mark.x, mark.y));
                here.any(|cell| (cell.value - value.position(ours.unwrap().into())).abs() < 1e-9)
            };
            of_style(id, true).iter().any(has_ours)
        }
        // A day's run leaves these charts empty.
        Mark::Above(id, _) => chart(report, id).leads,
        Mark::Level(id) | Mark::Upright(id) => {
            let value = compared.number.as_printed()[1].to_string();
            let names = legend(chart(report, id));
            names.iter().any(|name| name.ends_with(&value))
        }
    }
}

#[test]
fn every_link_opens_and_draws_its_printed_numbers_beside_ours() {
    let mut ids = HashSet::new();
    for cited in parts() {
        let text = &cited.link();
        let link = parse(text).unwrap();
        assert!(ids.insert(cited.id()), "{text}");
        assert!(plan(&link).is_ok(), "{text}");
        assert_eq!(link.unused(), [""; 0], "{text}");
        assert_eq!(
            cited.entry.source.is_empty(),
            cited.entry.printed_count() == 0
        );
        let reopened = Opened::by(&parse(&link.to_string()).unwrap())
            .unwrap()
            .unwrap();
        assert_eq!(reopened.caption().departure, None, "{text}");
        let report = sketch(cited, &link);
        let leading: Vec<_> = report.charts.iter().filter(|chart| chart.leads).collect();
        assert!(leading.len() >= link.show.len().max(1), "{text}");
        assert!(
            link.route.name == "backup" || leading.iter().all(|chart| !chart.is_empty()),
            "{text}"
        );
        for name in leading.into_iter().flat_map(legend) {
            assert!(!name.contains("Option") && !name.contains('='), "{name}");
        }
        for (index, compared) in Compared::all(cited, &link).iter().enumerate() {
            let label = format!("{}: {}", cited.id(), compared.label);
            let ours = report.number(&format!("figure.printed.{index}.churnlab"));
            assert!(ours.is_some() || link.route.name == "backup", "{label}");
            assert!(compared.number.ends()[1] > 0.0, "{label}");
            let ours = ours.map(|ours| ours.to_f64());
            assert!(is_marked(&report, compared, ours), "{label}");
        }
    }
}

/// Solves printed numbers one scenario at a time, so that a verdict costs no more than it needs.
#[derive(Default)]
struct Judge(HashMap<String, Report>);

impl Judge {
    fn needs_simulation(compared: &Compared) -> bool {
        !matches!(compared.number.row.ours, Ours::Result(key) if !key.starts_with("simulation."))
    }

    fn agreement(&mut self, compared: &Compared) -> Agreement {
        let mut link = compared.scenario.scenario();
        if link.route.name == "traffic" && !Judge::needs_simulation(compared) {
            link = link.with_pairs("simulate=").unwrap();
        }
        let report = self.0.entry(link.to_string());
        let report = report.or_insert_with(|| solved(&link, Priority::Headline));
        let compared = Compared {
            ours: compared.number.ours(&link, report),
            ..compared.clone()
        };
        compared.agreement().expect(&compared.label)
    }
}

#[test]
fn every_verdict_follows_from_the_printed_numbers() {
    let mut judge = Judge::default();
    for paper in &PAPERS {
        for entry in paper
            .entries
            .iter()
            .filter(|entry| entry.printed_count() > 0)
        {
            let of_part = |cited: Cited| Compared::all(cited, &parse(&cited.link()).unwrap());
            let all: Vec<Compared> = paper.parts_of(entry).flat_map(of_part).collect();
            let (slow, quick): (Vec<_>, Vec<_>) =
                all.iter().partition(|one| Judge::needs_simulation(one));
            // The run with no cap is the last of its row, and by far the quickest.
            let in_order = quick.into_iter().chain(slow.into_iter().rev());
            let mut agreements = in_order.map(|compared| judge.agreement(compared));
            let holds = match entry.verdict {
                Verdict::Reproduced => agreements.all(|found| found == Agreement::Agrees),
                Verdict::Differs => agreements.any(|found| found == Agreement::Differs),
                Verdict::NeedsData => continue,
            };
            assert!(holds, "{} of {}", entry.name, paper.authors);
        }
    }
}

#[test]
fn agreement_is_within_a_tenth_and_allows_for_an_interval() {
    use crate::quantity::{Interval, Quantity, ResultUnit::Plain};
    let judged = |id: &str, index: usize, ours: Quantity| {
        let cited = parts().find(|cited| cited.id() == id).unwrap();
        let mut compared = Compared::all(cited, &figure(id)).remove(index);
        compared.ours = Some(ours);
        compared.agreement()
    };
    let within = |value: f64, margin: f64| {
        Quantity::sampled(value, Some(Interval::Margin(margin.into())), Plain)
    };
    // The baby observer is printed as 900, and the teenager as under 100.
    for (index, ours, expected) in [
        (0, within(985.0, 1.0), Some(Agreement::Agrees)),
        (0, within(995.0, 1.0), Some(Agreement::Differs)),
        (0, within(805.0, 1.0), Some(Agreement::Differs)),
        (0, within(805.0, 10.0), Some(Agreement::Unsettled)),
        (0, within(900.0, 1.0).final_if(false), None),
        (1, within(3.0, 1.0), Some(Agreement::Agrees)),
        (1, within(105.0, 1.0), Some(Agreement::Differs)),
    ] {
        assert_eq!(judged("backup-figure-3", index, ours), expected, "{ours:?}");
    }
    // 99.79% of the time at or above the threshold leaves 0.21% below it.
    let below = |share: f64| judged("lifetime-figure-3", 4, Quantity::exact(share, Plain));
    assert_eq!(below(0.0021), Some(Agreement::Agrees));
    assert_eq!(below(0.0001), Some(Agreement::Differs));
}

#[test]
fn a_printed_number_is_set_beside_the_answer_to_its_own_link() {
    let link = figure("lifetime-table-4-regenerating");
    let report = solved(&link, Priority::Headline);
    let first = &json::results(&link, &report)["figure"]["printed"][0];
    assert_eq!(first["what"], "Lifetime, threshold 1, parity 2");
    assert_eq!(first["text"], "1.607 days");
    // The paper's own 23 s, with no regenerating code to shorten it.
    let plain = results(&parse("#/lifetime?parity=2&download=23s").unwrap());
    let expected = plain["lifetime_hours"].as_f64().unwrap() / (1.607 * 24.0);
    assert!((first["ratio"].as_f64().unwrap() / expected - 1.0).abs() < 1e-9);
    let drawn = chart(&report, "sweep");
    assert!(csv::chart(drawn, "").contains("\"threshold 1, printed\",2,38.568,"));
    assert!(
        chart::svg(drawn, "")
            .unwrap()
            .contains("threshold 1, printed")
    );
    let lines = report.redrawn.unwrap().lines();
    assert!(
        lines[1].contains("Dandoush") && lines[5].contains("1.607 days"),
        "{lines:#?}"
    );
}

#[test]
fn the_caps_are_the_one_block_models_mean_and_deviations() {
    let model = &results(&parse("#/traffic").unwrap())["chain"];
    let [mean, deviation] = ["mean_mbit", "sd_mbit"].map(|key| model[key].as_f64().unwrap());
    let caps = [0.0, 5.0].map(|count| format!("{:.2}Mbit/s|", mean + count * deviation));
    assert_eq!(
        figure("traffic-figure-4").sweep.along,
        format!("cap:{}", caps.concat())
    );
}

#[test]
fn legends_use_the_remarks_words() {
    let report = solved(&figure("lifetime-table-2"), Priority::Compared);
    assert_eq!(
        legend(chart(&report, "loss")),
        ["Condor", "CSIL", "PlanetLab"]
    );
    let link = figure("replenish-figure-4").with_pairs("runs=2").unwrap();
    let report = solved(&link, Priority::Headline);
    assert_eq!(
        legend(chart(&report, "sweep")),
        ["The game", "The walk", "Twice the walk"]
    );
}

#[test]
fn a_change_that_matters_ends_the_comparison() {
    let change = |link: Link| {
        let departure = Opened::by(&link).unwrap().unwrap().caption().departure;
        departure.map(|(change, _)| change).unwrap_or_default()
    };
    let edited = |id, pairs| figure(id).with_pairs(pairs).unwrap();
    for (id, pairs, expected) in [
        (
            "lifetime-table-3",
            "keep=0.5",
            "“Returns with its fragment” is no longer",
        ),
        (
            "lifetime-table-3",
            "sweep=parity:2..6",
            "The sweep is no longer",
        ),
        ("lifetime-table-3", "parity=6", ""),
        ("lifetime-table-6", "off=3660min&check=yes", ""),
        ("lifetime-table-2", "option=parity=5", ""),
        ("traffic-figure-2", "seed=2", ""),
        ("backup-figure-3", "peers=25000", ""),
        ("availability-figure-1", "trace=file&stay_on=0.9&unit=h", ""),
        (
            "availability-figure-1",
            "trace=file&interval=5min",
            "“Probe interval”",
        ),
        ("availability-figure-1", "trace=skype", "“Log”"),
        ("availability-figure-3", "trace=file", "“Log”"),
    ] {
        let said = change(edited(id, pairs));
        assert!(
            said.starts_with(expected) && said.is_empty() == expected.is_empty(),
            "{pairs}: {said}"
        );
    }
    assert_eq!(change(figure("lifetime-table-2").with_pin_opened(1)), "");
    assert!(change(figure("lifetime-table-2").with_pins(Vec::new())).contains("“CSIL”"));

    let link = edited("availability-figure-3", "stay_on=0.9");
    let report = solved(&link, Priority::Headline);
    let written = json::results(&link, &report);
    assert_eq!(written["figure"]["applies"], false);
    assert_eq!(written["figure"]["printed"], serde_json::json!([]));
    assert!(
        !legend(chart(&report, "availability"))
            .concat()
            .contains("printed")
    );
    assert_eq!(
        report.redrawn.unwrap().departure.unwrap().1,
        figure("availability-figure-3")
    );
}

#[test]
fn other_results_on_the_charts_get_no_marks() {
    let link = figure("lifetime-table-4-regenerating").with_pairs("plot=mean_fragments");
    let report = solved(&link.unwrap(), Priority::Headline);
    assert!(!legend(chart(&report, "sweep")).concat().contains("printed"));
    assert!(report.number("figure.printed.0.ratio").is_some());
}

#[test]
fn a_stand_in_log_neither_agrees_nor_differs() {
    let printed = &results(&figure("availability-figure-7"))["figure"]["printed"];
    for number in printed.as_array().unwrap() {
        assert_eq!(number["agreement"], "other-data");
    }
    assert!(printed[0]["churnlab"].as_u64() > printed[1]["churnlab"].as_u64());
}

#[test]
fn a_figure_that_the_page_does_not_redraw_is_refused() {
    for (text, expected) in [
        (
            "#/replenish?figure=nine",
            "This page redraws: replenish-figure-3, ",
        ),
        (
            "#/traffic?figure=lifetime-table-3",
            "on the page #/lifetime",
        ),
        ("#/disks?figure=x", "this page redraws no figure"),
    ] {
        let link = crate::pages::read(text).0;
        for problems in [parse(text).unwrap_err(), plan(&link).err().unwrap()] {
            assert!(problems[0].message.contains(expected), "{problems:?}");
        }
    }
}

#[test]
fn the_overview_lists_the_printed_numbers_and_solves_nothing() {
    let link = parse("#/papers?paper=availability").unwrap();
    assert!(plan(&link).unwrap().requests.is_empty());
    let written = results(&link);
    let entry = &written["entries"][2];
    assert_eq!(entry["figures"][0], "availability-figure-3");
    assert_eq!(entry["printed"][1]["value"], 38.0);
    assert_eq!(entry["printed"][1]["source"], "Section IV-B");
    assert_eq!(written["entries"][0]["verdict"], "needs-data");
    let summary = written["summary"].as_str().unwrap();
    assert!(
        summary.contains("1 differs and 5 need logs that do not ship"),
        "{summary}"
    );
}
