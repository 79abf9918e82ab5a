//! The system page's keys.

use super::gone_key::{self, Gone};
use super::grouping::{self, Grouping};
use super::lists::{Failing, Giants, Level, Limiting, Replacing, Striking, Vanishing};
use super::nesting::{is_same_name, level_names};
use super::repeats::{SIZES, UnitSizes};
use crate::link::declare::{
    Declaration, choice, count, duration, fraction, free_text, number, rate, size, switch, table,
    text, yearly,
};
use crate::link::{Editor, Link, LinkTo, Place, Problem, choices, keys};
use crate::pages::common::keys::{HORIZON, SEED};

choices! {
    pub enum RebuildLaw {
        Fixed => "fixed", "Fixed";
        Exponential => "exponential", "Exponential";
    }
}

choices! {
    pub enum StandIns {
        Yes => "yes", "Wherever there is room";
        No => "no", "Only in its own place";
    }
}

choices! {
    /// The page that a scenario was translated from.
    pub enum Origin {
        Here => "none", "None";
        Lifetime => "lifetime", "The lifetime page";
        Disks => "disks", "The disk formulas page";
        Trace => "trace", "A log";
    }
}

pub const CHECK: Declaration<Option<f64>> = duration("Look for gaps every", ["1s", "", "100y"])
    .optional()
    .varied_over(|_| "1h|12h|1w|1mo".into())
    .help(
        "Gaps are noticed only so often, as when a record is published again or a repair job runs \
         monthly. Empty means that they are watched all the time.",
    )
    .section("Repair");

pub const MARGIN: Declaration<f64> = fraction("Error margin at most", ["0.5%", "10%", "50%"])
    .help("The widest 95% margin that counts as converged. Half as much takes four times as long.");

pub const MAX_LOSS: Declaration<f64> = fraction("Any loss at most", ["1e-300", "1e-6", "0.99"])
    .help("A target for finding a design: the acceptable chance of losing anything by the horizon.")
    .section("Targets");

pub const MAX_UNAVAILABILITY: Declaration<Option<f64>> = fraction(
    "Unavailable at most",
    ["1e-300", "", "0.99"],
)
.optional()
.varied_over(|_| "1e-6|1e-4|1%".into())
.help(
    "A target for finding a design: the acceptable share of the time for which a block cannot be \
         read, or cannot be written.",
)
.section("Targets");

pub const FIND: Declaration<bool> = switch("Find a design").help(
    "Searches the code, the time-out and the threshold for the design that meets the targets and \
     stores least, or costs least where there are prices.",
);

/// The quorums from what the code needs up to every fragment.
fn quorums(link: &Link) -> String {
    let number = |name| link.route.key(name).and_then(|key| link.number(key));
    let [data, parity] = ["data", "parity"].map(|name| number(name).unwrap_or(1.0));
    format!("{data}..{}", data + parity)
}

pub const READ_NEEDS: Declaration<Option<usize>> = count::<usize>("A read needs", ["1", "", "128"])
    .optional()
    .varied_over(quorums)
    .help("The fragments that must be online to serve a read, if more than the code needs.");

pub const WRITE_NEEDS: Declaration<Option<usize>> = count::<usize>(
    "A write needs",
    ["1", "", "128"],
)
.optional()
.varied_over(quorums)
.help(
    "The fragments that must be online to take a write, if more than the code needs, as with \
         Ceph’s min_size.",
);

pub const TB_PRICE: Declaration<Option<f64>> = number("Price of a TB a month", ["0", "", "1e9"])
    .optional()
    .varied_over(|_| "1|2|5|10".into())
    .help(
        "For each raw TB, in any currency. That is all the capacity where sizes are given, and \
         otherwise the data with its redundancy.",
    );

pub const TRAFFIC_PRICE: Declaration<Option<f64>> =
    number("Price of a TB of repair", ["0", "", "1e9"])
        .optional()
        .varied_over(|_| "1|2|5|10".into())
        .help("For each TB that repair moves, in the same currency.");

/// Some values after the name of a link's innermost level, for a sweep.
fn for_the_units(link: &Link, values: [&str; 3]) -> String {
    let name = level_names(link).pop().unwrap_or_default();
    values.map(|value| format!("{name}:{value}")).join("|")
}

fn has_bandwidth(link: &LinkTo<Inputs>) -> bool {
    !link.text(KEY.bandwidth).trim().is_empty()
}

