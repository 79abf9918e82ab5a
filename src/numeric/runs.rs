//! A set of whole numbers, kept as runs, whose members and gaps are found by rank.

use std::ops::Range;

/// Separate runs in rising order.
#[derive(Clone, Default)]
pub struct Runs {
    /// Each run's start, and the numbers in all the runs before it.
    starts: Vec<(usize, usize)>,
    count: usize,
}

impl FromIterator<Range<usize>> for Runs {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(ranges: I) -> Runs {
        let mut runs = Runs::default();
        for range in ranges {
            runs.starts.push((range.start, runs.count));
            runs.count += range.len();
        }
        runs
    }
}

impl Runs {
    /// How many numbers it has.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Its number at position `rank`, from 0, which must be under the count.
    pub fn nth_inside(&self, rank: usize) -> usize {
        let later = self.starts.partition_point(|&(_, before)| before <= rank);
        let (start, before) = self.starts[later - 1];
        start + rank - before
    }

    /// The number at position `rank`, from 0, among those that it lacks.
    pub fn nth_outside(&self, rank: usize) -> usize {
        let later = (self.starts).partition_point(|&(start, before)| start - before <= rank);
        rank + self.starts.get(later).map_or(self.count, |run| run.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_match_a_plain_list() {
        let ranges = [0..2, 2..3, 7..8, 10..14];
        let runs: Runs = ranges.iter().cloned().collect();
        let (inside, outside): (Vec<usize>, Vec<usize>) =
            (0..20).partition(|number| ranges.iter().any(|range| range.contains(number)));
        assert_eq!(
            Vec::from_iter((0..runs.count()).map(|rank| runs.nth_inside(rank))),
            inside
        );
        assert_eq!(
            Vec::from_iter((0..12).map(|rank| runs.nth_outside(rank))),
            outside
        );
    }
}
