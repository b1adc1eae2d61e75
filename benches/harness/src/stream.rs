//! The stream section: a gigabyte through `io::Read`, against the same text in memory.

use std::hint::black_box;
use std::io::{self, Read};

use anyhow::{Context, Result, ensure};

use crate::Field;
use crate::corpus::Corpus;
use crate::measure::{peak_heap, timed};
use crate::table::{self, ratio, size, throughput};

const LENGTH: usize = 1_000_000_000;
const ROUNDS: u32 = 5;
const CASES: [(&str, &str, Corpus); 5] = [
    ("twitter", "json", Corpus::Twitter),
    ("citm_catalog", "json", Corpus::Citm),
    ("canada", "json", Corpus::Canada),
    ("c", "c", Corpus::C),
    ("c-callbacks", "c_callbacks", Corpus::C),
];

/// A reader that yields `piece` another `left` times.
struct Repeated<'a> {
    piece: &'a [u8],
    rest: &'a [u8],
    left: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.left > 0 {
            (self.rest, self.left) = (self.piece, self.left - 1);
        }
        self.rest.read(buffer)
    }
}

pub fn run(field: &Field) -> Result<()> {
    let mut rows = Vec::new();
    for (name, grammar, corpus) in CASES {
        let streamer = field.streams.iter().find(|lexer| lexer.grammar == grammar);
        let streamer = streamer.with_context(|| format!("{grammar} has no stream lexer"))?;
        let piece = corpus.text()? + "\n";
        let count = LENGTH.div_ceil(piece.len());
        let text = piece.repeat(count);

        let (mut memory, mut streams, mut heap) = (f64::INFINITY, [f64::INFINITY; 2], 0);
        for _ in 0..ROUNDS {
            let (expected, seconds) =
                timed(|| (field.lexgen.lexer(grammar).checksum)(black_box(&text)));
            memory = memory.min(seconds);
            let mut generated = Repeated {
                piece: piece.as_bytes(),
                rest: &[],
                left: count,
            };
            let readers: [&mut dyn Read; 2] = [&mut generated, &mut text.as_bytes()];
            for (reader, best) in readers.into_iter().zip(&mut streams) {
                let ((sum, seconds), held) = peak_heap(|| timed(|| (streamer.checksum)(reader)));
                ensure!(
                    sum? == expected,
                    "the stream's tokens differ from those in memory, on {name}"
                );
                *best = best.min(seconds);
                heap = heap.max(held);
            }
        }
        rows.push(vec![
            name.to_owned(),
            ratio(memory / streams[0]),
            ratio(memory / streams[1]),
            throughput(text.len(), memory),
            size(heap),
        ]);
    }
    table::print(
        "Streams",
        "A corpus repeated to 1 GB: the stream's speed over that of lexing in memory, with the checksum\n\
         consumer. One reader generates the input as it goes, and one copies it out of main memory. The\n\
         stream's time includes the reader's.",
        &[
            "case",
            "generated",
            "copied",
            "in memory",
            "stream's peak heap",
        ],
        &rows,
    );
    Ok(())
}
