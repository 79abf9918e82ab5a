//! The order of designs. The least rank is the best, and earlier fields count first.

use super::design::Design;

/// Costs that differ by no more than this share tie. Where all the capacity is paid for, a trifle of
/// traffic would otherwise choose a code that fills it.
pub const COST_TIE: f64 = 0.01;

/// The part of a rank that chooses the code.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct CodeRank {
    /// 0 with no prices.
    cost: f64,
    stored_per_byte: f64,
    fragments: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Rank {
    pub code: CodeRank,
    /// How many of the link's own time-out and threshold are changed.
    pub changes: usize,
    mbit: f64,
}

impl Rank {
    pub fn new(design: Design, own: Design, cost: f64, mbit: f64) -> Rank {
        let new_timeout = design.timeout != own.timeout;
        let new_threshold = design.threshold != own.threshold;
        Rank {
            code: CodeRank {
                cost,
                stored_per_byte: design.code.stored_per_byte(),
                fragments: design.code.total(),
            },
            changes: usize::from(new_timeout) + usize::from(new_threshold),
            mbit,
        }
    }
}

/// The best of some ranks, which another must beat. Ties are judged from the least cost among them,
/// so that a chain of ties cannot lead to a dear design.
#[derive(Clone, Copy)]
pub struct Leader {
    /// That of its trial.
    pub place: usize,
    pub rank: Rank,
    dearest_tie: f64,
}

impl Leader {
    pub fn among(ranks: &[(usize, Rank)]) -> Option<Leader> {
        let costs = ranks.iter().map(|(_, rank)| rank.code.cost);
        let dearest_tie = costs.reduce(f64::min)? * (1.0 + COST_TIE);
        let tied = ranks
            .iter()
            .filter(|(_, rank)| rank.code.cost <= dearest_tie);
        let leaders = tied.map(|&(place, rank)| Leader {
            place,
            rank,
            dearest_tie,
        });
        leaders.reduce(|best, own| {
            if best.is_beaten_by(own.rank) {
                own
            } else {
                best
            }
        })
    }

    /// Another's rank, with the leader's cost if the two tie.
    pub fn tying(self, mut other: Rank) -> Rank {
        let cost = other.code.cost;
        if cost <= self.dearest_tie && self.rank.code.cost <= cost * (1.0 + COST_TIE) {
            other.code.cost = self.rank.code.cost;
        }
        other
    }

    pub fn is_beaten_by(self, other: Rank) -> bool {
        self.tying(other) < self.rank
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rank(cost: f64, stored_per_byte: f64) -> Rank {
        let code = CodeRank {
            cost,
            stored_per_byte,
            fragments: 6,
        };
        Rank {
            code,
            changes: 0,
            mbit: 0.0,
        }
    }

    #[test]
    fn a_tie_in_cost_goes_to_the_least_storage_and_ties_do_not_chain() {
        let ranks = [rank(100.0, 3.0), rank(100.8, 2.0), rank(101.6, 1.5)];
        let leader = Leader::among(&Vec::from_iter(ranks.into_iter().enumerate())).unwrap();
        assert_eq!(leader.place, 1);
        assert!(!leader.is_beaten_by(ranks[2]));
        assert!(leader.is_beaten_by(rank(100.9, 1.5)));
        assert!(leader.is_beaten_by(rank(99.0, 4.0)));
    }
}
