//! Makes nodes of Prometheus's series, however they were printed.

use super::rewritten::{MOST_ROWS, Rewritten, too_large};
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Format;
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::layout::Polarity;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub(super) const METRIC: &str = "__name__";
/// A series lingers for 5 minutes after its labels change, so a shorter overlap means nothing.
const LONGEST_HANDOVER: f64 = 600.0;
const MOST_LABEL_BYTES: usize = 40 << 20;
/// About what a series costs in memory before its labels.
const SERIES_BYTES: usize = 100;

pub(super) type Labels = BTreeMap<String, String>;
/// Seconds since 1970, and the value.
pub(super) type Sample<'a> = (f64, &'a str);
type Series<'s, 'a> = (&'s Labels, &'s Vec<Sample<'a>>);

/// The samples of each set of labels, from one answer or several.
#[derive(Default)]
pub(super) struct Matrix<'a> {
    series: BTreeMap<Labels, Vec<Sample<'a>>>,
    /// Of the series being read.
    current: Option<(Labels, Vec<Sample<'a>>)>,
    samples: usize,
    label_bytes: usize,
}

fn label<'s>(labels: &'s Labels, name: &str) -> &'s str {
    labels.get(name).map_or("", String::as_str)
}

/// The stretches in which a series misses no sample.
fn spells(samples: &[Sample]) -> Vec<Range<f64>> {
    let gaps = samples.windows(2).map(|pair| pair[1].0 - pair[0].0);
    let step = gaps.filter(|&gap| gap > 0.0).fold(f64::INFINITY, f64::min);
    let runs = samples.chunk_by(|a, b| b.0 - a.0 <= (1.5 * step).max(LONGEST_HANDOVER));
    runs.map(|run| run[0].0..run[run.len() - 1].0).collect()
}

/// Whether some series ran side by side for over half the time of the shortest, and so are not one
/// target whose labels changed.
fn are_concurrent(group: &[Series]) -> bool {
    let each: Vec<_> = group.iter().map(|series| spells(series.1)).collect();
    let length =
        |spells: &Vec<Range<f64>>| spells.iter().map(|spell| spell.end - spell.start).sum();
    let shortest = each.iter().map(length).fold(f64::INFINITY, f64::min);
    let mut all = each.concat();
    all.sort_by(|a, b| a.start.total_cmp(&b.start));
    let mut reached = f64::NEG_INFINITY;
    let mut together = 0.0;
    for spell in &all {
        let overlap = reached.min(spell.end) - spell.start;
        reached = reached.max(spell.end);
        if overlap > LONGEST_HANDOVER {
            together += overlap;
        }
    }
    2.0 * together > shortest || all.windows(2).any(|pair| pair[0] == pair[1])
}

/// Names each series by as few of `keys` as tell it from those beside it, or else by all labels.
fn name<'s, 'a>(
    group: Vec<Series<'s, 'a>>,
    keys: &[&str],
    so_far: &str,
    named: &mut Vec<(String, Series<'s, 'a>)>,
) {
    let Some((key, other_keys)) = keys.split_first() else {
        for series in group {
            let labels = series.0.iter().filter(|(label, _)| *label != METRIC);
            let values: Vec<&str> = labels.map(|(_, value)| value.as_str()).collect();
            let name = Some(values.join("/")).filter(|name| !name.is_empty());
            named.push((name.unwrap_or("the series".into()), series));
        }
        return;
    };
    let mut parts: BTreeMap<&str, Vec<Series>> = BTreeMap::new();
    for series in group {
        parts.entry(label(series.0, key)).or_default().push(series);
    }
    for (value, part) in parts {
        let own = format!("{so_far}{value}");
        if value.is_empty() {
            name(part, &[], "", named);
        } else if are_concurrent(&part) {
            name(part, other_keys, &format!("{own}/"), named);
        } else {
            named.extend(part.into_iter().map(|series| (own.clone(), series)));
        }
    }
}

impl<'a> Matrix<'a> {
    /// Starts a series. Its labels are parsed only if there is room for their `text`.
    pub fn start(
        &mut self,
        text: &str,
        parse: fn(&str) -> Option<Labels>,
    ) -> Result<(), ReadError> {
        self.finish_series();
        self.label_bytes += text.len() + SERIES_BYTES;
        if self.label_bytes > MOST_LABEL_BYTES {
            return Err(too_large());
        }
        let labels = parse(text).ok_or(ReadError::new("A series’ labels are broken."))?;
        self.current = Some((labels, Vec::new()));
        Ok(())
    }

    /// Adds a sample to the series that was last started.
    pub fn push(&mut self, sample: Sample<'a>) -> Result<(), ReadError> {
        self.samples += 1;
        if self.samples > MOST_ROWS {
            return Err(too_large());
        }
        if let Some((_, samples)) = &mut self.current {
            samples.push(sample);
        }
        Ok(())
    }

    fn finish_series(&mut self) {
        if let Some((labels, samples)) = self.current.take() {
            self.series.entry(labels).or_default().extend(samples);
        }
    }

    /// Writes the series of one metric as nodes' samples. It fails if there are none.
    pub fn table(mut self) -> Result<Rewritten, ReadError> {
        self.finish_series();
        for samples in self.series.values_mut() {
            samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        let metrics: BTreeSet<&str> = self
            .series
            .keys()
            .map(|labels| label(labels, METRIC))
            .collect();
        // Beside `probe_success`, `up` speaks of the prober and not of its target.
        let usual = ["probe_success", "up"]
            .into_iter()
            .find(|name| metrics.contains(name));
        let metric = usual.or(metrics.first().copied());
        let metric = metric.ok_or(ReadError::new("The Prometheus query found no series."))?;
        let mut log = Rewritten::events("Prometheus range query", Format::Samples);
        log.layout.polarity = Polarity::of_metric(metric);
        let is_kept = |series: &Series| label(series.0, METRIC) == metric;
        let (kept, others): (Vec<Series>, Vec<Series>) = self.series.iter().partition(is_kept);
        if !others.is_empty() {
            log.pass_over(
                "Samples of other metrics",
                others.iter().map(|series| series.1.len()).sum(),
            );
            log.doubt(ToolDoubt::OtherMetrics {
                kept: metric.into(),
            });
        }
        let mut named = Vec::new();
        name(kept, &["instance", "job"], "", &mut named);
        if named.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            let remark = "Series of one instance that follow each other are read as one node.";
            log.layout.notes.remarks.push(remark);
        }
        let mut nodes = BTreeMap::new();
        for (name, (labels, _)) in &named {
            let instance = label(labels, "instance");
            if !instance.is_empty() && *nodes.entry(instance).or_insert(name) != name {
                let instance = instance.into();
                log.doubt(ToolDoubt::SharedInstance { instance });
                break;
            }
        }
        for own in named.chunk_by(|a, b| a.0 == b.0) {
            let name = &own[0].0;
            let mut samples: Vec<Sample> = own
                .iter()
                .flat_map(|(_, series)| series.1)
                .copied()
                .collect();
            // While its labels change, both series have the target's samples.
            samples.sort_by(|a, b| a.0.total_cmp(&b.0));
            samples.dedup();
            for (time, value) in samples {
                match value {
                    "NaN" => log.pass_over("Samples with no value", 1),
                    _ => log.add(0, &[&time.to_string(), name, value]),
                }
            }
        }
        Ok(log)
    }
}
