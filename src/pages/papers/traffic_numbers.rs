//! The numbers that Dalle and others print, copied from the paper's tables and text. The paper's
//! r₀ is 6 minus the threshold, so its rows by threshold are in reverse here.

use super::printed::{Mark, Ours, Printed, Unit};
use crate::link::Link;
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;

type Text = &'static str;

const fn rates(what: Text, key: Text, mark: Mark, at: Text, values: Text) -> Printed {
    Printed {
        what,
        at,
        values,
        unit: Unit::Megabits,
        ours: Ours::Result(key),
        mark,
    }
}

const fn losses(what: Text, key: Text, chart: Text, values: Text) -> Printed {
    Printed {
        what,
        at: "rebuild=24h",
        values,
        unit: Unit::Percent,
        ours: Ours::Result(key),
        mark: Mark::Swept(chart),
    }
}

const fn plain(what: Text, key: Text, values: Text) -> Printed {
    Printed {
        what,
        at: "",
        values,
        unit: Unit::Plain,
        ours: Ours::Result(key),
        mark: Mark::Swept("sweep"),
    }
}

const fn deviation(what: Text, key: Text, value: Text) -> Printed {
    rates(
        what,
        key,
        Mark::Apart("printed", "Deviation (Mbit/s)"),
        "",
        value,
    )
}

/// One of the three parts of Table III.
const fn spreads(simulation: Text, fluid: Text) -> [Printed; 2] {
    [
        plain("Simulation", "simulation.sd_over_mean", simulation),
        plain("Fluid model", "fluid.sd_over_mean", fluid),
    ]
}

fn simulated_over_independent(_: &Link, report: &Report) -> Option<Quantity> {
    let independent = report.number("chain.sd_mbit")?.to_f64();
    let simulated = report.quantity("simulation.sd_mbit")?;
    Some(simulated.converted(1.0 / independent, ResultUnit::Plain))
}

pub const TABLE_2A: &[Printed] = &[
    rates(
        "One-block model",
        "chain.mean_mbit",
        Mark::Swept("sweep"),
        "",
        "1:5.57 2:2.78 3:1.78 4:1.26 5:0.94",
    ),
    rates(
        "Simulation",
        "simulation.mean_mbit",
        Mark::Swept("sweep"),
        "",
        "1:5.56 2:2.78 3:1.77 4:1.26 5:0.94",
    ),
];

pub const TABLE_2B: &[Printed] = &[
    losses(
        "One-block model",
        "chain.loss_per_year",
        "sweep",
        "1:0.000244 2:0.00137 3:0.0110 4:0.109 5:1.33",
    ),
    losses(
        "Simulation",
        "simulation.loss_per_year",
        "sweep_2",
        "1:0.000333 2:0.00156 3:0.0113 4:0.106 5:1.31",
    ),
];

pub const FIGURE_2: &[Printed] = &[
    rates(
        "Mean, simulation",
        "simulation.mean_mbit",
        Mark::Upright("histogram"),
        "",
        "5.55",
    ),
    rates(
        "Mean, independent blocks",
        "chain.mean_mbit",
        Mark::Upright("histogram"),
        "",
        "5.50",
    ),
    deviation("Deviation, simulation", "simulation.sd_mbit", "2.23"),
    deviation("Deviation, independent blocks", "chain.sd_mbit", "0.1"),
];

pub const FIGURE_3: &[Printed] = &[
    rates(
        "Simulation",
        "simulation.sd_mbit",
        Mark::Swept("sweep"),
        "",
        "100:7.7",
    ),
    rates(
        "Independent blocks",
        "chain.sd_mbit",
        Mark::Swept("sweep"),
        "",
        "100:0.069",
    ),
    Printed {
        what: "Simulation over independent blocks",
        at: "",
        values: "50000:5",
        unit: Unit::Plain,
        ours: Ours::Derived(simulated_over_independent),
        mark: Mark::None,
    },
];

/// At the caps μ and μ + 5σ, and with none.
pub const FIGURE_4: &[Printed] = &[plain(
    "Blocks lost",
    "simulation.lost_blocks",
    "2.82Mbit/s:4300 3.07Mbit/s:196 :11",
)];

/// The text does not say which is which, but Section IV-C gives 2.23 for the simulation.
pub const FIGURE_5: &[Printed] = &[
    deviation("Deviation, fluid model", "fluid.sd_mbit", "2.15"),
    deviation("Deviation, simulation", "simulation.sd_mbit", "2.23"),
];

/// The text gives it for every number of peers.
pub const FIGURE_6: &[Printed] = &[rates(
    "Simulated mean",
    "simulation.mean_mbit",
    Mark::Level("sweep_2"),
    "",
    "1000:1.37",
)];

pub const TABLE_3_THRESHOLD: &[Printed] = &spreads(
    "1:0.29 2:0.31 3:0.32 4:0.33 5:0.35",
    "1:0.29 2:0.30 3:0.31 4:0.31 5:0.31",
);

pub const TABLE_3_REBUILD: &[Printed] = &spreads(
    "6h:0.61 12h:0.42 24h:0.29 36h:0.24",
    "6h:0.59 12h:0.41 24h:0.27 36h:0.23",
);

pub const TABLE_3_LIFETIME: &[Printed] = &spreads(
    "1y:0.40 2y:0.58 3y:0.69 4y:0.80 5y:0.90 6y:0.97 8y:1.11 10y:1.54",
    "1y:0.38 2y:0.55 3y:0.67 4y:0.78 5y:0.87 6y:0.96 8y:1.09 10y:1.66",
);
