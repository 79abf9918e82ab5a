//! The numbers that Dandoush and others print, copied from the paper's tables and text.

use super::printed::{Mark, Ours, Printed, Unit};
use crate::link::Link;
use crate::pages::lifetime::keys::KEY;
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;

type Text = &'static str;

const fn lifetimes(chart: Text, unit: Unit, at: Text, values: Text) -> Printed {
    Printed {
        what: "Lifetime",
        at,
        values,
        unit,
        ours: Ours::Result("lifetime_hours"),
        mark: Mark::Swept(chart),
    }
}

const fn hours(chart: Text, at: Text, values: Text) -> Printed {
    lifetimes(chart, Unit::Hours, at, values)
}

const fn days(at: Text, values: Text) -> Printed {
    lifetimes("sweep", Unit::Days, at, values)
}

const fn months(chart: Text, at: Text, values: Text) -> Printed {
    lifetimes(chart, Unit::Months, at, values)
}

const fn online(chart: Text, at: Text, values: Text) -> Printed {
    Printed {
        what: "Fragments online",
        at,
        values,
        unit: Unit::Plain,
        ours: Ours::Result("mean_fragments"),
        mark: Mark::Swept(chart),
    }
}

fn mean_session(link: &Link, _: &Report) -> Option<Quantity> {
    let mean = link.slider_value(KEY.on.any())?;
    Some(Quantity::exact(mean, ResultUnit::Hours).to_digits(4))
}

fn share_online(link: &Link, _: &Report) -> Option<Quantity> {
    let on = link.slider_value(KEY.on.any())?;
    let off = link.number(KEY.off.any())?;
    Some(Quantity::exact(on / (on + off), ResultUnit::Plain))
}

const fn session(at: Text, values: Text) -> Printed {
    Printed {
        what: "Mean session",
        at,
        values,
        unit: Unit::Hours,
        ours: Ours::Derived(mean_session),
        mark: Mark::Apart("printed", "Mean session"),
    }
}

const fn share(at: Text, values: Text) -> Printed {
    Printed {
        what: "Share of time online",
        at,
        values,
        unit: Unit::Plain,
        ours: Ours::Derived(share_online),
        mark: Mark::Apart("printed_2", "Share of time online"),
    }
}

/// The five numbers that the text gives for an operating point on a map, in its own order.
const fn operating_point(
    at: Text,
    [months, lost, fragments, readable, above]: [Text; 5],
) -> [Printed; 5] {
    let lifetime = Printed {
        mark: Mark::Cell("sweep"),
        ..lifetimes("", Unit::Months, at, months)
    };
    [
        lifetime,
        Printed {
            what: "Lost within the horizon",
            at,
            values: lost,
            unit: Unit::Percent,
            ours: Ours::Result("loss"),
            mark: Mark::None,
        },
        Printed {
            mark: Mark::None,
            ..online("", at, fragments)
        },
        Printed {
            what: "Time unreadable",
            at,
            values: readable,
            unit: Unit::RestOfPercent,
            ours: Ours::Result("unavailability"),
            mark: Mark::None,
        },
        Printed {
            what: "Time below the threshold",
            at,
            values: above,
            unit: Unit::RestOfPercent,
            ours: Ours::Result("below_threshold"),
            mark: Mark::Cell("sweep_2"),
        },
    ]
}

const CONDOR: Text = "name=Condor";
const CSIL: Text =
    "name=CSIL&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&keep=0.3&download=56s";
const PLANETLAB: Text = "name=PlanetLab&on=181h&off=61h&keep=0.3&download=56s";

pub const TABLE_2: &[Printed] = &[
    session(CONDOR, "1.567"),
    session(CSIL, "127.7"),
    session(PLANETLAB, "181"),
    share(CONDOR, "0.75"),
    share(CSIL, "0.727"),
    share(PLANETLAB, "0.750"),
];

pub const TABLE_3: &[Printed] = &[
    hours(
        "sweep",
        "repair_at=1&on=0.592:0.094h,0.408:3.704h",
        "2:1.283 4:4.2 6:12.62",
    ),
    hours(
        "sweep",
        "repair_at=2&on=0.592:0.094h,0.408:3.704h",
        "2:0.46 4:2.31 6:4.488",
    ),
    hours("sweep_2", "repair_at=1&on=1.543h", "2:0.78 4:3.453 6:14.04"),
    hours(
        "sweep_2",
        "repair_at=2&on=1.543h",
        "2:0.492 4:2.34 6:10.464",
    ),
    hours("sweep_3", "repair_at=1&on=1.567h", "2:1.017 4:4.09 6:14.44"),
    hours(
        "sweep_3",
        "repair_at=2&on=1.567h",
        "2:0.633 4:2.74 6:10.732",
    ),
];

