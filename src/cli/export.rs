//! `churnlab export`: a link's Markov chain, for other solvers to check.

use super::{Failure, links};
use crate::link::Link;
use crate::model::lifetime::BlockChain;
use crate::numeric::absorbing::{Chain, Setup};
use crate::pages::{disks, lifetime};
use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

/// The entry state delays loss by one short step, and loss grows at most about as the power of time
/// that is the number of fragments. With this many steps in the horizon for each, that shifts it by
/// about 0.01% at most.
const ENTRY_STEPS_PER_FRAGMENT: f64 = 1e4;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The PRISM language, which Storm loads only with -pc
    Prism,
    /// The same in Storm's own dialect, which it loads as it is
    Storm,
    /// Storm's explicit format, which loads much faster
    Drn,
    /// The generator as Matrix Market, with loss as the last state
    Mtx,
    /// The starting distribution as Matrix Market
    Start,
}

#[derive(clap::Args)]
pub struct Options {
    /// A link to the lifetime or the disk formulas page
    link: String,
    #[arg(long, value_enum, default_value = "prism")]
    format: Format,
}

/// The reachable states, numbered from 0, with loss after them. Rates are per hour.
struct Listing {
    rows: Vec<BTreeMap<usize, f64>>,
    start: BTreeMap<usize, f64>,
    horizon: f64,
    fragments: usize,
}

impl Listing {
    fn new(chain: &Chain, setup: &Setup, horizon: f64, fragments: usize) -> Listing {
        let states = chain.reachable(setup);
        let number = |state: usize| states.partition_point(|&other| other < state);
        let row = |&state: &usize| {
            let mut row = BTreeMap::new();
            chain
                .jumps(state, setup)
                .for_each(|(to, rate)| *row.entry(number(to)).or_default() += rate);
            row.extend(
                Some((states.len(), chain.loss_rate(state))).filter(|&(_, rate)| rate > 0.0),
            );
            row
        };
        let start = setup
            .start
            .iter()
            .map(|&(state, chance)| (number(state), chance.to_f64()));
        Listing {
            rows: states.iter().map(row).collect(),
            start: start.filter(|&(_, chance)| chance > 0.0).collect(),
            horizon,
            fragments,
        }
    }

    /// Model checkers start in one state. Where the start is random, an extra state that earns no
    /// reward draws it. It is no faster than it must be, since their work grows with the top rate.
    fn entry(&self) -> (usize, Option<BTreeMap<usize, f64>>) {
        if let [&only] = self.start.keys().collect::<Vec<_>>()[..] {
            return (only, None);
        }
        let least = ENTRY_STEPS_PER_FRAGMENT * self.fragments as f64 / self.horizon;
        let totals = self.rows.iter().map(|row| row.values().sum());
        let rate = totals.fold(least, f64::max);
        let jumps = self.start.iter().map(|(&to, chance)| (to, chance * rate));
        (self.rows.len() + 1, Some(jumps.collect()))
    }

    fn questions(&self, out: &mut impl Write) -> io::Result<()> {
        let horizon = self.horizon;
        writeln!(
            out,
            r#"// Mean lifetime in hours: R{{"hours"}}=? [ F "lost" ]"#
        )?;
        writeln!(
            out,
            r#"// Loss by the horizon: P=? [ F<={horizon} "lost" ]"#
        )
    }

    /// `marker` begins each command.
    fn program(&self, marker: &str, out: &mut impl Write) -> io::Result<()> {
        let lost = self.rows.len();
        let (first, entry) = self.entry();
        self.questions(out)?;
        writeln!(
            out,
            "ctmc\nmodule block\n  s : [0..{}] init {first};",
            lost + 1
        )?;
        for (state, row) in self
            .rows
            .iter()
            .enumerate()
            .chain(entry.iter().map(|row| (first, row)))
        {
            let jumps: Vec<String> = row
                .iter()
                .map(|(to, rate)| format!("{rate:e} : (s'={to})"))
                .collect();
            writeln!(out, "  {marker} s={state} -> {};", jumps.join(" + "))?;
        }
        writeln!(
            out,
            "  {marker} s={lost} -> 1 : true;\nendmodule\nlabel \"lost\" = s={lost};"
        )?;
        writeln!(out, "rewards \"hours\"\n  s<{lost} : 1;\nendrewards")
    }

