//! The exercises of the teacher's guide. Their answers are in the guide alone.

use super::keys::Topic;
use crate::link::Link;
use crate::pages;

pub struct ReadyMade {
    pub topic: Topic,
    title: &'static str,
    ask: &'static str,
    /// Its link, with `free` and `goal` but without its words.
    start: &'static str,
}

impl ReadyMade {
    /// The link that a student opens.
    pub fn link(&self) -> Link {
        let (link, _) = pages::read(self.start);
        let link = link.with_title(self.title.into());
        link.with_exercise(|exercise| exercise.ask = self.ask.into())
    }
}

/// In the guide's order.
pub const EXERCISES: &[ReadyMade] = &[
    ReadyMade {
        topic: Topic::Codes,
        title: "Three copies against a code",
        ask: "Three plain copies take 200% more space than the data itself, which is their storage \
              overhead. So does a code with 4 data fragments and 8 spare ones, which engineers \
              call parity. Find a code that loses no more blocks than the copies do, with an \
              overhead of at most 90%. Here a block is lost once too few fragments are online. Why \
              can a code do with so much less?",
        start: "#/lifetime?chain=exact&parity=8&name=Code&option=name=Copies;data=1;parity=2\
                &free=parity&goal=loss:..0.47,storage_overhead:..0.9",
    },
    ReadyMade {
        topic: Topic::Codes,
        title: "Lazy repair",
        ask: "Repairing as soon as one fragment is missing is safe, but it makes a lot of work. \
              Choose the number of spare (parity) fragments, and how many must be missing before a \
              repair starts, so that blocks are safe and repairs are few. What do you pay for \
              waiting?",
        start: "#/lifetime?chain=exact&parity=6\
                &free=parity,repair_at\
                &goal=loss:..0.001,repairs_per_year:..12000,storage_overhead:..2",
    },
    ReadyMade {
        topic: Topic::Codes,
        title: "Trust, but simulate",
        ask: "Three methods predict how long a block lives: an exact count, the simpler model of \
              a paper, and a simulation. Find a design that lives five to ten years by the exact \
              count. Which of the two models does the simulation bear out?",
        start: "#/lifetime?chain=exact&data=3&parity=2&check=yes&show_other_chain=yes\
                &free=parity,repair_at&goal=lifetime_hours:5y..10y,other_chain.lifetime_hours:1y..,\
                simulation.lifetime_hours:1y..",
    },
    ReadyMade {
        topic: Topic::Codes,
        title: "Copy or mix?",
        ask: "At each step one of nine peers leaves, and a newcomer takes its place. The newcomer \
              may read from only a few others. Choose what it stores and how many it reads from, \
              so that the block lasts a thousand steps. Why does copying fall so far short?",
        start: "#/replenish?data=4&strategy=repetition\
                &free=strategy,contacts&goal=exact_steps:1000..",
    },
    ReadyMade {
        topic: Topic::Codes,
        title: "One block or all of them",
        ask: "The designer has found a cheap code that keeps any one block safe. But there are \
              over a million blocks here. Change its target so that it is unlikely to lose any of \
              them. How much more does that store?",
        start: "#/design?chain=exact&amount=100TB&block=64MB&on=181h&off=61h&keep=0.3&data_max=8\
                &free=loss_of,max_loss\
                &goal=best.collection_loss:..0.001,best.storage_overhead:..0.5",
    },
    ReadyMade {
        topic: Topic::Codes,
        title: "Design to a budget",
        ask: "Repair may use only so much bandwidth, and the designer’s best answer within that \
              budget stores far too much. Help it to find a design that stores less. What did you \
              change, and why does that help?",
        start: "#/design?chain=exact&amount=1TB&bandwidth=1500Mbit/s&code=erasure\
                &free=code,repair&goal=best.storage_overhead:..2.5",
    },
    ReadyMade {
        topic: Topic::Peers,
        title: "Peers that are away half the time",
        ask: "Each of these 200 peers is online for about half of the time, and leaves for good \
              after about a year. Choose the parity so that a block can be read nearly always, \
              without storing more than you must. Which is harder here: keeping a block, or being \
              able to read it?",
        start: "#/network?peers=200&online=12h:12h&stay=1y&data=8&parity=8&amount=2TB&groups=100\
                &timeout=3d\
                &free=parity&goal=unavailability:..0.01,storage_overhead:..2.5",
    },
    ReadyMade {
        topic: Topic::Peers,
        title: "A log against a model",
        ask: "This is a made-up log of a month, in which machines come and go as Skype’s did. Find \
              the least parity that keeps a block unreadable for at most 1% of the time when the \
              log is replayed. Would the simple model have asked for more or for less?",
        start: "#/availability?trace=skype&interval=30min&data=16&parity=16\
                &free=parity&goal=replay.unavailability:0.007..0.01",
    },
    ReadyMade {
        topic: Topic::Peers,
        title: "Bursts",
        ask: "When a disk fails, all its blocks need repair at once, so repair traffic comes in \
              bursts. Spread the same data over more peers until the standard deviation of the \
              traffic is half of what it is now. What happens to the mean?",
        start: "#/traffic?peers=500\
                &free=peers&goal=fluid.sd_mbit:1.6..1.75",
    },
    ReadyMade {
        topic: Topic::Peers,
        title: "A cap at the mean",
        ask: "Repair traffic is capped just above its mean, and yet blocks are lost. Find a cap \
              that loses almost none and still keeps the traffic fairly even. Why is the mean not \
              enough?",
        start: "#/traffic?peers=1000&blocks=20000&simulate=10y&cap=115kbit/s\
                &free=cap&goal=simulation.lost_blocks:..10,simulation.sd_mbit:..0.08",
    },
    ReadyMade {
        topic: Topic::Peers,
        title: "Who pays?",
        ask: "These peers prefer old partners for their backups, since old peers tend to stay. \
              Change the rules so that the network as a whole repairs less and loses almost \
              nothing. Who gains from your rules, and who is worse off?",
        start: "#/backup?presence=1d&grace=0h\
                &free=selection,grace\
                &goal=all.repairs_per_peer_year:..5,all.losses_per_peer_year:..0.05",
    },
    ReadyMade {
        topic: Topic::Clusters,
        title: "Ten of fourteen on three hosts",
        ask: "Each block has 10 data fragments and 4 parity fragments, which sounds safe. But this \
              cluster loses data as soon as one host fails. Add hosts until it survives that. In \
              your explanation, say how few would do, and what the rule is.",
        start: "#/system?data=10&parity=4&layout=host:3,disk:12&fail=disk:2%25,host:1%25\
                &free=layout&goal=survives.host:1..",
    },
    ReadyMade {
        topic: Topic::Clusters,
        title: "All in one building",
        ask: "Twenty disks hold 17 data fragments and 3 parity fragments, all in one building. \
              Bring the chance of losing a block under one in a million a year, without storing \
              much more. Which cause of loss mattered?",
        start: "#/disks?afr=0.00405&rebuild=6.5d&ure=1e-15&site_loss=1e-5\
                &free=parity,rebuild,site_loss&goal=loss:..1e-6,storage_overhead:..0.25",
    },
    ReadyMade {
        topic: Topic::Clusters,
        title: "Offline is not lost",
        ask: "Each host is down for about an hour once a month, and the cluster starts to rebuild \
              after a minute. Choose a time-out that saves nearly all of those rebuilds and keeps \
              blocks safe. What goes wrong if you wait too long?",
        start: "#/system?layout=host:12,disk:4&fail=disk:2%25&outage=host:12:1h&timeout=1min\
                &free=timeout&goal=repairs_per_year:..0.5,block_loss:..1e-8",
    },
    ReadyMade {
        topic: Topic::Clusters,
        title: "Failing together",
        ask: "Each block has 11 fragments and can lose any 3. Disks fail alone, but once in a long \
              while a whole rack is destroyed. Add racks until the goal is met. In your \
              explanation, say how few would do, and why it takes that many.",
        start: "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%25,rack:0.001\
                &free=layout&goal=block_loss:..1e-11",
    },
    ReadyMade {
        topic: Topic::Clusters,
        title: "Placement groups",
        ask: "Every block is stored as three copies on one of a number of sets of disks, the \
              placement groups. Choose that number so that a loss is both rare and small. What \
              stays the same, whatever you choose?",
        start: "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%25&amount=1PB&groups=2000\
                &free=groups&goal=any_loss:..5e-6,loss_bytes:..60GB",
    },
];
