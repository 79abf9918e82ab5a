//! For every key of every page: a sweep or a pin says of a value only what that value's own link says.

use crate::engine::{Comparison, Host, Priority};
use crate::engine::{Outputs, Received};
use crate::link::Link;
use crate::link::{AnyKey, Place, SweepText, Variation};
use crate::pages::{PAGES, of, parse, solve};
use crate::report::Report;
use crate::report::{Figure, Table};
use crate::trace::log::File;
use std::collections::HashMap;
use std::rc::Rc;

/// Small scenarios, between which every key applies.
const SCENARIOS: [&str; 15] = [
    "#/lifetime?data=2&parity=2&on=181h&repair=central&download=1h",
    "#/lifetime?data=2&parity=2&on=3h&chain=exact&download=1h&check=yes",
    "#/system?layout=rack:3,disk:4&spread=disk&uneven=1:50%&fail=disk:20%&outage=rack:1:1h&\
     shock=3:0.1&gone=25%&margin=50%",
    "#/network?data=2&parity=3&peers=a:20,b:20&stay=2mo&timeout=1d&amount=300MB&gone=20%&horizon=1mo&\
     margin=50%",
    "#/network?data=2&parity=2&stay=2mo&shock=2:1&groups=5&amount=1GB&uplink=1Mbit/s&horizon=1mo&margin=50%",
    "#/traffic?peers=100&blocks=1000&simulate=1y&placement=shuffle",
    "#/availability",
    "#/availability?trace=model&data=2&parity=2",
    "#/replenish?runs=50&peers=5",
    "#/backup?data=4&parity=4&repair_at=2&quota=24&peers=40&simulate=2mo&seeds=2",
    "#/backup?data=4&parity=4&repair_at=2&quota=24&peers=40&simulate=2mo&seeds=2&lifetimes=pareto",
    "#/design?data_max=2&parity_max=3&on=181h&chain=exact",
    "#/design?data_max=2&parity_max=3&on=181h&amount=1TB&block=1MB&max_loss=1e-9",
    "#/disks?data=4&parity=2",
    "#/disks?data=4&parity=1&ure=1e-14&site_loss=1e-4",
];

/// Values for the keys that have no button to suggest any.
const TYPED: [&str; 2] = ["layout:rack:3,disk:4|rack:4,disk:3", "exclude:1d|2d"];

struct Alone;

impl Host for Alone {
    fn files(&self) -> &[File] {
        &[]
    }

    fn wants_output(&mut self) -> bool {
        false
    }

    fn hear(&mut self, _: f64, _: Option<Vec<u8>>) {}
}

/// Solves each task once, so that only the words are written again for each link.
#[derive(Default)]
struct Solver(HashMap<Rc<[u8]>, Vec<u8>>);

impl Solver {
    fn report(&mut self, link: &Link) -> Report {
        let plan = of(link)
            .plan(link, Priority::Headline)
            .unwrap_or_else(|problems| panic!("{link}: {problems:?}"));
        for request in &plan.requests {
            let output = || {
                solve(request.worker, &request.bytes, &mut Alone)
                    .unwrap_or_else(|failure| panic!("{link}: {failure}"))
            };
            self.0.entry(request.bytes.clone()).or_insert_with(output);
        }
        let received = plan.requests.iter().map(|request| {
            Some(Received {
                bytes: &self.0[&request.bytes],
                is_final: true,
            })
        });
        plan.report(Outputs(&received.collect::<Vec<_>>()))
    }
}

/// Two of the values that the form's button would vary a key over, as links of their own.
fn two_values(link: &Link, key: &AnyKey) -> Option<[Link; 2]> {
    let typed = TYPED
        .iter()
        .find(|text| text.split(':').next() == Some(key.name));
    let suggested = Variation::suggested(link, key, 3).or(typed.map(|&text| text.into()))?;
    let values = Variation::read(link, &suggested).unwrap().values;
    let links = values.iter().map(|value| link.with_typed(key, &value.text));
    let mut accepted = links.filter(|link| of(link).accepts(link));
    let pair = accepted.next().zip(accepted.next());
    // An option that needs another value beside it is left to another scenario.
    assert!(
        pair.is_some() || !key.offers().is_empty(),
        "{link}: {suggested} has no two values that answer"
    );
    pair.map(Into::into)
}

/// What a result may be called where two links stand together, and what their cells must say.
struct Expected {
    label: String,
    cells: Vec<String>,
}

