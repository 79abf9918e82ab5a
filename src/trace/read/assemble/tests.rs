use crate::trace::Trace;
use crate::trace::log::{Doubt, Format, Options, Understood};
use crate::trace::read::read_one;

fn read_as(text: &str, format: Option<Format>) -> (Trace, Understood) {
    let options = Options {
        format,
        interval: 1.0,
        ..Options::default()
    };
    read_one(text.as_bytes(), &options).unwrap()
}

/// The hours online, offline and unobserved, and the departures.
fn totals(text: &str) -> [f64; 4] {
    let (trace, _) = read_as(text, None);
    let hours = trace.totals();
    let all = [
        hours.online,
        hours.offline,
        hours.unobserved,
        trace.departures as f64,
    ];
    all.map(|value| (value * 1e6).round() / 1e6)
}

/// A log with a row for each letter: `u` for up and `d` for down. Letters are an hour apart.
fn log(nodes: &[&str]) -> String {
    let mut text = String::from("time_h,host,state\n");
    for (node, letters) in nodes.iter().enumerate() {
        for (hour, letter) in letters
            .chars()
            .enumerate()
            .filter(|(_, letter)| *letter != ' ')
        {
            text += &format!(
                "{hour},n{node},{}\n",
                if letter == 'u' { "up" } else { "down" }
            );
        }
    }
    text
}

#[test]
fn a_silence_among_samples_is_unobserved_and_no_departure() {
    let text = log(&["uuuuduu      dduuuu", "uuuddd"]);
    assert_eq!(totals(&text), [13.0, 6.0, 19.0, 2.0]);
    // Only the lone `d` has both ends on record.
    let (trace, _) = read_as(&text, None);
    assert_eq!((trace.on.mean(), trace.off.mean()), (None, Some(1.0)));
    let (as_changes, _) = read_as(&text, Some(Format::Changes));
    assert_eq!(as_changes.totals().unobserved, 0.0);
}

#[test]
fn a_node_is_unobserved_from_the_first_restatement_that_it_misses() {
    let text = log(&["u   u d du  u   u   u   ud  d", "u   ud  d u u d"]);
    assert_eq!(totals(&text), [22.0 + 9.0, 6.0 + 7.0, 12.0, 4.0]);
}

#[test]
fn alerts_that_repeat_while_a_node_is_down_leave_its_time_online_alone() {
    let text = log(&["u         ddddu            dddddu        ddddu"]);
    assert_eq!(totals(&text), [32.0, 13.0, 0.0, 3.0]);
    let retries = log(&["u       ddd      u       ddd      u    ddd     u"]);
    assert_eq!(totals(&retries), [21.0, 26.0, 0.0, 3.0]);
}

#[test]
fn a_monitor_that_slows_down_is_not_silent() {
    let text = log(&["uuuuuuuuuuuuuuuuuduuu   u   u   u   u"]);
    assert_eq!(totals(&text), [36.0, 1.0, 0.0, 1.0]);
}

#[test]
fn a_long_silence_among_changes_is_doubted() {
    let busy = "ud".repeat(30);
    let doubts = |text: String| read_as(&text, None).1.doubts;
    assert_eq!(doubts(log(&[&busy])), []);
    let [.., Doubt::Silence { hours }] =
        doubts(log(&[&format!("{busy}{}{busy}", " ".repeat(99))]))[..]
    else {
        panic!("no silence found");
    };
    assert!((99.0..=100.0).contains(&hours), "{hours}");
}

#[test]
fn runs_cut_off_by_the_ends_of_a_probe_string_are_not_in_the_means() {
    let (trace, _) = read_as("a 1111111001110000000\nb 11111111", None);
    assert_eq!((trace.on.mean(), trace.off.mean()), (Some(3.0), Some(2.0)));
}

#[test]
fn a_hole_in_a_seamless_list_of_both_states_is_unobserved() {
    let text = "node,start_h,end_h,state\na,0,2,up\na,2,5,up\na,5,6,down\na,6,8,up\na,20,21,down";
    assert_eq!(totals(text), [7.0, 2.0, 12.0, 1.0]);
}

#[test]
fn sessions_of_one_name_that_overlap_are_doubted() {
    let text = "node,start_h,end_h\na,0,5\na,1,7\na,6,9\na,8,12\na,14,15";
    assert_eq!(read_as(text, None).1.doubts, [Doubt::Namesakes]);
}

#[test]
fn late_checks_are_no_silence_unless_they_stand_apart() {
    let usual = [2, 3, 4, 5, 6].repeat(20);
    let gaps = usual.into_iter().chain([16, 19, 22, 26, 31, 200, 4]);
    let letters: String = gaps.map(|gap| format!("{:gap$}", "u")).collect();
    let [_, _, unobserved, _] = totals(&log(&[&letters]));
    assert_eq!(unobserved, 196.0);
}
