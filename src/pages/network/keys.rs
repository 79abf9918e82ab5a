//! The network page's keys.

use super::by_kind::{
    ByKind, Count, Online, PEER, Share, Stay, Uplink, by_kind, split_name, split_rows,
};
use crate::link::declare::{choice, count, duration, size, table, text};
use crate::link::{Editor, Link, LinkTo, Place, choices, keys};
use crate::model::system::Daily;
use crate::pages::common::keys::{HORIZON, SEED};
use crate::pages::system::grouping::{self, Grouping};
use crate::pages::system::keys::{
    CHECK, FIND, MARGIN, MAX_LOSS, MAX_UNAVAILABILITY, READ_NEEDS, TB_PRICE, TRAFFIC_PRICE,
    WRITE_NEEDS, never_notices,
};
use crate::pages::system::lists::{Extent, Striking};

choices! {
    /// The page that a scenario was translated from.
    pub enum Origin {
        Here => "none", "None";
        Lifetime => "lifetime", "The lifetime model";
        Traffic => "traffic", "The traffic page";
        Backup => "backup", "The partner age page";
        Trace => "trace", "A log";
    }
}

fn has_nothing_to_rebuild(link: &LinkTo<Inputs>) -> bool {
    let texts = [
        link.tidy(KEY.online),
        link.tidy(KEY.daily),
        link.tidy(KEY.stay),
        link.tidy(KEY.shock),
    ];
    link.is(KEY.parity, 0) || texts.iter().all(|text| text.is_empty())
}

fn never_rebuilds(link: &LinkTo<Inputs>) -> bool {
    let check = link.get(KEY.check).ok().flatten();
    has_nothing_to_rebuild(link)
        || never_notices(link.get(KEY.timeout), check, link.get(KEY.horizon))
}

fn has_one_kind(link: &LinkTo<Inputs>) -> bool {
    link.get(KEY.peers).is_ok_and(|kinds| kinds.0.len() == 1)
}

fn shares_of_the_first_kind(link: &Link) -> String {
    let name = split_name(link.tidy(KEY.peers.any())).0.unwrap_or(PEER);
    format!("{name}:25%|{name}:50%|{name}:75%")
}

/// The same kinds in the same proportions, since the other keys name them.
fn multiples_of_the_peers(link: &Link) -> String {
    let rows = split_rows(link.tidy(KEY.peers.any()));
    let multiple = |factor: f64| {
        let scaled = |row: &String| {
            let (name, count) = split_name(row);
            let count = factor * count.parse::<f64>().unwrap_or(1.0);
            name.map_or(count.to_string(), |name| format!("{name}:{count}"))
        };
        rows.iter().map(scaled).collect::<Vec<_>>().join(",")
    };
    [1.0, 2.0, 5.0, 10.0].map(multiple).join("|")
}

