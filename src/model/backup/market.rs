//! Who has room for blocks, and how an owner picks partners among them.

use super::Protocol;
use super::population::{EPOCH, Population};
use crate::numeric::random::Random;

/// An owner gives up for this round after this many draws for each candidate it wants.
const DRAWS_PER_CANDIDATE: usize = 20;
const CLOSED: u32 = u32::MAX;

/// An owner that is looking for partners.
pub(super) struct Seeker<'a> {
    /// None for an observer, which nobody can choose and which takes up no room.
    pub peer: Option<u32>,
    pub age: u32,
    pub partners: &'a mut Vec<u32>,
    pub random: &'a mut Random,
}

#[derive(Default)]
pub(super) struct Market {
    pub hosted: Vec<u32>,
    /// The living peers that have room, and each peer's position among them.
    open: Vec<u32>,
    positions: Vec<u32>,
    /// Equals `search` for a peer that the present search has already considered.
    considered: Vec<u64>,
    search: u64,
    pool: Vec<u64>,
    pub draws: u64,
}

impl Market {
    pub fn grow_to(&mut self, peers: usize) {
        self.hosted.resize(peers, 0);
        self.positions.resize(peers, CLOSED);
        self.considered.resize(peers, 0);
    }

    /// The peers that have room.
    pub fn hosts(&self) -> usize {
        self.open.len()
    }

    pub fn open(&mut self, peer: u32) {
        if self.positions[peer as usize] == CLOSED {
            self.positions[peer as usize] = self.open.len() as u32;
            self.open.push(peer);
        }
    }

    pub fn close(&mut self, peer: u32) {
        let position = std::mem::replace(&mut self.positions[peer as usize], CLOSED);
        if position != CLOSED {
            self.open.swap_remove(position as usize);
            self.open
                .get(position as usize)
                .inspect(|&&moved| self.positions[moved as usize] = position);
        }
    }

    /// Takes a block back from a host.
    pub fn release(&mut self, host: u32, population: &Population, round: u32) {
        if round < population.leaves[host as usize] {
            self.hosted[host as usize] -= 1;
            self.open(host);
        }
    }

    /// Gathers a pool of willing peers, and places the seeker's missing blocks on the oldest of
    /// them.
    #[inline(never)]
    pub fn recruit(
        &mut self,
        seeker: Seeker,
        protocol: &Protocol,
        population: &Population,
        round: u32,
    ) {
        let missing = protocol.total() - seeker.partners.len();
        let wanted = if protocol.by_age {
            (missing as f64 * protocol.pool).ceil() as usize
        } else {
            missing
        };
        self.search += 1;
        seeker
            .partners
            .iter()
            .chain(&seeker.peer)
            .for_each(|&peer| self.considered[peer as usize] = self.search);
        self.pool.resize(wanted + 1, 0);
        let mut found = 0;
        let mut draws = 0;
        let most_draws = (DRAWS_PER_CANDIDATE * wanted).min(3 * self.open.len());
        // Nothing about a candidate is predictable, so this loop does not branch on it.
        while found < wanted && draws < most_draws {
            let [index, ticket] = seeker
                .random
                .two_below([self.open.len() as u32, protocol.age_limit]);
            let peer = self.open[index as usize] as usize;
            let is_new = std::mem::replace(&mut self.considered[peer], self.search) != self.search;
            let age = round - population.born[peer];
            // Both must accept, and the younger always does.
            let willing = !protocol.by_age
                | (ticket < protocol.acceptance(age.max(seeker.age), age.min(seeker.age)));
            self.pool[found] = u64::from(population.born[peer]) << 32 | peer as u64;
            found += usize::from(
                is_new & willing & (population.online[peer] >> (round % EPOCH) & 1 == 1),
            );
            draws += 1;
        }
        self.draws += draws as u64;
        self.pool.truncate(found);
        self.pool.sort_unstable();
        for index in 0..missing.min(self.pool.len()) {
            let host = self.pool[index] as u32;
            seeker.partners.push(host);
            if seeker.peer.is_some() {
                self.hosted[host as usize] += 1;
                if self.hosted[host as usize] as usize == protocol.quota {
                    self.close(host);
                }
            }
        }
    }
}
