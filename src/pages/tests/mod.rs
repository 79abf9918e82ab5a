//! Properties that hold for every page, over the whole range of every field.

mod clusters;
mod comparisons;
mod options;
mod words;

use super::*;
use crate::engine::{Outputs, Received, Request};
use crate::link::{AnyKey, Kind};
use crate::numeric::random::Random;
use crate::quantity::ResultUnit;
use crate::report::{Datum, Figure};
use crate::trace::log::{File, Options};
use crate::trace::read::read_one;
use crate::trace::read::samples::TOOLS;
use crate::trace::{Node, gaps};
use crate::units::{Unit, print};
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// `CHURNLAB_FUZZ=50` makes every test here 50 times longer, on other seeds.
fn effort() -> u64 {
    std::env::var("CHURNLAB_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

fn any_of<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len())]
}

/// Either end of the range, or anything between, evenly in its logarithm.
fn any_quantity(unit: Unit, least: &str, most: &str, random: &mut Random) -> String {
    let [low, high] = [least, most].map(|bound| unit.read(bound).unwrap().value);
    let floor = if low > 0.0 {
        low
    } else if unit == Unit::Count {
        0.5
    } else {
        high * 1e-9
    };
    let value = floor * (high / floor).powf(random.unit());
    match (random.below(10), unit) {
        (0, _) => least.into(),
        (1, _) => most.into(),
        (_, Unit::Count) => value.floor().to_string(),
        (2..=4, Unit::Fraction) => print::exact(high - value),
        _ => unit.write(value),
    }
}

fn any_system_value(key: &str, random: &mut Random) -> String {
    let mut any = |unit, least, most| any_quantity(unit, least, most, random);
    let shape = any(Unit::Number, "0.3", "10");
    let length = any(Unit::Duration, "1s", "1000y");
    let [rare, common] = ["1", "1e8"].map(|most| any(Unit::Yearly, "1e-12", most));
    let [racks, hosts, disks] = ["100", "100", "200"].map(|most| any(Unit::Count, "1", most));
    let share = any(Unit::Fraction, "1e-6", "1");
    let groups = any(Unit::Count, "1", "1e14");
    let options = match key {
        "layout" => [
            format!("rack:{racks},host:{hosts},disk:{disks}"),
            format!("site:2,rack:{racks},host:3,disk:{disks}"),
        ],
        "uneven" => [format!("1:{share}"), "2:70%".into()],
        "spread" => ["host".into(), "disk".into()],
        "groups" => [groups, "blocks".into()],
        "fail" => [
            format!("disk:{common},rack:{rare}"),
            format!("host:{rare}:{shape}"),
        ],
        "outage" => [
            format!("host:{common}:{length}"),
            format!("rack:{rare}:{length}:{shape},disk:2:1h"),
        ],
        _ => [
            format!("{racks}:{common}"),
            format!("50%:{rare}:{length},2:{rare}"),
        ],
    };
    any_of(&options, random).clone()
}

/// A value for one of the keys that only clusters have.
fn any_cluster_value(key: &str, random: &mut Random) -> String {
    let mut any = |unit, least, most| any_quantity(unit, least, most, random);
    let [few, many] = ["30", "3000"].map(|most| any(Unit::Count, "1", most));
    let size = any(Unit::Size, "1kB", "1000PB");
    let wait = any(Unit::Duration, "0s", "1000y");
    let rate = any(Unit::Rate, "1kbit/s", "100000Gbit/s");
    let options = match key {
        "layout" => [
            format!("rack:3,host:{few}/1/4,disk:12"),
            format!("rack:2,host:2/1,disk:{few}/{many}/4"),
        ],
        "size" => [size.clone(), format!("4TBx70/{size}x2")],
        "replace" => [format!("disk:{wait}"), format!("host:{wait},rack:1w")],
        "bandwidth" => [format!("disk:{rate}"), format!("host:{rate},rack:1Gbit/s")],
        "wait_for" => ["rack".into(), "host".into()],
        _ => [format!("host:{few}"), format!("{few}%")],
    };
    any_of(&options, random).clone()
}