fn expected(key: &str, own: &[Report; 2]) -> Expected {
    let named: Vec<&Figure> = own
        .iter()
        .filter_map(|report| report.named_figure(key))
        .collect();
    let cells = Figure::cells(own.iter().map(|report| report.figure_at(key)).collect());
    Expected {
        label: match named[..] {
            [a, b] if a.label != b.label => a.name.into(),
            _ => named[0].label.clone(),
        },
        cells: cells
            .into_iter()
            .map(|cell| cell.unwrap_or("–".into()))
            .collect(),
    }
}

fn check_pin(solver: &mut Solver, [current, pin]: &[Link; 2], own: &[Report; 2]) {
    let link = current.with_pins(vec![pin.clone()]);
    let report = solver.report(&link);
    assert_eq!(report.sentence, own[0].sentence, "{link}");
    assert_eq!(report.pins[0].sentence, own[1].sentence, "{link}");
    let outline = &of(&link).prose.outline;
    let shown = Comparison::of(&link, &report, outline);
    for figure in own.iter().flat_map(|report| &report.figures) {
        let Expected { label, cells } = expected(&figure.key, own);
        let remarked = format!("{label} (");
        let is_its_own = |heading: &String| *heading == label || heading.starts_with(&remarked);
        let is_in = |rows: &[Vec<String>]| {
            rows.iter()
                .any(|row| is_its_own(&row[0]) && row[1..] == cells)
        };
        let stem = figure.key.split('.').next().unwrap();
        let is_compared = outline.compared.is_empty() || outline.compared.contains(&stem);
        assert_eq!(is_in(&shown.results), is_compared, "{link}: {label}");
        let is_other = !is_compared && cells[0] != cells[1];
        assert_eq!(is_in(&shown.other_results), is_other, "{link}: {label}");
    }
}

/// The cells of a sweep's table under one heading.
fn column(table: &Table, heading: &str) -> Vec<String> {
    let place = table.rows[0].iter().rposition(|own| own == heading);
    let place = place.unwrap_or_else(|| panic!("no {heading} in {table:?}"));
    table.rows[1..]
        .iter()
        .map(|row| row[place].clone())
        .collect()
}

fn check_sweep(solver: &mut Solver, key: &AnyKey, links: &[Link; 2], own: &[Report; 2]) {
    let along = format!("{}:{}|{}", key.name, links[0].tidy(key), links[1].tidy(key));
    for figure in own.iter().flat_map(|report| &report.figures) {
        let link = links[0].with_sweep(SweepText {
            along: along.clone(),
            plot: figure.key.clone(),
            ..SweepText::default()
        });
        let report = solver.report(&link);
        let sentences = report.sweep.iter().map(|(_, point)| &point.sentence);
        assert!(
            sentences.eq(own.iter().map(|report| &report.sentence)),
            "{link}"
        );

        let Expected { label, mut cells } = expected(&figure.key, own);
        assert!(
            report.sentence.contains(&format!("“{label}” ")),
            "{link}: {}",
            report.sentence
        );
        let axis = &report.charts[0].y.label;
        assert!(
            axis.starts_with(figure.number_name.unwrap_or(&label)),
            "{link}: {axis}"
        );
        let mut listed = column(&report.tables[0], &label);
        listed.retain(|cell| cell != "–");
        cells.retain(|cell| cell != "–");
        assert_eq!(listed, cells, "{link}");
    }
}

/// Gives the keys that were compared.
fn check_scenario(link: &Link) -> Vec<&'static AnyKey> {
    let mut solver = Solver::default();
    let mut compared = Vec::new();
    for key in link
        .route
        .keys
        .iter()
        .filter(|key| key.place != Place::Hidden && (key.applies)(link))
    {
        let Some(links) = two_values(link, key) else {
            continue;
        };
        let own = links.each_ref().map(|link| solver.report(link));
        check_pin(&mut solver, &links, &own);
        check_sweep(&mut solver, key, &links, &own);
        compared.push(key);
    }
    compared
}

#[test]
fn each_point_and_pin_has_the_words_of_its_own_link() {
    let compared: Vec<&AnyKey> = std::thread::scope(|scope| {
        let threads =
            SCENARIOS.map(|text| scope.spawn(move || check_scenario(&parse(text).unwrap())));
        threads
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    let mut left_out = Vec::new();
    for page in PAGES
        .iter()
        .filter(|page| !["learn", "exercises", "papers"].contains(&page.route.name))
    {
        let keys = page
            .route
            .keys
            .iter()
            .filter(|key| key.place != Place::Hidden && !compared.contains(key));
        // How a file is read is no value to compare.
        let keys = keys.filter(|key| (key.why_unused)(&page.example()) != Some("no file is open"));
        left_out.extend(keys.map(|key| format!("{}.{}", page.route.name, key.name)));
    }
    assert_eq!(left_out, [""; 0]);
}
