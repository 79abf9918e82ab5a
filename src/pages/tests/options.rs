//! Named options: what the comparison lists, and that names and the title outlast each step.

use crate::engine::{Comparison, Priority};
use crate::link::Link;
use crate::pages::{PAGES, answer, of, parse, read};
use crate::report::Report;

fn solved(text: &str) -> (Link, Report) {
    let link = parse(text).unwrap();
    let report = answer(&link, Priority::Headline, &[], &|_| ()).unwrap();
    (link, report)
}

fn compared(text: &str) -> Comparison {
    let (link, report) = solved(text);
    Comparison::of(&link, &report, &of(&link).prose.outline)
}

#[test]
fn no_page_has_a_key_that_every_link_takes() {
    let common = "v pin option name title ask sweep by plot meet show embed chart controls";
    for page in PAGES {
        for name in common.split(' ') {
            assert!(page.route.key(name).is_none(), "{}", page.route.name);
        }
    }
}

#[test]
fn the_planning_pages_have_every_result_that_they_compare() {
    for text in [
        "#/system?fail=disk:2%&size=8TB&tb_price=10&write_needs=5&gone=disk:3&bandwidth=disk:50MB/s&margin=50%&option=parity=3",
        "#/network?data=2&parity=2&stay=2mo&horizon=1mo&tb_price=10&write_needs=3&gone=10%&uplink=1Gbit/s&margin=50%&option=parity=3",
    ] {
        let (link, report) = solved(text);
        let outline = &of(&link).prose.outline;
        let rows = Comparison::of(&link, &report, outline).results;
        for key in outline.compared {
            let figure = report.named().find(|figure| figure.key.starts_with(key));
            let label = &figure.expect(key).label;
            let row = rows
                .iter()
                .find(|row| row[0].starts_with(label))
                .expect(label);
            assert!(row.len() == 3 && !row.contains(&"–".into()), "{row:?}");
        }
        let chart = report.charts.iter().find(|chart| chart.id == "options");
        assert_eq!(chart.unwrap().series.len(), 2, "{text}");
    }
}

#[test]
fn an_option_that_cannot_work_is_said_to_before_its_numbers() {
    let cluster = compared(
        "#/system?layout=disk:72&fail=disk:2%&size=3TB&margin=50%&option=name=Copies;data=1",
    );
    let [objection] = &cluster.objections[..] else {
        panic!("{:?}", cluster.objections);
    };
    assert!(objection.starts_with("Copies: The data does not fit"));
    assert!(
        !cluster
            .results
            .iter()
            .any(|row| row[0].contains("unwritable"))
    );
    let network = compared(
        "#/network?peers=20&stay=1y&uplink=1Gbit/s&groups=20&horizon=1mo&margin=50%&\
         option=name=Slow;uplink=100kbit/s",
    );
    assert!(network.objections[0].starts_with("Slow: Repair cannot keep up"));
}

#[test]
fn the_assumptions_name_the_cells_of_their_lists() {
    let values = |text| {
        Vec::from_iter(
            compared(text)
                .shared_inputs
                .into_iter()
                .map(|pair| pair.join(": ")),
        )
    };
    let cluster = values("#/system?outage=host:4:2h&margin=50%");
    assert!(
        cluster.contains(&"Outages: host: times a year 4, mean length 2h".into()),
        "{cluster:?}"
    );
    let network = values("#/network?peers=nas:9&daily=nas:10h:4h&horizon=1d&margin=50%");
    let rhythm = "Daily rhythm: nas: online each day 10h, start within 4h";
    assert!(network.contains(&rhythm.into()), "{network:?}");
}

#[test]
fn an_option_reads_the_same_in_the_form_and_pinned() {
    let text =
        "#/system?fail=disk:2%&margin=50%&name=Now&option=name=Wide;parity=3;amount=1kB;groups=9";
    let first = compared(text);
    let second = compared(&parse(text).unwrap().with_pin_opened(0).to_string());
    assert_eq!(second.names, ["Wide", "Now"]);
    let mut swapped = second.results;
    swapped.iter_mut().for_each(|row| row.swap(1, 2));
    assert_eq!(first.results, swapped);
    assert_eq!(first.shared_inputs, second.shared_inputs);
    let is_of_wide = |caveat: &String| caveat.starts_with("Wide: There are 9 placement groups");
    assert!(first.caveats.iter().any(is_of_wide), "{:?}", first.caveats);
    assert!(second.caveats.iter().any(is_of_wide));
}

#[test]
fn no_two_options_are_called_the_same() {
    let link = parse("#/disks?option=name=Option 1&option=name=A&option=name=A&pin=data=2");
    let names = ["Option 2", "Option 1", "A", "A (2)", "Option 5"];
    assert_eq!(link.unwrap().option_names(), names);
}

#[test]
fn a_name_follows_its_values_when_they_are_pinned_or_opened() {
    let pinned = parse("#/disks?name=Now&title=T").unwrap().with_own_pinned();
    assert_eq!(pinned.option_names(), ["Option 1", "Now"]);
    let opened = pinned.with_pin_opened(0);
    assert_eq!(opened.option_names(), ["Now", "Option 1"]);
    assert_eq!(opened.title, "T");
}

#[test]
fn names_and_the_title_go_to_another_page_and_to_a_sweeps_points() {
    let (_, report) = solved("#/disks?title=T&name=Now&option=name=Less;parity=1&sweep=data:4..5");
    let onward = report.actions.iter().map(|action| &action.link);
    let mut links: Vec<Link> = onward.cloned().collect();
    assert!(links.iter().any(|link| link.route.name == "system"));
    let sweep = report.charts.iter().find(|chart| chart.id == "sweep");
    let point = &sweep.unwrap().series[0].points[0];
    links.push(parse(point.link.as_ref().unwrap()).unwrap());
    for link in links {
        assert_eq!(link.title, "T");
        assert_eq!(link.option_names(), ["Now", "Less"]);
    }
}

#[test]
fn a_link_with_a_long_name_still_offers_its_option() {
    let (link, problems) = read(&format!("#/disks?option=data=5;name={}", "é".repeat(31)));
    assert_eq!(problems.len(), 1);
    assert_eq!(link.pins[0].name, "é".repeat(30));
}