fn any_network_value(key: &str, random: &mut Random) -> String {
    let mut any = |unit, least, most| any_quantity(unit, least, most, random);
    let shape = any(Unit::Number, "0.3", "10");
    let [short, long] = ["1d", "1000y"].map(|most| any(Unit::Duration, "1s", most));
    let [hours, window] = ["1min", "0h"].map(|least| any(Unit::Duration, least, "24h"));
    let [few, many] = ["300", "2000000"].map(|most| any(Unit::Count, "1", most));
    let share = any(Unit::Fraction, "0.001", "1");
    let percent = format!("{}%", 100.0 * share.parse::<f64>().unwrap_or(0.5));
    let rate = any(Unit::Rate, "1kbit/s", "1000Gbit/s");
    let options = match key {
        "peers" => [many, format!("peer:{few},nas:300,pc:200")],
        "online" => [
            format!("{long}:{short}:{shape}"),
            format!("peer:{percent}:{long}"),
        ],
        "daily" => [
            format!("{hours}:{window}"),
            format!("peer:{hours}:{window}"),
        ],
        "stay" => [long.clone(), format!("{long}:{shape},peer:1y")],
        "uplink" => [rate.clone(), format!("1Mbit/s,peer:{rate}")],
        "holds" => [format!("peer:{share}"), "peer:0".into()],
        _ => [percent, few],
    };
    any_of(&options, random).clone()
}

fn any_value(key: &AnyKey, random: &mut Random) -> String {
    let parts = 1 + random.below(4);
    let mut list = |item: &dyn Fn(&mut Random) -> String| {
        (0..parts)
            .map(|_| format!("{}:{}", 1.0 / parts as f64, item(random)))
            .collect::<Vec<_>>()
            .join(",")
    };
    match (key.kind, key.name) {
        // Stop comes only between a backup's epochs, and one epoch of a vast network takes minutes.
        (
            Kind::Quantity {
                unit,
                least,
                most: "250000",
            },
            "peers",
        ) => any_quantity(unit, least, "3000", random),
        (Kind::Quantity { unit, least, most }, _) => any_quantity(unit, least, most, random),
        (Kind::Choice { .. }, _) => any_of(&key.offers(), random).word.into(),
        (Kind::Switch, _) => "yes".into(),
        (_, "on" | "fit_on") => list(&|random| any_quantity(Unit::Duration, "1s", "1000y", random)),
        (_, "profiles") => list(&|random| {
            format!(
                "{}:{}",
                any_quantity(Unit::Duration, "1d", "100y", random),
                any_quantity(Unit::Number, "0.01", "1", random)
            )
        }),
        (_, "size" | "replace" | "bandwidth" | "wait_for") if random.chance(0.95) => {
            any_cluster_value(key.name, random)
        }
        (_, "layout" | "gone") if random.chance(0.4) => any_cluster_value(key.name, random),
        (_, "layout" | "uneven" | "spread" | "groups" | "fail" | "outage" | "shock")
            if random.chance(0.95) =>
        {
            any_system_value(key.name, random)
        }
        (_, "peers" | "online" | "daily" | "stay" | "uplink" | "holds" | "gone")
            if random.chance(0.95) =>
        {
            any_network_value(key.name, random)
        }
        _ => "a;b&c=%41 #é".into(),
    }
}

fn any_link(page: &'static Page, random: &mut Random) -> Link {
    let share = random.unit();
    let change = |link: Link, key: &AnyKey| {
        if random.chance(share) {
            link.with_typed(key, any_value(key, random))
        } else {
            link
        }
    };
    page.route
        .keys
        .iter()
        .fold(Link::defaults(page.route), change)
        .under_ceilings()
}