    fn drn(&self, out: &mut impl Write) -> io::Result<()> {
        let lost = self.rows.len();
        let (first, entry) = self.entry();
        let stay = BTreeMap::from([(lost, 1.0)]);
        let states = lost + 1 + entry.iter().len();
        self.questions(out)?;
        writeln!(out, "@type: CTMC\n@parameters\n\n@reward_models\nhours")?;
        writeln!(out, "@nr_states\n{states}\n@nr_choices\n{states}\n@model")?;
        for (state, row) in self.rows.iter().chain([&stay]).chain(&entry).enumerate() {
            let label = if state == lost {
                " lost"
            } else if state == first {
                " init"
            } else {
                ""
            };
            writeln!(
                out,
                "state {state} !{:e} [{}]{label}\n\taction 0 [0]",
                row.values().sum::<f64>(),
                u8::from(state < lost)
            )?;
            row.iter()
                .try_for_each(|(to, rate)| writeln!(out, "\t\t{to} : {rate:e}"))?;
        }
        Ok(())
    }

    fn generator(&self, out: &mut impl Write) -> io::Result<()> {
        let size = self.rows.len() + 1;
        let entries = self.rows.iter().map(|row| row.len() + 1).sum::<usize>();
        writeln!(out, "{size} {size} {entries}")?;
        for (from, row) in self.rows.iter().enumerate() {
            writeln!(out, "{0} {0} {1:e}", from + 1, -row.values().sum::<f64>())?;
            row.iter()
                .try_for_each(|(to, rate)| writeln!(out, "{} {} {rate:e}", from + 1, to + 1))?;
        }
        Ok(())
    }

    fn start_vector(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "1 {} {}", self.rows.len() + 1, self.start.len())?;
        self.start
            .iter()
            .try_for_each(|(state, chance)| writeln!(out, "1 {} {chance:e}", state + 1))
    }
}

fn listing(link: &Link) -> Result<Listing, Failure> {
    if let Some(link) = link.to() {
        let scenario = lifetime::scenario::Scenario::read(&link)?;
        let block = BlockChain::new(&scenario.system);
        let setup = block.setup(scenario.repair_at, scenario.start);
        let fragments = scenario.system.total();
        return Ok(Listing::new(
            &block.chain,
            &setup,
            scenario.horizon,
            fragments,
        ));
    }
    let page = link.route.name;
    let link = link.to().ok_or(Failure::NoChain { page })?;
    let inputs = link.inputs()?;
    let scenario = disks::scenario::Scenario::new(&inputs);
    if scenario.site_rate > 0.0 {
        return Err(Failure::SiteLossExported);
    }
    let chain = scenario.group.chain();
    let setup = Setup::starting_at(0, &chain);
    Ok(Listing::new(
        &chain,
        &setup,
        scenario.horizon,
        inputs.data + inputs.parity,
    ))
}

/// Writes the chain of a lifetime or a disk link in the chosen format.
pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let link = links::parse(&options.link)?.scenario();
    let listing = listing(&link)?;
    let out = &mut BufWriter::new(out);
    match options.format {
        Format::Prism | Format::Storm | Format::Drn => writeln!(out, "// Churnlab {link}")?,
        Format::Mtx | Format::Start => writeln!(
            out,
            "%%MatrixMarket matrix coordinate real general\n% Churnlab {link}"
        )?,
    }
    match options.format {
        Format::Prism => {
            writeln!(
                out,
                "// Storm needs -pc to load this file. Or export it with --format storm."
            )?;
            listing.program("[]", out)?;
        }
        Format::Storm => listing.program("<>", out)?,
        Format::Drn => listing.drn(out)?,
        Format::Mtx => listing.generator(out)?,
        Format::Start => listing.start_vector(out)?,
    }
    Ok(out.flush()?)
}
