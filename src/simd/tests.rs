use super::arch::Sums;
use super::{
    Block, scan, scan_pairs, scan_sixteen, scan_to, short_word, sixteen, trailing_run, word,
};

const EDGES: [u8; 9] = [0, 1, b'0', b'z', 0x7E, 0x7F, 0x80, 0x81, 0xFF];

/// Defines the test of the `Block` and the `Sums` in scope.
macro_rules! test_each_lane {
    () => {
        #[test]
        fn each_test_agrees_with_a_plain_comparison_in_each_lane() {
            for (low, high) in EDGES.iter().flat_map(|&low| EDGES.map(|high| (low, high))) {
                if low > high || (low, high) == (0, 0xFF) {
                    continue;
                }
                let outside = if low > 0 { low - 1 } else { high + 1 };
                for byte in 0..=u8::MAX {
                    for lane in 0..Block::WIDTH {
                        let mut bytes = [outside; 16];
                        bytes[lane] = byte;
                        let block = Block::new(&bytes);
                        let first = |test: &dyn Fn(u8) -> bool| {
                            bytes[..Block::WIDTH].iter().position(|&byte| test(byte))
                        };
                        let inside = |byte| (low..=high).contains(&byte);
                        let (within, is) = (block.within(low, high), block.is(low));
                        assert_eq!(within.first(), first(&inside));
                        assert_eq!(is.first(), first(&|b| b == low));
                        assert_eq!(within.bits(), u64::from(inside(byte)) << lane);
                        assert_eq!((within & !is).first(), first(&|b| inside(b) && b != low));
                        assert_eq!(
                            (is | block.is(high)).first(),
                            first(&|b| b == low || b == high)
                        );
                        assert_eq!(
                            Sums::zeros().count(within).count(within).total(),
                            2 * usize::from(inside(byte))
                        );
                        assert_eq!(block.fold().is(high).first(), first(&|b| b | 0x20 == high));
                    }
                }
            }
        }
    };
}

test_each_lane!();

#[test]
fn a_trailing_run_ends_at_the_last_other_byte() {
    assert_eq!(trailing_run(&[b' '; 32], b' '), 32);
    for last in 0..32 {
        for earlier in 0..=last {
            let mut window = [b' '; 32];
            (window[earlier], window[last]) = (0xA0, 0);
            assert_eq!(trailing_run(&window, b' ') as usize, 31 - last);
        }
    }
}

// The other tests of this crate run `sse2.rs`, and those of other packages run `sse2_debug.rs`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
#[path = "."]
mod debug_build {
    #[path = "sse2_debug.rs"]
    mod arch;

    use super::EDGES;
    use arch::{Block, Sums};

    test_each_lane!();
}

#[test]
fn scans_stop_at_every_offset_and_at_the_end() {
    for length in 0..50 {
        for stop in 0..=length {
            let mut bytes = [b'a'; 52];
            bytes[stop..stop + 2].copy_from_slice(b"*/");
            let bytes = &bytes[..length];
            for at in 0..=stop {
                assert_eq!(scan(bytes, at, b'*', |block| block.is(b'*')), stop);
                let end = (at + 20).min(length);
                assert_eq!(scan_to(bytes, at, end, |b| b.is(b'*')), stop.min(end));
                let paired = scan_pairs(bytes, at, |a, b| a.is(b'*') & b.is(b'/'));
                assert!(paired == stop || (paired < stop && paired + 17 > length));
            }
        }
    }
}

#[test]
fn a_scan_of_sixteen_bytes_stops_at_the_first_that_passes() {
    for stop in 0..=16 {
        let mut window = [b'*'; 16];
        window[..stop].fill(b'a');
        let expected = (stop < 16).then_some(stop);
        assert_eq!(scan_sixteen(&window, |b| b.is(b'*')), expected);
    }
}

#[test]
fn a_word_is_its_first_sixteen_bytes() {
    let text = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for length in 0..=text.len() {
        for start in 0..=length {
            for end in start..=length {
                let mut expected = [0; 16];
                for (to, from) in expected.iter_mut().zip(&text[start..end]) {
                    *to = from.to_ascii_lowercase();
                }
                let found = word(sixteen(&text[..length], start, 0), end - start, 0x20);

                assert_eq!(found.to_le_bytes(), expected);
                let short = short_word(sixteen(&text[..length], start, 0), end - start, 0x20);
                assert_eq!(u128::from(short), if end - start > 8 { 0 } else { found });
            }
        }
    }
}