/// The link with the defaults of the keys that it is refused for. Where there are many keys, few random
/// links are valid.
fn mended(mut link: Link) -> Link {
    for _ in 0..10 {
        let Err(problems) = plan(&link) else {
            break;
        };
        let key = problems[0]
            .key
            .and_then(|name| link.route.key(name))
            .unwrap();
        link = link.with_typed(key, key.default);
    }
    link
}

/// Presses Stop after some news, as a visitor would on long work, and keeps the result so far.
struct Impatient {
    patience: u32,
    output: Option<Vec<u8>>,
}

struct Stopped;

impl Host for Impatient {
    fn files(&self) -> &[File] {
        &[]
    }

    fn wants_output(&mut self) -> bool {
        self.patience == 0
    }

    fn hear(&mut self, share: f64, output: Option<Vec<u8>>) {
        assert!((0.0..=1.0).contains(&share), "progress of {share}");
        self.output = output;
        self.patience = self
            .patience
            .checked_sub(1)
            .unwrap_or_else(|| resume_unwind(Box::new(Stopped)));
    }
}

fn is_finite(datum: &Datum) -> bool {
    match datum {
        Datum::List(items) => items.iter().all(is_finite),
        Datum::Record(fields) => fields.iter().all(|field| is_finite(&field.1)),
        _ => datum
            .number()
            .is_none_or(|number| number.wide().is_finite()),
    }
}

/// The name that each key's figure has had so far.
type Names = HashMap<String, &'static str>;

/// Checks what must hold of a figure at any link, and gives all its words.
fn check_figure(figure: &Figure, names: &mut Names) -> String {
    let Figure {
        key,
        name,
        quantity,
        ..
    } = figure;
    assert_eq!(names.entry(key.clone()).or_insert(name), name, "{key}");
    let promised = ResultUnit::of_key(key);
    assert!(
        promised == ResultUnit::Plain || promised == quantity.unit(),
        "{key}"
    );
    let text = figure.text();
    if quantity.kind().is_bound() && !quantity.is_wild() {
        assert!(
            text.starts_with(quantity.kind().prefix()) || text.starts_with("under"),
            "{key}: {text}"
        );
    }
    format!("{} {text} {} ", figure.label, figure.detail())
}

/// False if the link is refused.
fn is_answered(link: &Link, names: &mut Names, random: &mut Random) -> bool {
    let Ok(plan) =
        plan(link).inspect_err(|problems| assert!(problems[0].key.is_some(), "{problems:?}"))
    else {
        return false;
    };
    let share = 2.0 / plan.requests.len() as f64;
    let run = |(index, request): (usize, &Request)| {
        let mut host = Impatient {
            patience: 12,
            output: None,
        };
        let attempt = AssertUnwindSafe(|| solve(request.worker, &request.bytes, &mut host));
        match (index == 0 || random.chance(share)).then(|| catch_unwind(attempt))? {
            Ok(result) => result
                .inspect_err(|message| println!("refused: {message}"))
                .ok()
                .map(|output| (output, true)),
            Err(cause) if cause.is::<Stopped>() => host.output.map(|output| (output, false)),
            Err(cause) => resume_unwind(cause),
        }
    };
    let outputs: Vec<_> = plan.requests.iter().enumerate().map(run).collect();
    let received = outputs.iter().map(|output| {
        let (bytes, is_final) = output.as_ref()?;
        Some(Received {
            bytes,
            is_final: *is_final,
        })
    });
    let report = plan.report(Outputs(&received.collect::<Vec<_>>()));
    assert!(
        report.results.iter().all(|result| is_finite(&result.1)),
        "{:?}",
        report.results
    );
    let pictures: Vec<String> = report
        .charts
        .iter()
        .map(|chart| crate::chart::svg(chart, "").unwrap())
        .collect();
    let figures: String = report
        .named()
        .map(|figure| check_figure(figure, names))
        .collect();
    let words = format!(
        "{} {figures} {:?} {:?} {pictures:?}",
        report.sentence, report.notes, report.tables
    );
    assert!(
        !words.contains("NaN")
            && !words
                .split(|c: char| !c.is_alphabetic())
                .any(|word| word == "inf"),
        "{}",
        &words[..words.len().min(3000)]
    );
    !report.sentence.is_empty()
}