/// Whether no level that has a wait for its replacement is ever destroyed.
fn replaces_nothing(link: &LinkTo<Inputs>) -> bool {
    let (Ok(waits), Ok(failures), Ok(shocks)) = (
        link.get(KEY.replace),
        link.get(KEY.fail),
        link.get(KEY.shock),
    ) else {
        return false;
    };
    let units = level_names(link.any()).pop().unwrap_or_default();
    let is_destroyed = |wait: &Replacing| {
        let fails = |row: &Failing| row.rate > 0.0 && is_same_name(&row.level, &wait.level);
        let destroys = |row: &Striking| row.rate > 0.0 && row.length.is_none();
        failures.iter().any(fails)
            || (is_same_name(&units, &wait.level) && shocks.iter().any(destroys))
    };
    !waits.is_empty() && !waits.iter().any(is_destroyed)
}

/// Whether a fragment's own place is always there to rebuild it in.
fn is_never_down(link: &LinkTo<Inputs>) -> bool {
    let texts = [link.tidy(KEY.outage), link.tidy(KEY.replace)];
    let is_calm = |rows: Vec<Striking>| rows.iter().all(|row| row.length.is_none());
    texts.iter().all(|text| text.is_empty()) && link.get(KEY.shock).is_ok_and(is_calm)
}

fn is_spread_outermost(link: &LinkTo<Inputs>) -> bool {
    let spread = link.tidy(KEY.spread);
    let outermost = level_names(link.any()).into_iter().next();
    spread.is_empty() || outermost.is_some_and(|name| is_same_name(&name, spread))
}

fn is_positive(value: Result<Option<f64>, impl Sized>) -> bool {
    value.is_ok_and(|value| value.is_some_and(|value| value > 0.0))
}

/// Whether nothing is ever rebuilt, whatever the time-out.
fn has_nothing_to_rebuild(link: &LinkTo<Inputs>) -> bool {
    let has_no_parity = link.is(KEY.parity, 0) && link.is(KEY.local, 0);
    let is_calm = link
        .get(KEY.fail)
        .is_ok_and(|rows| rows.iter().all(|row| row.rate == 0.0))
        && link
            .get(KEY.outage)
            .is_ok_and(|rows| rows.iter().all(|row| row.rate == 0.0))
        && link
            .get(KEY.shock)
            .is_ok_and(|rows| rows.iter().all(|row| row.rate == 0.0));
    has_no_parity || is_calm
}

fn never_rebuilds(link: &LinkTo<Inputs>) -> bool {
    let check = link.get(KEY.check).ok().flatten();
    has_nothing_to_rebuild(link)
        || never_notices(link.get(KEY.timeout), check, link.get(KEY.horizon))
}

/// Whether no fragment can count as missing before the horizon.
pub fn never_notices(
    timeout: Result<f64, Problem>,
    check: Option<f64>,
    horizon: Result<f64, Problem>,
) -> bool {
    let times = timeout.ok().zip(horizon.ok());
    times.is_some_and(|(timeout, horizon)| timeout.max(check.unwrap_or(0.0)) >= horizon)
}

fn counts_blocks(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.groups, Grouping::EachBlock) || link.is_set(KEY.ure) || link.is_set(KEY.latent)
}