pub const TABLE_4_CENTRAL: &[Printed] = &[
    days("repair_at=1", "2:0.365 4:20.769 5:129.551 6:730.132"),
    days("repair_at=2", "2:0.123 4:6.955 5:45.901"),
    days("repair_at=4", "4:0.222"),
];

pub const TABLE_4_DISTRIBUTED: &[Printed] = &[
    days(
        "repair_at=1",
        "2:0.0534 4:0.175 5:0.305 6:0.526 10:3.933 12:9.558",
    ),
    days("repair_at=2", "2:0.0192 4:0.0962 5:0.187"),
    days("repair_at=4", "4:0.0186"),
];

pub const TABLE_4_REGENERATING: &[Printed] = &[
    days("repair_at=1", "2:1.607 4:34.7 5:144.15 6:533.22"),
    days("repair_at=2", "2:0.43 4:8.21 5:37.81"),
    days("repair_at=4", "4:0.33"),
];

pub const TABLE_5: &[Printed] = &[
    months("sweep", "repair_at=1&download=22s", "2:3.102 4:209.67"),
    months("sweep", "repair_at=2&download=22s", "2:0.248 4:27.34"),
    months("sweep", "repair_at=4&download=22s", "4:0.219"),
    months("sweep_2", "repair_at=1&download=56s", "2:1.022 4:24.29"),
    months("sweep_2", "repair_at=2&download=56s", "2:0.134 4:5.29"),
    months("sweep_2", "repair_at=4&download=56s", "4:0.117"),
    online("sweep_3", "repair_at=1&download=22s", "2:5.972 4:7.929"),
    online("sweep_3", "repair_at=2&download=22s", "2:5.026 4:6.973"),
    online("sweep_3", "repair_at=4&download=22s", "4:5.09"),
    online("sweep_4", "repair_at=1&download=56s", "2:5.945 4:7.853"),
    online("sweep_4", "repair_at=2&download=56s", "2:5.023 4:6.93"),
    online("sweep_4", "repair_at=4&download=56s", "4:5.119"),
];

pub const TABLE_6: &[Printed] = &[
    months(
        "sweep",
        "repair_at=1&repair=central",
        "2:0.32 4:2.15 6:17.12 8:262.16",
    ),
    months(
        "sweep",
        "repair_at=2&repair=central",
        "4:0.81 6:6.95 8:110.03",
    ),
    months("sweep", "repair_at=4&repair=central", "8:13.33"),
    months(
        "sweep_2",
        "repair_at=1&repair=distributed",
        "2:0.11 4:1.05 6:7.61 8:46.24",
    ),
    months(
        "sweep_2",
        "repair_at=2&repair=distributed",
        "4:0.37 6:3.20 8:23.34",
    ),
    months("sweep_2", "repair_at=4&repair=distributed", "8:4.34"),
    online(
        "sweep_3",
        "repair_at=1&repair=central",
        "2:7.81 4:11.01 6:13.18 8:15.11",
    ),
    online(
        "sweep_3",
        "repair_at=2&repair=central",
        "4:10.34 6:12.76 8:14.72",
    ),
    online("sweep_3", "repair_at=4&repair=central", "8:13.77"),
    online(
        "sweep_4",
        "repair_at=1&repair=distributed",
        "2:8.04 4:8.68 6:9.80 8:12.12",
    ),
    online(
        "sweep_4",
        "repair_at=2&repair=distributed",
        "4:8.19 6:9.25 8:11.37",
    ),
    online("sweep_4", "repair_at=4&repair=distributed", "8:9.81"),
];

const POINT_A: [Printed; 5] = operating_point(
    "name=point A&parity=5&repair_at=3",
    ["22.25", "23.7", "6.486", "99.9992", "99.79"],
);
const POINT_B: [Printed; 5] = operating_point(
    "name=point B&parity=5&repair_at=2",
    ["188.91", "3.13", "7.871", "99.9999", "99.7"],
);

pub const FIGURE_3: &[Printed] = &[
    POINT_A[0], POINT_A[1], POINT_A[2], POINT_A[3], POINT_A[4], POINT_B[0], POINT_B[1], POINT_B[2],
    POINT_B[3], POINT_B[4],
];

pub const FIGURE_4: &[Printed] = &operating_point(
    "name=point A&parity=6&repair_at=1",
    ["18", "11", "13", "99.7", "80"],
);