/// All but the lessons, which only ask the other pages.
fn computing_pages() -> impl Iterator<Item = &'static Page> {
    PAGES.iter().filter(|page| page.route.name != "learn")
}

fn check_page(page: &'static Page, cases: u64) {
    let mut random = Random::new(effort(), 0);
    assert!(
        plan(&Link::defaults(page.route)).is_ok(),
        "{}",
        page.route.name
    );
    // A stream of its own, so that a page's links do not depend on how many tasks it asks for.
    let mut of_tasks = Random::new(effort(), 1);
    let mut answered = 0;
    let mut names = Names::new();
    for _ in 0..cases * effort() {
        let mut link = any_link(page, &mut random);
        if ["system", "network"].contains(&page.route.name) && random.chance(0.4) {
            link = mended(link);
        }
        println!("{link}");
        answered += u64::from(is_answered(&link, &mut names, &mut of_tasks));
    }
    assert!(
        answered >= cases * effort() / 5,
        "only {answered} links were answered"
    );
}

#[test]
fn every_link_is_answered_or_refused() {
    std::thread::scope(|scope| {
        for page in computing_pages() {
            scope.spawn(move || check_page(page, 30));
        }
    });
}

#[test]
fn printing_then_parsing_changes_nothing() {
    let mut random = Random::new(effort(), 1);
    for _ in 0..1000 * effort() {
        let page = any_of(PAGES, &mut random);
        let pins = (0..random.below(3))
            .map(|_| any_link(page, &mut random))
            .collect();
        // A name changes how every pin is written.
        let name = *any_of(&["", "a;b=c&d %41"], &mut random);
        let link = any_link(page, &mut random)
            .with_pins(pins)
            .with_name(0, name.into());
        let (again, problems) = super::read(&link.to_string());
        assert_eq!(
            (again.to_string(), problems),
            (link.to_string(), Vec::new())
        );
        for (a, b) in std::iter::once((&link, &again)).chain(link.pins.iter().zip(&again.pins)) {
            for key in page.route.keys {
                assert_eq!((a.tidy(key), a.number(key)), (b.tidy(key), b.number(key)));
            }
        }
    }
}

#[test]
fn every_preset_is_a_valid_link() {
    for page in PAGES {
        for preset in page.prose.presets {
            let link = parse(&format!("#/{}?{}", page.route.name, preset.values)).unwrap();
            assert!(
                plan(&link).is_ok() && preset.is_applied(&link),
                "{}",
                preset.name
            );
        }
    }
}

#[test]
fn a_preset_gives_an_answer_whatever_came_before() {
    let mut random = Random::new(effort(), 4);
    for page in PAGES {
        let presets = page.prose.presets;
        let pressed = presets
            .iter()
            .map(|preset| preset.apply(&page.example(), page).link);
        let mut earlier: Vec<Link> = pressed.collect();
        earlier.extend((0..10 * effort()).map(|_| any_link(page, &mut random)));
        for (link, preset) in earlier
            .iter()
            .flat_map(|link| presets.iter().map(move |preset| (link, preset)))
        {
            let applied = preset.apply(link, page);
            let case = format!("{} over {link}", preset.name);
            assert!(
                plan(&applied.link).is_ok() && preset.is_applied(&applied.link),
                "{case}"
            );
            let asked_for = link.with_pairs(preset.values).unwrap();
            assert_eq!(
                applied.notice.is_none(),
                applied.link == asked_for,
                "{case}"
            );
        }
    }
}

#[test]
fn every_example_is_valid_and_uses_all_its_values() {
    for page in PAGES {
        assert_eq!(page.example().problems(), []);
        assert_eq!(page.example().unused(), [""; 0]);
    }
}

