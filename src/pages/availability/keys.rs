//! The availability page's keys.

use crate::link::declare::{
    Declaration, choice, count, duration, fraction, free_text, open_choice, table,
};
use crate::link::rows::{CellError, Cells, Row};
use crate::link::{Choice, Column, LinkTo, Offer, Place, Rows, choices, keys};
use crate::model::lifetime::Phase;
use crate::pages::common::keys::{OFF, ON, SEED};
use crate::trace::log::{DateOrder, Format};
use crate::units::Unit;

const NEAR_ONE: &str = "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.85 0.9 0.92 0.94 0.96 0.98 0.99 0.995 \
                        0.998 0.999 0.9999 1";

choices! {
    /// Where churn is measured.
    pub enum Source {
        Typed => "none", "None: use the numbers below";
        Skype => "skype", "Synthetic, like Skype";
        Overnet => "overnet", "Synthetic, like Overnet";
        Desktops => "desktops", "Synthetic, like office desktops";
        PlanetLab => "planetlab", "Synthetic, like PlanetLab";
        Mixed => "mixed", "Synthetic, with mixed nodes";
        Leaving => "leaving", "Synthetic, with departures for good";
        Shared => "shared", "Synthetic, with shared outages";
        Model => "model", "Synthetic, from the numbers below";
        File => "file", "Your file";
    }
}

choices! {
    pub enum Replacement {
        Random => "random", "Random";
        Selective => "selective", "Selective";
    }
}

choices! {
    impl Format {
        Intervals => "intervals", "Intervals";
        Events => "events", "Events";
        Changes => "changes", "Events: changes only";
        Samples => "samples", "Events: regular samples";
        Presence => "presence", "Lists of who was there";
        Wide => "wide", "A column for each node";
        Drives => "drives", "Drive stats";
        Avt => "avt", ".avt";
        Probes => "probes", "Probe strings";
    }
}

choices! {
    pub enum TimeUnit {
        Seconds => "s", "Seconds";
        Minutes => "min", "Minutes";
        Hours => "h", "Hours";
        Days => "d", "Days";
        Milliseconds => "ms", "Milliseconds";
        Microseconds => "us", "Microseconds";
        Nanoseconds => "ns", "Nanoseconds";
    }
}

choices! {
    impl DateOrder {
        DayFirst => "day-first", "Day first";
        MonthFirst => "month-first", "Month first";
        YearFirst => "year-first", "Year first";
    }
}

choices! {
    pub enum DecimalMark {
        Point => "point", "Point";
        Comma => "comma", "Comma";
    }
}

choices! {
    pub enum Periods {
        Up => "up", "Time online";
        Down => "down", "Outages";
    }
}

choices! {
    pub enum Names {
        Exact => "exact", "Exact";
    }
}

choices! {
    /// How much a link that was made from a file may say without it.
    pub enum Standing {
        Advice => "advice", "The model’s figures and its advice";
        Figures => "figures", "The model’s figures";
        Nothing => "nothing", "Nothing";
    }
}

/// Something about a file that the reader works out unless it is told.
const fn detected<C: Choice>(label: &'static str) -> Declaration<Option<C>> {
    const AUTO: Offer = Offer {
        word: "auto",
        label: "Detect",
    };
    open_choice(label, AUTO).section("Reading the file")
}

const fn column(label: &'static str) -> Declaration<String> {
    free_text(
        label,
        "a column’s name or its number from 1, several joined by +, or none",
    )
}

/// Whether the link asks for the user's file, and that file is at hand.
pub fn has_file(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.trace, Source::File) && link.any().file.is_some()
}

/// Whether churn is measured from a trace that is at hand, and not typed in.
fn has_trace(link: &LinkTo<Inputs>) -> bool {
    has_file(link) || !(link.is(KEY.trace, Source::Typed) || link.is(KEY.trace, Source::File))
}

fn takes_typed_churn(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.trace, Source::Model) || !(has_trace(link) || carries_nothing(link))
}

