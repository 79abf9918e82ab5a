//! Which sets of fragments decode a block, and what a rebuild reads.
//!
//! Locally repairable codes are those of Huang and others, "Erasure coding in Windows Azure
//! Storage", which decode every pattern that any code of their shape can.

use super::fragments::Fragments;
use crate::numeric::Wide;
use serde::{Deserialize, Serialize};

/// Fragments are numbered local group by local group, each with its parity last. The global
/// parities follow.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Code {
    pub data: usize,
    /// The global parities.
    pub parity: usize,
    /// The local groups, which divide `data`. 0 for a plain erasure code.
    pub local: usize,
}

impl Code {
    pub fn total(self) -> usize {
        self.data + self.local + self.parity
    }

    pub fn stored_per_byte(self) -> f64 {
        self.total() as f64 / self.data as f64
    }

    /// With this many gaps a block never decodes, wherever they are.
    pub fn hopeless(self) -> usize {
        self.parity + self.local + 1
    }

    pub fn all(self) -> Fragments {
        Fragments::run(0, self.total())
    }

    pub fn is_data(self, fragment: usize) -> bool {
        match self.data.checked_div(self.local) {
            Some(size) => fragment < self.data + self.local && fragment % (size + 1) < size,
            None => fragment < self.data,
        }
    }

    fn local_groups(self) -> impl Iterator<Item = Fragments> {
        let size = self.data.checked_div(self.local).unwrap_or(0) + 1;
        (0..self.local).map(move |group| Fragments::run(group * size, size))
    }

    /// The gaps that are left for the global parities, once each local parity has filled one.
    fn excess(self, gone: Fragments) -> usize {
        let touched = self
            .local_groups()
            .filter(|&group| !(group & gone).is_empty());
        gone.count() - touched.count()
    }

    pub fn decodes_without(self, gone: Fragments) -> bool {
        self.excess(gone) <= self.parity
    }

    /// The fragments that are read to rebuild some together, while `silent` cannot be read.
    pub fn reads(self, rebuilt: Fragments, silent: Fragments) -> usize {
        let is_lone =
            |group: &Fragments| (*group & silent).count() == 1 && !(*group & rebuilt).is_empty();
        let lone = self.local_groups().filter(is_lone).count();
        if lone == rebuilt.count() {
            lone * self.data / self.local
        } else {
            self.data
        }
    }

    /// The chance that the block cannot be decoded if each fragment that is not `gone` fails
    /// independently with the given chance.
    pub fn loss_chance(self, gone: Fragments, failure: f64) -> Wide {
        let Some(room) = self.parity.checked_sub(self.excess(gone)) else {
            return Wide::ONE;
        };
        // By the further excess so far. The last entry is loss.
        let mut chances = vec![Wide::ZERO; room + 2];
        chances[0] = Wide::ONE;
        let read_one = |chances: &mut Vec<Wide>| {
            for excess in (0..=room).rev() {
                let failed = chances[excess] * failure;
                chances[excess + 1] += failed;
                chances[excess] = chances[excess] * (1.0 - failure);
            }
        };
        let mut unprotected = self.all() - gone;
        for group in self
            .local_groups()
            .filter(|&group| (group & gone).is_empty())
        {
            unprotected -= group;
            // A whole group's first failure is free.
            let mut whole = std::mem::replace(&mut chances, vec![Wide::ZERO; room + 2]);
            for _ in group.iter() {
                read_one(&mut chances);
                for (once_failed, whole) in chances.iter_mut().zip(&mut whole) {
                    *once_failed += *whole * failure;
                    *whole = *whole * (1.0 - failure);
                }
            }
            chances
                .iter_mut()
                .zip(whole)
                .for_each(|(sum, whole)| *sum += whole);
        }
        unprotected.iter().for_each(|_| read_one(&mut chances));
        chances[room + 1]
    }

    /// Equal for sets of fragments that are alike to the code.
    pub fn pattern(self, gone: Fragments) -> (usize, usize) {
        (gone.count(), self.excess(gone))
    }

    /// The most of some disjoint sets that can go at once with no loss, whichever they are.
    pub fn survives(self, sets: &[Fragments]) -> usize {
        // The excess is the largest, over every choice of local groups, of the gaps in those groups
        // and the global parities, less the number of groups. For one choice, the worst sets are
        // simply the fullest.
        let survived = |choice: usize| {
            let left_out = self.local_groups().enumerate();
            let left_out = left_out.filter(|(group, _)| choice >> group & 1 == 0);
            let counted = left_out.fold(self.all(), |counted, (_, group)| counted - group);
            let mut gaps: Vec<usize> = sets.iter().map(|&set| (set & counted).count()).collect();
            gaps.sort_unstable();
            let mut room = self.parity + choice.count_ones() as usize;
            let fits = |gap: &&usize| room.checked_sub(**gap).map(|left| room = left).is_some();
            gaps.iter().rev().take_while(fits).count()
        };
        (0..1 << self.local).map(survived).min().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::assert_close;
    use crate::numeric::random::Random;

    fn subsets(count: usize) -> impl Iterator<Item = Fragments> {
        (0..1_u32 << count).map(move |bits| (0..count).filter(|bit| bits >> bit & 1 == 1).collect())
    }

    fn lrc(data: usize) -> Code {
        Code {
            data,
            parity: 2,
            local: 2,
        }
    }

    #[test]
    fn four_failures_decode_as_often_as_published() {
        for (code, decoded) in [(lrc(6), 180), (lrc(12), 1568)] {
            let fours = subsets(code.total()).filter(|gone| gone.count() == 4);
            assert_eq!(
                fours.filter(|&gone| code.decodes_without(gone)).count(),
                decoded
            );
        }
    }

    #[test]
    fn a_lone_loss_reads_only_its_group() {
        let reads = |rebuilt: &[usize], silent: &[usize]| {
            lrc(12).reads(
                rebuilt.iter().copied().collect(),
                silent.iter().copied().collect(),
            )
        };
        assert_eq!(reads(&[0], &[0, 7]), 6);
        assert_eq!(reads(&[0], &[0, 1]), 12);
        assert_eq!(reads(&[15], &[15]), 12);
    }

    #[test]
    fn loss_chances_and_survival_match_enumeration() {
        let mut random = Random::new(1, 0);
        for _ in 0..100 {
            let code = Code {
                data: 6,
                parity: random.below(3),
                local: random.below(4),
            };
            let total = code.total();
            let gone: Fragments = (0..total).filter(|_| random.chance(0.15)).collect();
            let chance = |set: Fragments| {
                0.1_f64.powi(set.count() as i32) * 0.9_f64.powi((total - set.count()) as i32)
            };
            let fatal = subsets(total).filter(|&failed| !code.decodes_without(gone | failed));
            assert_close(
                code.loss_chance(gone, 0.1),
                fatal.map(chance).sum::<f64>(),
                1e-12,
            );

            let mut sets = vec![Fragments::NONE; 7];
            (0..total).for_each(|fragment| sets[random.below(7)] |= Fragments::only(fragment));
            let union =
                |chosen: Fragments| chosen.iter().flat_map(|set| sets[set].iter()).collect();
            let fatal = subsets(7).filter(|&chosen| !code.decodes_without(union(chosen)));
            assert_eq!(
                Some(code.survives(&sets) + 1),
                fatal.map(Fragments::count).min()
            );
        }
    }
}