fn mutated(text: &str, random: &mut Random) -> Vec<u8> {
    const PIECES: [&str; 24] = [
        "",
        ",",
        ";",
        ":",
        "-",
        ".",
        "%",
        "%2",
        "&",
        "=",
        "#",
        "\n",
        "\t",
        " ",
        "\"",
        "é",
        "−",
        "e308",
        "0",
        "999999999999",
        "[",
        "}",
        "T",
        "pin=",
    ];
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..1 + random.below(4) {
        let start = random.below(bytes.len() + 1);
        let end = bytes.len().min(start + [0, 1, 3, 40][random.below(4)]);
        let piece = if random.chance(0.1) {
            vec![random.bits() as u8]
        } else {
            any_of(&PIECES, random).as_bytes().to_vec()
        };
        bytes.splice(start..end, piece);
    }
    bytes
}

#[test]
fn damaged_links_never_panic_and_keep_their_text() {
    let mut random = Random::new(effort(), 2);
    for _ in 0..5000 * effort() {
        let text = mutated(
            &any_link(any_of(PAGES, &mut random), &mut random).to_string(),
            &mut random,
        );
        let (link, _) = super::read(&String::from_utf8_lossy(&text));
        assert_eq!(
            super::read(&link.to_string()).0.to_string(),
            link.to_string()
        );
        assert_eq!(
            super::read(&link.to_string()).0.problems().len(),
            link.problems().len(),
            "{link}"
        );
    }
}

#[test]
fn damaged_traces_are_read_soundly_or_refused() {
    const GENERAL: [&str; 10] = [
        "node;start (h);end (h)\na;0;1,5\nb;1;5\na;4;6\n",
        "# sessions\na 2 0 5400 14400 21600\nb 1 3600 18000\n",
        "0 a up\n3600 b up\n5400 a down\n14400 a up\n18000 b down\n",
        "host,time,state\na,13 Jan 2024 1:00 PM,up\nb,2024-01-13T14:00:00+01:00,1\na,14/01/2024 \
         00:00,down\n",
        r#"[{"node": "a", "start": 1700000000, "end": 1700000900}, {"node": "b", "start": 1700000100, "end": 1700009000}]"#,
        "a 1110011\nb:80 0011100\n",
        "Time,a,b\n2026-01-05 00:00,1,1\n2026-01-05 01:00,0,\n2026-01-05 02:00,1,1\n",
        "site,node,down_at,downtime\nx,a,2026-10-25 02:30 CEST,1h 5m\ny,a,20261025T080000Z,2:00\n",
        "date,relay\n2026-01-05,a\n2026-01-05,b\n2026-01-06,a\n2026-01-07,b\n",
        "node,start,end\na,05/Jan/2026:08:00:00 +0100,\nb,2026-01-05 07:00,2026-01-05 09:00\n",
    ];
    let traces: Vec<&str> = TOOLS.iter().map(|tool| tool.1).chain(GENERAL).collect();
    let mut random = Random::new(effort(), 3);
    let mut read = 0;
    for _ in 0..20_000 * effort() {
        let bytes = mutated(traces[random.below(traces.len())], &mut random);
        let Ok((trace, _)) = read_one(
            &bytes,
            &Options {
                interval: 0.5,
                ..Options::default()
            },
        ) else {
            continue;
        };
        read += 1;
        let is_in_order = |periods: &[std::ops::Range<f64>]| {
            let times = periods.iter().flat_map(|period| [period.start, period.end]);
            [0.0]
                .into_iter()
                .chain(times)
                .chain([trace.span])
                .is_sorted()
        };
        let is_sound = |node: &Node| {
            let mut unwatched = node
                .online
                .iter()
                .flat_map(|period| gaps(&node.watched, period.clone()));
            is_in_order(&node.online) && is_in_order(&node.watched) && unwatched.next().is_none()
        };
        let text = String::from_utf8_lossy(&bytes);
        assert!(
            trace.span.is_finite() && trace.nodes.iter().all(is_sound),
            "{text}"
        );
    }
    assert!(read > 2000 * effort(), "only {read} traces were read");
}