keys! {
    route "system";

    data: usize = count("Data fragments", ["1", "4", "128"])
        .help("How many fragments a block is cut into. 1 means plain copies.")
        .section("Redundancy")
        .slider("1", "32");
    parity: usize = count("Parity fragments", ["0", "2", "127"])
        .help("Extra fragments. With local groups, these are the global ones.")
        .section("Redundancy")
        .slider("0", "16");
    local: usize = count("Local groups (LRC)", ["0", "0", "8"])
        .help(
            "Above 0, the data fall into this many local groups, each with a parity fragment of its \
             own. A lone loss is then rebuilt from its local group alone.",
        )
        .section("Redundancy");
    read_needs: Option<usize> = READ_NEEDS.late().section("Redundancy");
    write_needs: Option<usize> = WRITE_NEEDS.late().section("Redundancy");
    layout: Vec<Level> = table("Layout", "1 to 4 levels as \
     name:count,name:count", "rack:3,host:4,disk:6")
        .help(
            "The levels of your system under any names, each with how many there are in one of the \
             level above. The last level is the devices, which hold the fragments. Where they \
             differ, list them: 12/12/8x3 is two hosts of 12 disks and three of 8.",
        )
        .section("Layout");
    size: Option<UnitSizes> = text::<UnitSizes>("Device size", SIZES, "")
        .optional()
        .late()
        .varied_over(|_| "4TB|8TB|16TB".into())
        .help(
            "The capacity of each disk, or whatever the last level is. Where they differ, list them \
             in order, as in 4TBx24/8TBx34. Larger ones then get more of the data.",
        )
        .section("Layout");
    uneven: Vec<Giants> = table("Uneven domains", "count:share, such as 5:60%", "")
        .help(
            "A few of the outermost failure domains hold this share of the level below, and the \
             others share the rest.",
        )
        .section("Layout"),
        unless is_spread_outermost
            => "fragments are spread evenly over the outermost level, so its sizes are taken as \
             equal";
    spread: String = free_text("Spread over", "a level’s name")
        .editor(Editor::Menu("Outermost", level_names))
        .help(
            "A block’s fragments go as evenly as possible over this level, and then over each \
             below it. The default is the outermost.",
        )
        .section("Layout");
    groups: Grouping = text("Placement groups", grouping::GRAMMAR, "disjoint")
        .editor(Editor::Suggestions(&["disjoint", "blocks", "128", "1024", "4096"]))
        .varied_over(|_| "16|128|1024|4096".into())
        .help(
            "The sets of devices that hold blocks: disjoint ones, a number of random ones such as \
             Ceph’s pg_num, or with “blocks” a random one for each block.",
        )
        .section("Layout");
    fail: Vec<Failing> = table("Failures for good", "level:rate or level:rate:shape, joined by \
     commas", "")
        .help(
            "How often one failure domain, such as a host, is destroyed, such as 2% or 3.45%/32mo. \
             A Weibull shape above 1 is wear-out and below 1 infant mortality, with the same mean \
             life.",
        )
        .section("What goes wrong");
    outage: Vec<Vanishing> = table("Outages", "level:rate:length or level:rate:length:shape, \
     joined by commas", "")
        .help(
            "How often one failure domain goes offline in a year online, and for how long on \
             average. Its data survives.",
        )
        .section("What goes wrong");
    shock: Vec<Striking> = table("Correlated shocks", "devices:rate or devices:rate:length, joined by commas", "")
        .help(
            "A share or a count of the devices, drawn at random and struck at once. With a length \
             they go offline; without one they are destroyed.",
        )
        .section("What goes wrong");
    timeout: f64 = duration("Time-out", ["0s", "0s", "1000y"])
        .help("How long a fragment is silent before it counts as missing. Destroyed and offline \
         look the same.")
        .section("Repair")
        .stops("0s 1min 5min 10min 30min 1h 2h 4h 8h 12h 1d 2d 4d 1w 2w 1mo"),
        unless has_nothing_to_rebuild => "there is nothing to rebuild";
    check: Option<f64> = CHECK.late(),
        unless has_nothing_to_rebuild => "there is nothing to rebuild";
    repair_at: usize = count("Repair threshold", ["1", "1", "127"])
        .help("While this many fragments are missing, each of them is rebuilt.")
        .section("Repair"),
        unless never_rebuilds => "nothing is ever rebuilt";
    rebuild: f64 = duration("Rebuild time", ["1ms", "1d", "10y"])
        .help("How long a rebuild takes. Rebuilds run in parallel, and only while the block can \
         be read.")
        .section("Repair")
        .slider("1min", "1mo"),
        when |link| !link.is_set(KEY.speed) && !has_bandwidth(link) => "it follows from the speed or the bandwidth",
        unless never_rebuilds => "nothing is ever rebuilt";
    bandwidth: Vec<Limiting> = table("Shared bandwidth", "level:rate, joined by commas", "")
        .late()
        .varied_over(|link| for_the_units(link, ["10MB/s", "30MB/s", "100MB/s"]))
        .help(
            "What one failure domain can give to repair, reads and writes together. All rebuilds \
             then share it, so a host takes longer than a disk.",
        )
        .section("Repair");
    replace: Vec<Replacing> = table("Wait for a replacement", "level:time, joined by commas", "")
        .late()
        .varied_over(|link| for_the_units(link, ["1d", "1w", "1mo"]))
        .help(
            "How long a destroyed failure domain stays absent. Its fragments go elsewhere if they \
             can, and otherwise wait for it.",
        )
        .section("Repair"),
        unless replaces_nothing => "none of these levels is ever destroyed";
    stand_ins: StandIns = choice("A fragment is rebuilt")
        .late()
        .help(
            "While a fragment’s own place is down, Ceph rebuilds it elsewhere. RAID, ZFS and MinIO \
             wait for that place.",
        )
        .section("Repair"),
        unless is_never_down => "nothing is ever offline or waits for a replacement";
    speed: Option<f64> = rate("Rebuild speed per device", ["1kbit/s", "", "1000Gbit/s"])
        .optional()
        .varied_over(|_| "10Mbit/s|100Mbit/s|1Gbit/s".into())
        .help(
            "What one device can give to rebuilds. With it, the rebuild time follows from the data \
             on a device and how many others share the work.",
        )
        .section("Repair"),
        unless never_rebuilds => "nothing is ever rebuilt";
    amount: f64 = size("Amount of data", ["1B", "100TB", "1e6PB"])
        .help("How much data there is, before redundancy.")
        .section("Question")
        .slider("100GB", "500PB");
    horizon: f64 = HORIZON;
    gone: Option<Gone> = text::<Gone>("Vanish at once", gone_key::GRAMMAR, "")
        .optional()
        .late()
        .varied_over(|_| "10%|20%|33%".into())
        .help(
            "Asks what is lost if so many vanish at once, drawn at random: 10% of the devices, or \
             host:2. The other results leave this event out.",
        )
        .section("Question");
    already_missing: usize = count("Fragments already missing", ["0", "0", "127"])
        .late()
        .help("The fragments that every block lacks already when those vanish.")
        .section("Question")
        .at_most(KEY.parity),
        when |link| link.is_set(KEY.gone) => "nothing vanishes at once";
    max_loss: f64 = MAX_LOSS;
    max_unavailability: Option<f64> = MAX_UNAVAILABILITY.late();
    find: bool = FIND;
    rebuild_law: RebuildLaw = choice("Rebuild times are")
        .help("Whether every rebuild takes the same time, or each draws its own with that mean."),
        when |link| !has_bandwidth(link) => "they follow from the bandwidth",
        unless never_rebuilds => "nothing is ever rebuilt";
    wait_for: String = free_text("Wait out outages of", "a level’s name")
        .late()
        .editor(Editor::Menu("No level", level_names))
        .help(
            "When a whole failure domain of this level or above is down, repair waits for it. By \
             default, Ceph does so for a rack.",
        ),
        when |link| link.is(KEY.stand_ins, StandIns::Yes) => "fragments are rebuilt only in their own places",
        unless is_never_down => "nothing is ever offline or waits for a replacement";
    block: f64 = size("Block size", ["1B", "64MB", "1PB"])
        .help("The piece of data that is cut into fragments."),
        unless |link| !counts_blocks(link)
            => "it matters only with a placement group for each block, read errors or corruption";
    ure: Option<f64> = fraction("Read errors per bit", ["0", "", "1e-9"])
        .optional()
        .varied_over(|_| "1e-17|1e-16|1e-15|1e-14".into())
        .help("The rate of unrecoverable errors in what a rebuild reads, such as 1e-15."),
        unless never_rebuilds => "only rebuilds meet read errors, and nothing is ever rebuilt";
    latent: Option<f64> = yearly("Silent corruption", ["0", "", "1000"])
        .optional()
        .varied_over(|_| "0.1%|1%|10%".into())
        .help(
            "How often a year one device silently spoils one fragment of one block, such as \
             3.45%/32mo. Only a scrub or a rebuild finds it.",
        );
    scrub: Option<f64> = duration("Scrub every", ["1min", "", "100y"])
        .optional()
        .varied_over(|_| "1w|1mo|3mo|1y".into())
        .help("How often each device is read in full, which mends its corrupt fragments."),
        unless |link| !is_positive(link.get(KEY.latent)) => "there is no silent corruption to find";
    tb_price: Option<f64> = TB_PRICE.late();
    traffic_price: Option<f64> = TRAFFIC_PRICE.late();
    margin: f64 = MARGIN;
    seed: u64 = SEED;
    origin: Origin = choice("Came from")
        .help("The page that the scenario came from, so that this one can say what was left out.")
        .place(Place::Hidden),
        when |link| !link.is(KEY.origin, Origin::Here) => "there is no other page";
}
