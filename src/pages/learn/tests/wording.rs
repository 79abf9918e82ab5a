//! Nothing that a lesson shows needs a background.

use super::super::toys::{Toy, game, plain_film, plain_racks};
use super::super::{crowd, disks, glossary, words};
use super::*;
use crate::engine::Plan;
use crate::numeric::random::Random;
use crate::report::picture::Picture;
use crate::units::{YEAR, print};

const JARGON: [&str; 24] = [
    "pin a",
    "phase",
    "exponential",
    "share of stays",
    "fluid",
    "rank",
    "rlnc",
    "reed",
    "× 10",
    "×\u{a0}10",
    "of its rebuilds",
    "seed",
    "parity",
    "threshold",
    "quorum",
    "durability",
    "bandwidth",
    "interval",
    "horizon",
    "deviation",
    "churn",
    "this system",
    "{",
    "}",
];

fn texts_of_film(link: &Link) -> Vec<String> {
    let plan = Plan::of_task(&game(link, 1).unwrap(), |film, report| {
        report
            .pictures
            .push(Picture::Film(plain_film(&film).into()));
    });
    let batch = Batch {
        solve: solve_once,
        files: &[],
        watcher: &|_| (),
    };
    let Picture::Film(film) = &batch.answer(&plan).unwrap().pictures[0] else {
        unreachable!()
    };
    assert_eq!(film.lanes.len(), 2);
    let titles = film.lanes.iter().map(|lane| &lane.title);
    titles
        .chain([&film.title, &film.caption, &film.gauge_name])
        .cloned()
        .collect()
}

/// Those that are written on this side. The browser's tests read the rest off the page.
fn texts_of_toy(toy: Toy, topic: Topic) -> Vec<String> {
    let lesson = topic.lesson();
    match toy {
        Toy::Cut | Toy::Living | Toy::Day => Vec::new(),
        Toy::Film => texts_of_film(&lesson.scenario(0)),
        Toy::Racks => match &solved(&lesson.scenario(1)).pictures[0] {
            Picture::Diagram(diagram) => vec![plain_racks(diagram).caption],
            other => panic!("{other:?}"),
        },
        Toy::Crowd => {
            let [a, b] = crowd::KINDS.map(|kind| solved(&pages::parse(kind.link).unwrap()));
            vec![crowd::chart([&a, &b], [None; 2]).description()]
        }
        Toy::Disks { .. } => (0..1 << disks::DISKS)
            .step_by(73)
            .flat_map(|failed| {
                [
                    disks::repairs_in_words(failed),
                    disks::losses_in_words(failed),
                ]
            })
            .collect(),
        Toy::Bars(bars) => {
            let verdict = |step| {
                let value = bars.value_at(step);
                (bars.verdict)(&(bars.draw)(&mut Random::new(1, 0), value), value)
            };
            let fixed = [bars.title, bars.slider].map(String::from);
            (0..=bars.steps).map(verdict).chain(fixed).collect()
        }
    }
}

fn texts_of(topic: Topic, solution: &str) -> Vec<String> {
    let lesson = topic.lesson();
    let guess = &lesson.guess;
    let mut fixed = vec![
        topic.label(),
        lesson.introduction,
        guess.question,
        guess.hint,
        lesson.goal.text,
    ];
    fixed.extend(guess.options.iter().map(|option| option.label));
    fixed.extend(lesson.controls.iter().flat_map(|own| [own.label, own.help]));
    for graph in lesson.graphs {
        fixed.extend(graph.lines.iter().map(|line| line.0));
    }
    let mut texts: Vec<String> = fixed.iter().map(|text| lesson.fill(text)).collect();
    texts.push(lesson.fill(&revealed(topic).1));
    for pairs in ["", solution] {
        let report = solved(&link_to(topic, pairs));
        assert_eq!(report.charts.len(), lesson.graphs.len());
        for chart in report.charts {
            assert!(!chart.is_empty(), "{}", chart.title);
            texts.push(words::without_powers(&chart.description()));
            texts.extend(chart.series.iter().map(|series| series.name.clone()));
            texts.extend(chart.marks.into_iter().map(|mark| mark.label));
            texts.extend([chart.title, chart.caption, chart.x.label, chart.y.label]);
        }
        texts.push(report.sentence);
    }
    texts.extend(lesson.toys.iter().flat_map(|&toy| texts_of_toy(toy, topic)));
    texts
}

#[test]
fn no_lesson_shows_jargon_and_every_dotted_word_has_a_meaning() {
    for (topic, _, solution) in SOLUTIONS {
        for text in texts_of(topic, solution) {
            let terms = text.split(['[', ']']).skip(1).step_by(2);
            let meanings = terms.map(|term| glossary::meaning(term).expect(term));
            for text in meanings.chain([text.as_str()]) {
                let lower = text.to_lowercase();
                let found = JARGON.iter().find(|word| lower.contains(*word));
                assert_eq!(found, None, "{text}");
            }
        }
    }
}

#[test]
fn a_bad_value_is_named_in_the_lessons_own_words() {
    for (pairs, start) in [
        ("parity=x", "Spare fragments is “x”"),
        (
            "parity=2",
            "Missing before repair is “4”: it cannot be above spare fragments.",
        ),
    ] {
        let problems = pages::plan(&link_to(Topic::Repair, pairs)).err().unwrap();
        assert!(problems[0].in_form.starts_with(start), "{problems:?}");
    }
}

#[test]
fn large_numbers_have_names() {
    for (value, expected) in [
        (61_800.0, "62,000"),
        (999_000.0, "1 million"),
        (1.42e10, "14 billion"),
        (2.5e16, "25,000 trillion"),
        (3e21, "3 billion trillion"),
    ] {
        assert_eq!(words::amount(value), expected);
    }
}

#[test]
fn a_charts_powers_of_ten_are_spelt_out() {
    let printed = [
        print::duration(3.83e8 * YEAR),
        print::number(1e9),
        print::number(4.61e-5),
        print::number(2e-20),
    ];
    let text = words::without_powers(&format!("{}.", printed.join(", ")));
    assert_eq!(
        text.replace('\u{a0}', " "),
        "380 million years, 1 billion, 0.0000461, almost 0."
    );
}

#[test]
fn a_bad_part_of_a_longer_value_is_told_in_the_lessons_words() {
    for (values, start) in [
        (
            "sleep&daily=12h:24",
            "Spread of bedtimes is “24”: it needs a unit",
        ),
        (
            "backlog&uplink=3 MbpsMbit/s",
            "Connection speed is “3 Mbps”",
        ),
        (
            "together&layout=rack:0,disk:8",
            "Racks is “0”: it is out of range. Try 3 to 12.",
        ),
    ] {
        let (link, _) = crate::pages::read(&format!("#/learn?lesson={values}"));
        let problem = crate::pages::plan(&link).err().unwrap().remove(0);
        assert!(problem.in_form.starts_with(start), "{}", problem.in_form);
    }
}