/// With a file at hand, the two chances hold what was measured, and nothing that the user typed.
fn ignores_typed_churn(link: &LinkTo<Inputs>) -> bool {
    !takes_typed_churn(link) && !has_file(link)
}

/// Whether the link was made from a file in which nothing could be measured.
pub fn carries_nothing(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.trace, Source::File) && link.is(KEY.fit_gives, Standing::Nothing)
}

/// The time of an incident, in hours from the start of the trace.
pub struct Excluded(pub f64);

impl Row for Excluded {
    const ROWS: &'static Rows = &Rows {
        columns: &[Column::plain("Time into the log")],
        most: 100,
        add: "Exclude an incident",
        fresh: |_| vec!["1d".into()],
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Excluded, CellError> {
        cells.quantity(Unit::Duration, "0s", "1e6y").map(Excluded)
    }
}

keys! {
    route "availability";

    trace: Source = choice("Log")
        .help(
            "Where churn is measured. Synthetic logs are drawn from the seed.",
        )
        .section("Nodes");
    stay_on: f64 = fraction("Chance to stay online", ["0", "0.995", "1"])
        .help("The chance that an online node is still online at the next probe (α).")
        .section("Nodes")
        .stops(NEAR_ONE)
        .applies(|link| link.meets(takes_typed_churn)),
        unless ignores_typed_churn => "it is measured from the log";
    stay_off: f64 = fraction("Chance to stay offline", ["0", "0.96", "1"])
        .help(
            "The chance that an offline node is still offline at the next probe (θ). 1 means that \
             it never returns.",
        )
        .section("Nodes")
        .stops(NEAR_ONE)
        .applies(|link| link.meets(takes_typed_churn)),
        unless ignores_typed_churn => "it is measured from the log",
        unless |link| link.is(KEY.stay_on, 1.0) && !has_file(link) => "no node ever leaves";
    interval: f64 = duration("Probe interval", ["1s", "1h", "1y"])
        .help("The time between probes, which is the model’s step. A log’s replay does not depend on it.")
        .section("Nodes")
        .slider("1min", "1d"),
        unless |link| !has_trace(link)
            => "the chances are for one probe, so it only labels the times";
    at: u64 = count("Snapshot after (probes)", ["0", "10", "100000"])
        .help(
            "When to show the distribution of fragments online, counted in probes from the start \
             (t).",
        )
        .section("Nodes")
        .slider("0", "200");
    data: usize = count("Data fragments", ["1", "14", "256"])
        .help("Any this many fragments are enough to read the block (m).")
        .section("Redundancy")
        .slider("1", "50");
    parity: usize = count("Parity fragments", ["0", "6", "256"])
        .help("Extra fragments, each on a node of its own (n − m).")
        .section("Redundancy")
        .slider("0", "50");
    target: f64 = fraction("Availability target", ["0.01", "0.99", "0.999999999"])
        .help("The share of time for which the block should be readable.")
        .section("Redundancy")
        .stops("0.5 0.9 0.95 0.99 0.999 0.9999 0.99999 0.999999");
    follow: Option<f64> = duration("Follow a block for", ["1s", "", "1000y"])
        .optional()
        .varied_over(|_| "6h|1d|3d".into())
        .help(
            "How long a block stays on its nodes with no repair. Empty means half of the log, or \
             5,000 hours if that is less.",
        )
        .section("Replay"),
        when has_trace => "it needs a log";
    exclude: Vec<Excluded> = table("Excluded incidents", "times from the start of the log, joined \
     by commas", "")
        .help(
            "Incidents that were faults of the monitor. Their nodes count as unobserved, and not \
             as offline.",
        )
        .section("Replay"),
        when has_trace => "it needs a log";
    period: u64 = count("Maintenance period (probes)", ["2", "12", "2000"])
        .help("How many probes pass between decisions to replace nodes (T).")
        .section("Maintenance")
        .slider("2", "120"),
        when has_trace => "it needs a log";
    replace: Replacement = choice("Replacement")
        .help("Random takes any online node. Selective takes the steadiest of eight.")
        .section("Maintenance"),
        when has_trace => "it needs a log";
    flapping: Option<f64> = fraction("Flapping limit", ["0", "", "1"])
        .optional()
        .varied_over(|_| "0.25|0.5|0.75".into())
        .help(
            "Also replaces a node whose own α and θ are both under this. Empty turns the rule off.",
        )
        .section("Maintenance"),
        when has_trace => "it needs a log";
    format: Option<Format> = detected("Format")
        .help("What the rows of the file are."),
        when has_file => "no file is open";
    sheet: String = free_text("Sheet", "a sheet’s name or its number from 1, or several joined by +")
        .late()
        .help("The sheet of a workbook that holds the log.")
        .section("Reading the file"),
        when has_file => "no file is open";
    unit: Option<TimeUnit> = detected("Time unit")
        .help("The unit of times and durations that are plain numbers."),
        when has_file => "no file is open";
    dates: Option<DateOrder> = detected("Dates")
        .help("The order in dates such as 01/02/2026."),
        when has_file => "no file is open";
    zone: String = free_text("Time zone", "a name such as Europe/Berlin or UTC, or an offset")
        .help("The zone of dates that give none, such as Europe/Berlin. Empty means UTC.")
        .section("Reading the file"),
        when has_file => "no file is open";
    decimal: Option<DecimalMark> = detected("Decimal mark")
        .help("The mark in numbers such as 1,234."),
        when has_file => "no file is open";
    periods: Option<Periods> = detected("Rows or 1s are")
        .help("What a row with no state stands for, or a flag of 1 or true."),
        when has_file => "no file is open";
    names: Option<Names> = detected("Node names")
        .help("Unless names are exact, a few that differ only in case or form count as one node."),
        when has_file => "no file is open";
    node_column: String = column("Node column")
        .help("The column that names the node, or several such as system+node. Write none for a log \
             of one node."),
        when has_file => "no file is open";
    start_column: String = column("Start column")
        .help("The column where an interval starts."),
        when has_file => "no file is open";
    end_column: String = column("End column")
        .help("The column where an interval ends."),
        when has_file => "no file is open";
    duration_column: String = column("Duration column")
        .help("The column with an interval’s length, where none has its end."),
        when has_file => "no file is open";
    time_column: String = column("Time column")
        .help("The column with an event’s time."),
        when has_file => "no file is open";
    state_column: String = column("State column")
        .help("The column that says up or down. Write none to ignore it."),
        when has_file => "no file is open";
    seed: u64 = SEED,
        when has_trace => "it needs a log";
    file: Option<usize> = count("File", ["0", "", "1e9"])
        .optional()
        .help(
            "A random number for the file in the tab that made the link. It says nothing about \
             the file.",
        )
        .place(Place::Hidden);
    fit_on: Option<Vec<Phase>> = ON
        .optional()
        .help("The sessions fitted to the file.")
        .place(Place::Hidden);
    fit_off: Option<f64> = OFF
        .optional()
        .help("The mean absence in the file.")
        .place(Place::Hidden);
    fit_nodes: Option<usize> = count("Nodes in the file", ["0", "", "1e9"])
        .optional()
        .late()
        .help("No advice has more fragments than this.")
        .place(Place::Hidden);
    fit_gives: Standing = choice("Without the file")
        .late()
        .help("What the link says without its file: no more than the file itself supported.")
        .place(Place::Hidden);
    fit_mark: String = free_text("Mark of the file", "two numbers under 1000, as in 17-402")
        .late()
        .help("Checksums of the file’s name and of its size, which tell it from another file.")
        .place(Place::Hidden);
    fit_code: String = free_text("Code fitted to the file", "auto, or a code such as 4+2")
        .late()
        .help("With auto, a default code that is too wide for the file gives way to one that fits.")
        .place(Place::Hidden);
}
