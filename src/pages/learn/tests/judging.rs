//! The answers, the goals and the charts, against the solvers and closed forms.

use super::super::goal::value;
use super::*;

#[test]
fn the_solvers_bear_out_every_answer_and_a_slider_reaches_every_goal() {
    assert_eq!(SOLUTIONS.map(|solution| solution.0), Topic::ALL);
    for (topic, right, pairs) in SOLUTIONS {
        let lesson = topic.lesson();
        let (option, why) = revealed(topic);
        assert_eq!(lesson.guess.options[option].word, right, "{why}");
        for (pairs, is_met) in [(pairs, true), ("", false)] {
            let report = solved(&link_to(topic, pairs));
            let verdict = [is(&report, "met"), is(&report, "too_close_to_call")];
            assert_eq!(verdict, [is_met, false], "{pairs}: {}", report.sentence);
        }
        for (name, text) in pairs.split('&').filter_map(|pair| pair.split_once('=')) {
            let stops = lesson.control(name).unwrap().stop_texts();
            assert!(stops.contains(&text.into()), "{pairs}");
        }
    }
}

#[test]
fn every_stop_of_every_control_is_a_value_that_changes_the_work() {
    for &topic in Topic::ALL {
        let lesson = topic.lesson();
        let start = link_to(topic, "").to().unwrap();
        for control in lesson.controls {
            let mut plans = Vec::new();
            for stop in control.stop_texts() {
                // The threshold's last stops need the spare fragments that go with them.
                let start = match control.key.name {
                    "repair_at" => link_to(topic, "parity=8").to().unwrap(),
                    _ => start.clone(),
                };
                let link: Link = lesson.moved(&start, control, &stop).into();
                let plan = pages::of(&link).plan(&link, Priority::Headline).unwrap();
                assert!(!plans.contains(&plan.requests), "{link}");
                assert!(control.number(&stop).is_some(), "{link}");
                plans.push(plan.requests);
            }
        }
        // The slider and the chart have a place for where the reader starts.
        for (control, text) in lesson.shown_controls(&start) {
            let at_stop = |stop: &String| control.number(stop) == control.number(&text);
            assert!(control.stop_texts().iter().any(at_stop), "{text}");
        }
    }
}

#[test]
fn a_point_of_a_chart_leads_to_the_link_that_has_its_value() {
    let report = solved_to(&link_to(Topic::Churn, "parity=2"), Priority::Detail);
    let [real, shortcut, _] = &report.charts[0].series[..] else {
        panic!("{:?}", report.charts[0].series);
    };
    assert_eq!((real.points.len(), shortcut.points.len()), (10, 10));
    // The lifetime page's own overlay is what the shortcut stands for.
    let page = pages::parse("#/lifetime?chain=exact&show_exponential=yes&parity=3").unwrap();
    let page = solved_to(&page, Priority::Detail);
    for (line, key) in [
        (real, "lifetime_hours"),
        (shortcut, "exponential.lifetime_hours"),
    ] {
        let point = &line.points[2];
        assert_eq!(
            point.link,
            Some(link_to(Topic::Churn, "parity=3").to_string())
        );
        assert!((point.y - page.number(key).unwrap().log10()).abs() < 1e-9);
    }
}

#[test]
fn no_stop_of_the_network_lessons_is_within_the_noise_of_its_goal() {
    for (topic, others, met) in [
        (
            Topic::Sleep,
            "parity=12",
            [false, false, false, false, false, true],
        ),
        (Topic::Backlog, "", [false, false, true, true, false, false]),
    ] {
        let control = &topic.lesson().controls[0];
        for (stop, is_met) in control.stop_texts().iter().zip(met) {
            let report = solved(&link_to(
                topic,
                &format!("{others}&{}={stop}", control.key.name),
            ));
            assert_eq!(is(&report, "met"), is_met, "{stop}");
            for condition in topic.lesson().goal.conditions {
                let result = report.quantity(condition.key).unwrap();
                let gap = value(&report, condition.key).unwrap()
                    - (condition.limit)(&report, &report).unwrap();
                assert!(
                    gap.abs() > 2.0 * result.margin().unwrap().to_f64(),
                    "{stop}"
                );
            }
        }
    }
}