keys! {
    route "network";

    peers: ByKind<Count> = by_kind("Peers", "a count, or up to 6 of kind:count", "300")
        .editor(Editor::Kinds)
        .varied_over(multiples_of_the_peers)
        .help("The kinds of machine in the network, and how each behaves. A newcomer of the same \
         kind takes the place of one that leaves.")
        .section("Peers");
    online: ByKind<Online> = by_kind("Online", "online:absence or online:absence:shape, each \
     perhaps after kind:", "")
        .varied_over(|_| "60%:8h|80%:8h|95%:8h".into())
        .help(
            "The mean time online, or a share of the time such as 80%, and then the mean absence. \
             A Weibull shape under 1 makes a few absences very long.",
        )
        .place(Place::Cards);
    daily: ByKind<Daily> = by_kind("Daily rhythm", "hours:window, perhaps after kind:", "")
        .varied_over(|_| "12h:4h|12h:12h|12h:24h".into())
        .help(
            "The hours online each day, and the window from which each peer’s starting hour is \
             drawn. A window of 24h is a worldwide network.",
        )
        .place(Place::Cards);
    stay: ByKind<Stay> = by_kind("Stays for", "time or time:shape, each perhaps after kind:", "")
        .varied_over(|_| "6mo|1y|2y|5y".into())
        .help(
            "The mean time until a peer leaves for good with its data. A Weibull shape under 1 \
             makes newcomers the likeliest to leave.",
        )
        .place(Place::Cards);
    uplink: ByKind<Uplink> = by_kind("Uplink", "a rate, perhaps after kind:", "")
        .varied_over(|_| "1Mbit/s|3Mbit/s|10Mbit/s|30Mbit/s".into())
        .help("What a peer gives to repair while it is online. Rebuilds then share this bandwidth.")
        .place(Place::Cards),
        unless never_rebuilds => "nothing is ever rebuilt";
    holds: ByKind<Share> = by_kind("Share of fragments", "kind:share, joined by commas", "")
        .varied_over(shares_of_the_first_kind)
        .help(
            "A kind’s share of each block’s fragments. The kinds that have none share the rest by \
             their numbers.",
        )
        .place(Place::Cards),
        unless has_one_kind => "there is only one kind of peer";
    data: usize = count("Data fragments", ["1", "4", "128"])
        .help("Any this many fragments restore a block. 1 means plain copies.")
        .section("Redundancy")
        .slider("1", "32");
    parity: usize = count("Parity fragments", ["0", "2", "127"])
        .help("Extra fragments, each on a peer of its own.")
        .section("Redundancy")
        .slider("0", "64");
    timeout: f64 = duration("Time-out", ["0s", "0s", "1000y"])
        .help("How long a peer is silent before its fragment counts as missing.")
        .section("Repair")
        .stops("0s 10min 1h 2h 4h 8h 12h 1d 2d 3d 4d 1w 2w 1mo"),
        unless has_nothing_to_rebuild => "there is nothing to rebuild";
    repair_at: usize = count("Repair threshold", ["1", "1", "127"])
        .help("Repair waits until this many of a block’s fragments are missing.")
        .section("Repair"),
        unless never_rebuilds => "nothing is ever rebuilt";
    check: Option<f64> = CHECK,
        unless has_nothing_to_rebuild => "there is nothing to rebuild";
    rebuild: f64 = duration("Rebuild time", ["1ms", "1d", "10y"])
        .help("How long a rebuild takes. It goes on only while the block can be read.")
        .section("Repair")
        .slider("1min", "1mo"),
        when |link| link.text(KEY.uplink).trim().is_empty() => "it follows from the uplinks",
        unless never_rebuilds => "nothing is ever rebuilt";
    amount: f64 = size("Amount of data", ["1B", "100TB", "1e6PB"])
        .help("All the peers’ data together, before redundancy.")
        .section("Question")
        .slider("100GB", "500PB");
    horizon: f64 = HORIZON;
    gone: ByKind<Extent> = by_kind("Vanish at once", "a share such as 10%, or a count of peers", "")
        .editor(Editor::Suggestions(&["5%", "10%", "20%", "33%"]))
        .varied_over(|_| "5%|10%|20%|33%".into())
        .help(
            "Asks what is lost if so many peers, drawn at random, vanish at once. That is also \
             what a dishonest share could destroy. The other results leave this event out.",
        )
        .section("Question");
    already_missing: usize = count("Fragments already missing", ["0", "0", "127"])
        .help("The fragments that every block lacks already when those peers vanish.")
        .section("Question")
        .at_most(KEY.parity),
        when |link| !link.text(KEY.gone).trim().is_empty() => "no peers vanish at once";
    max_loss: f64 = MAX_LOSS.late(),
        unless |link| link.is(KEY.find, false) => "no design is being searched for";
    max_unavailability: Option<f64> = MAX_UNAVAILABILITY,
        unless |link| link.is(KEY.find, false) => "no design is being searched for";
    find: bool = FIND;
    shock: Vec<Striking> = table("Correlated shocks", "peers:rate or peers:rate:length, joined by commas", "")
        .help(
            "A share or a count of the peers, drawn at random and struck at once, so many times a \
             year. With a length they go offline; without one they leave for good.",
        );
    block: f64 = size("Block size", ["1B", "64MB", "1PB"])
        .help("The piece of data that is cut into fragments."),
        unless |link| !link.is(KEY.groups, Grouping::EachBlock)
            => "it matters only if each block has peers of its own";
    groups: Grouping = text("Placement groups", grouping::GRAMMAR, "blocks")
        .editor(Editor::Suggestions(&["blocks", "disjoint", "300", "1000"]))
        .varied_over(|_| "100|1000|10000|100000".into())
        .help(
            "How many sets of peers hold blocks. With “blocks”, each block draws its own. If each \
             peer keeps one set of partners, give the number of peers.",
        );
    read_needs: Option<usize> = READ_NEEDS;
    write_needs: Option<usize> = WRITE_NEEDS;
    tb_price: Option<f64> = TB_PRICE;
    traffic_price: Option<f64> = TRAFFIC_PRICE;
    margin: f64 = MARGIN;
    seed: u64 = SEED;
    origin: Origin = choice("Came from")
        .help("The page that the scenario came from, so that this one can say what differs.")
        .place(Place::Hidden),
        when |link| !link.is(KEY.origin, Origin::Here) => "there is no other page";
}

#[cfg(test)]
mod tests {
    use crate::link::Variation;
    use crate::pages::read;

    #[test]
    fn varying_the_peers_keeps_their_kinds() {
        let (link, _) = read("#/network?peers=a:5,b:20000&stay=a:1y");
        let suggested = Variation::suggested(&link, super::KEY.peers.any(), 4).unwrap();
        assert!(
            suggested.contains("a:5,b:20000|a:10,b:40000|"),
            "{suggested}"
        );
    }
}
