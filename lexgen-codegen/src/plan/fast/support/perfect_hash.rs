//! Finds a perfect hash for keys of two machine words.
//!
//! The hash is multiply-shift: `slot = (key[0] + key[1] * mix) * multiplier >> (64 - bits)`. For a
//! few keys, multipliers are tried until no two keys collide. For many keys that would take too
//! long, so the method is hash-and-displace: a second hash puts the keys into buckets, and each
//! bucket gets a number that is xored into its slots.
//!
//! For example, if `if` and `for` both hash to slot 2 from different buckets, giving the bucket of
//! `for` the displacement 1 moves it to slot 3.

/// Up to this many keys, a table without displacements is tried first. It saves a load.
const MOST_DIRECT: usize = 64;
const DIRECT_BITS: u32 = 8;
const DIRECT_TRIES: u64 = 600;
/// The tries for the largest such table. With 64 keys, one multiplier in 3,000 is perfect.
const LAST_DIRECT_TRIES: u64 = 6_000;
/// The bits of the largest table that [`PerfectHash::compact`] tries.
const INDEX_BITS: u32 = 10;
/// After this many failures, the table is doubled.
const DISPLACED_TRIES: u64 = 8;

/// A word's first 16 bytes, little-endian and padded with zeros.
pub(in crate::plan) type Key = [u64; 2];

/// Maps each of a set of keys to a different slot.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    /// The factor of the key's second word. It is 0 if the first words all differ.
    pub mix: u64,
    /// The factor of the sum of both words. The top bits of the product are the slot.
    pub multiplier: u64,
    /// How many bits a slot has.
    pub bits: u32,
    /// For many keys: the multiplier that chooses a bucket, and each bucket's displacement.
    pub displacements: Option<(u64, Vec<usize>)>,
}

/// An odd number with well-spread bits, by the finaliser of SplitMix64.
fn scramble(seed: u64) -> u64 {
    let x = seed.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31 | 1
}

#[inline(always)]
fn top(sum: u64, multiplier: u64, bits: u32) -> usize {
    (sum.wrapping_mul(multiplier) >> (64 - bits)) as usize
}

fn sum(key: Key, mix: u64) -> u64 {
    key[0].wrapping_add(key[1].wrapping_mul(mix))
}

impl PerfectHash {
    /// A hash for `keys`, which must be distinct. The search is deterministic.
    pub(in crate::plan) fn new(keys: &[Key]) -> Self {
        let mut mix = 0;
        let sums = loop {
            let mut sums: Vec<_> = keys.iter().map(|&key| sum(key, mix)).collect();
            sums.sort_unstable();
            sums.dedup();
            if sums.len() == keys.len() {
                break sums;
            }
            mix = scramble(mix);
        };
        let fewest_bits = keys.len().next_power_of_two().ilog2().max(1);
        if keys.len() <= MOST_DIRECT {
            let smaller = (fewest_bits..DIRECT_BITS).map(|bits| (bits, DIRECT_TRIES));
            let sizes = smaller.chain([(DIRECT_BITS, LAST_DIRECT_TRIES)]);
            let tries =
                sizes.flat_map(|(bits, tries)| (0..tries).map(move |n| (bits, scramble(n))));
            for (bits, multiplier) in tries {
                let mut taken = [false; 1 << DIRECT_BITS];
                let mut is_free =
                    |sum| !std::mem::replace(&mut taken[top(sum, multiplier, bits)], true);
                if sums.iter().all(|&sum| is_free(sum)) {
                    let displacements = None;
                    return Self {
                        mix,
                        multiplier,
                        bits,
                        displacements,
                    };
                }
            }
        }
        let mut attempt = 0;
        loop {
            let bits = fewest_bits + (attempt / DISPLACED_TRIES) as u32;
            let (multiplier, chooser) = (scramble(2 * attempt), scramble(2 * attempt + 1));
            if let Some(table) = displace(&sums, multiplier, chooser, bits) {
                let displacements = Some((chooser, table));
                return Self {
                    mix,
                    multiplier,
                    bits,
                    displacements,
                };
            }
            attempt += 1;
        }
    }

    /// As [`new`](Self::new), but for up to about a hundred keys the displacement alone is the slot.
    /// The multiplier is then 0, which saves a multiplication for the price of a sparse table of bytes.
    pub(in crate::plan) fn compact(keys: &[Key]) -> Self {
        let hash = Self::new(keys);
        let sizes = (DIRECT_BITS..=INDEX_BITS).filter(|bits| keys.len().pow(2) <= 12 << bits);
        let tries = sizes.flat_map(|bits| (0..DIRECT_TRIES).map(move |n| (bits, scramble(n))));
        let index = |(bits, chooser): (u32, u64)| {
            let mut table = vec![None; 1_usize << bits];
            let mut place =
                |(slot, &key)| table[top(sum(key, hash.mix), chooser, bits)].replace(slot);
            let is_perfect = keys.iter().enumerate().all(|key| place(key).is_none());
            is_perfect.then(|| {
                (
                    chooser,
                    table.iter().map(|slot| slot.unwrap_or(0)).collect(),
                )
            })
        };
        let mut tries = tries.take_while(|_| hash.displacements.is_some());
        match tries.find_map(index) {
            None => hash,
            displacements => Self {
                multiplier: 0,
                bits: keys.len().next_power_of_two().ilog2(),
                displacements,
                ..hash
            },
        }
    }

    /// The slot of `key`. Any other word lands in some slot too.
    pub(in crate::plan) fn slot(&self, key: Key) -> usize {
        let sum = sum(key, self.mix);
        let displacement = self.displacements.as_ref().map_or(0, |(chooser, table)| {
            table[top(sum, *chooser, table.len().ilog2())]
        });
        top(sum, self.multiplier, self.bits) ^ displacement
    }
}

/// Places the buckets, largest first, each at the first displacement where all its slots are free.
fn displace(sums: &[u64], multiplier: u64, chooser: u64, bits: u32) -> Option<Vec<usize>> {
    let bucket_bits = (bits - 1).max(1);
    let mut buckets = vec![Vec::new(); 1 << bucket_bits];
    for &sum in sums {
        let bucket = &mut buckets[top(sum, chooser, bucket_bits)];
        let slot = top(sum, multiplier, bits);
        if bucket.contains(&slot) {
            return None;
        }
        bucket.push(slot);
    }
    let mut order: Vec<_> = (0..buckets.len()).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let mut taken = vec![false; 1 << bits];
    let mut table = vec![0; buckets.len()];
    for bucket in order {
        let slots = &buckets[bucket];
        let shift = (0..taken.len()).find(|shift| slots.iter().all(|slot| !taken[slot ^ shift]))?;
        slots.iter().for_each(|slot| taken[slot ^ shift] = true);
        table[bucket] = shift;
    }
    Some(table)
}