#[test]
fn the_network_lessons_agree_with_closed_forms() {
    // Around the world, each of 16 holders is awake with chance 1/2, and 4 are needed.
    let world = solved(&link_to(Topic::Sleep, "daily=12h:24h&parity=12"));
    let binomial = (1.0 + 16.0 + 120.0 + 560.0) / 65_536.0;
    assert!((value(&world, "unavailability").unwrap() / binomial - 1.0).abs() < 0.3);
    // Twice a year, each of 20 TB of fragments is rebuilt by 6 reads and a write.
    let asked = 2.0 * 20e12 * 8.0 * 7.0 / (365.25 * 86_400.0);
    let load = value(
        &solved(&link_to(Topic::Backlog, "uplink=4Mbit/s")),
        "repair_load",
    );
    assert!((load.unwrap() / (asked / (30.0 * 4e6)) - 1.0).abs() < 0.05);
}

#[test]
fn a_result_whose_interval_holds_the_goal_is_too_close_to_call() {
    // Repair asks for half of this.
    let report = solved(&link_to(Topic::Backlog, "uplink=4.76Mbit/s"));
    assert!(is(&report, "too_close_to_call"), "{}", report.sentence);
    assert!(report.sentence.contains("so near the goal"));
}

#[test]
fn links_with_the_controls_of_earlier_releases_mean_the_same() {
    for (old, full_page) in [
        (
            "codes&data=2&parity=3",
            "#/lifetime?chain=exact&data=2&parity=3",
        ),
        (
            "repair&parity=6&repair_at=5",
            "#/lifetime?chain=exact&parity=6&repair_at=5",
        ),
        (
            "churn&parity=5&on=0.5:1h,0.5:9h",
            "#/lifetime?chain=exact&show_exponential=yes&parity=5&on=0.5:1h,0.5:9h",
        ),
        (
            "bursts&peers=700&rebuild=2d",
            "#/traffic?peers=700&rebuild=2d",
        ),
        ("mixing&peers=22", "#/replenish?peers=22"),
        ("age&grace=1w", "#/backup?grace=1w"),
        (
            "together&layout=rack:4,host:2,disk:3",
            "#/system?data=8&parity=3&layout=rack:4,host:2,disk:3&fail=disk:1%,rack:0.001",
        ),
        (
            "copysets&groups=disjoint",
            "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=disjoint",
        ),
    ] {
        let link = pages::parse(&format!("#/learn?v=1&lesson={old}")).unwrap();
        assert!(pages::plan(&link).is_ok(), "{old}");
        let link = link.to().unwrap();
        let lesson = link.get(super::super::keys::KEY.lesson).unwrap().lesson();
        let figure = lesson.figure_for(&link).scenario();
        assert_eq!(
            figure.to_string(),
            pages::parse(full_page).unwrap().to_string()
        );
        // Whatever the link sets can be seen, and typing it again changes nothing.
        let shown = lesson.shown_controls(&link);
        for (name, text) in old.split('&').filter_map(|pair| pair.split_once('=')) {
            let (control, _) = shown.iter().find(|own| own.0.key.name == name).unwrap();
            assert_eq!(control.text_for(control.shown(text)), text);
        }
    }
}

#[test]
fn the_command_line_judges_a_link_and_names_what_is_wrong_with_it() {
    let results = crate::run("#/learn?lesson=codes&parity=4&groups=7").unwrap();
    let page = crate::run("#/lifetime?chain=exact&data=4&parity=4").unwrap();
    assert_eq!(
        (&results["lesson"], &results["met"]),
        (&"codes".into(), &true.into())
    );
    assert_eq!(results["loss"], page["loss"]);
    assert_eq!(results["conditions"][1]["at_most"], 2.0);
    assert!(
        results["summary"]
            .as_str()
            .unwrap()
            .starts_with("The goal is met. You use 2 times")
    );
    assert_eq!(
        results["notes"][0],
        "groups has no effect here: this lesson has no such control."
    );
    let missed = crate::run("#/learn?lesson=codes&parity=5").unwrap();
    let met = [
        &missed["met"],
        &missed["conditions"][0]["met"],
        &missed["conditions"][1]["met"],
    ];
    assert_eq!(met, [false, true, false]);
    for (pairs, cause) in [
        ("lesson=codes&parity=many", "parity is “many”"),
        (
            "lesson=repair&parity=2",
            "repair_at is “4”: it cannot be above parity",
        ),
        (
            "lesson=together&layout=rack:x,disk:8",
            "layout is “rack:x,disk:8”",
        ),
        ("lesson=nine", "lesson is “nine”"),
    ] {
        let error = crate::run(&format!("#/learn?{pairs}"))
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
}
