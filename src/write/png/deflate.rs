//! A deflate block (RFC 1951) for filtered rows: runs of zeros, and a Huffman code fitted to a sample.
//!
//! After filtering, a map is zeros and noise, in which a search for repeats finds nothing. Leaving the search out
//! gives files about a tenth larger than zlib's fast levels do, several times as fast.

use fearless_simd::dispatch;

use super::huffman::{Code, canonical, lengths};
use crate::base::simd::level;

const SYMBOLS: usize = 286;
const END_OF_BLOCK: usize = 256;
const LONGEST_MATCH: usize = 258;
/// Four codes of this length, after up to seven waiting bits, fit one 64-bit write.
const LONGEST_CODE: u8 = 14;

enum Token<'a> {
    Literals(&'a [u8; 8]),
    Literal(u8),
    /// Repeats the byte before it.
    Repeat(usize),
}

/// Looks at eight bytes at a time. A run begins where that many are zero, and ends at the very byte that is not.
#[inline(always)]
fn tokens(mut bytes: &[u8], mut emit: impl FnMut(Token)) {
    while let Some((word, rest)) = bytes.split_first_chunk::<8>() {
        if *word != [0; 8] {
            emit(Token::Literals(word));
            bytes = rest;
            continue;
        }
        let words = bytes.as_chunks::<8>().0;
        let is_blank = |block: &&[[u8; 8]; 8]| block.iter().fold(0, |any, &word| any | u64::from_le_bytes(word)) == 0;
        let long = 8 * words.as_chunks().0.iter().take_while(is_blank).count();
        let whole = long + words[long..].iter().take_while(|word| **word == [0; 8]).count();
        let run =
            whole * 8 + words.get(whole).map_or(0, |&word| u64::from_le_bytes(word).trailing_zeros() as usize / 8);
        emit(Token::Literal(0));
        let mut left = run - 1;
        while left > 0 {
            // No repeat may be under three long, so leave enough for the last.
            let length = if left > LONGEST_MATCH { (left - 3).min(LONGEST_MATCH) } else { left };
            emit(Token::Repeat(length));
            left -= length;
        }
        bytes = &bytes[run..];
    }
    for &byte in bytes {
        emit(Token::Literal(byte));
    }
}

/// A repeat's symbol, and how many extra bits follow it, with their value.
#[inline(always)]
fn length_symbol(length: usize) -> (usize, u32, u64) {
    let past_shortest = length - 3;
    let extra = (past_shortest | 4).ilog2() - 2;
    match length {
        LONGEST_MATCH => (285, 0, 0),
        _ => (257 + 4 * extra as usize + (past_shortest >> extra), extra, past_shortest as u64 & ((1 << extra) - 1)),
    }
}

/// How often each symbol occurs in some of the data.
pub struct SymbolCounts([u32; SYMBOLS]);

impl Default for SymbolCounts {
    fn default() -> Self {
        Self([0; SYMBOLS])
    }
}

impl SymbolCounts {
    pub fn add(&mut self, bytes: &[u8]) {
        tokens(bytes, |token| match token {
            Token::Literals(word) => {
                for &byte in word {
                    self.0[usize::from(byte)] += 1;
                }
            }
            Token::Literal(byte) => self.0[usize::from(byte)] += 1,
            Token::Repeat(length) => self.0[length_symbol(length).0] += 1,
        });
    }
}

struct Bits<'a> {
    out: &'a mut [u8],
    written: usize,
    waiting: u64,
    count: u32,
}

impl Bits<'_> {
    #[inline(always)]
    fn put(&mut self, bits: u64, count: u32) {
        self.waiting |= bits << self.count;
        self.count += count;
        self.out[self.written..self.written + 8].copy_from_slice(&self.waiting.to_le_bytes());
        self.written += (self.count / 8) as usize;
        self.waiting >>= self.count & !7;
        self.count %= 8;
    }

    #[inline(always)]
    fn put_code(&mut self, code: Code) {
        self.put(code.bits.into(), code.length.into());
    }
}

pub struct DeflateBlock<'a> {
    bits: Bits<'a>,
    codes: [Code; SYMBOLS],
}

impl<'a> DeflateBlock<'a> {
    /// Starts a block in `buffer`, which is made large enough for `length` bytes of any data.
    pub fn start(sample: &SymbolCounts, length: usize, buffer: &'a mut Vec<u8>) -> Self {
        let needed = length * usize::from(LONGEST_CODE) / 8 + SYMBOLS + 64;
        if buffer.len() < needed {
            // Fresh zeros take no memory until they are written to.
            *buffer = vec![0; needed];
        }
        let lengths = lengths(&sample.0, LONGEST_CODE);
        let mut bits = Bits { out: buffer, written: 0, waiting: 0, count: 0 };
        // Not the last block, and with its own codes: all 286 for literals and lengths, two for distances, and all 19
        // for code lengths. Of those, the three for repeats go unused and the other sixteen take four bits each.
        for (value, count) in [(0, 1), (2, 2), (29, 5), (1, 5), (15, 4), (0, 9)] {
            bits.put(value, count);
        }
        for _ in 0..16 {
            bits.put(4, 3);
        }
        for length in lengths.iter().chain(&[1, 1]) {
            bits.put(u64::from(length.reverse_bits() >> 4), 4);
        }
        Self { bits, codes: canonical(&lengths) }
    }

    pub fn add(&mut self, bytes: &[u8]) {
        // The processors that have wide vectors also shift bits by a varying count in one step.
        dispatch!(level(), _ => self.add_tokens(bytes));
    }

    #[inline(always)]
    fn add_tokens(&mut self, bytes: &[u8]) {
        // A copy on the stack stays in registers.
        let codes = &self.codes;
        let mut bits = Bits { out: &mut *self.bits.out, ..self.bits };
        tokens(
            bytes,
            #[inline(always)]
            |token| match token {
                Token::Literals(word) => {
                    for half in word.as_chunks::<4>().0 {
                        let join = |(joined, count): (u64, u32), code: Code| {
                            (joined | u64::from(code.bits) << count, count + u32::from(code.length))
                        };
                        let (joined, count) = half.map(|byte| codes[usize::from(byte)]).into_iter().fold((0, 0), join);
                        bits.put(joined, count);
                    }
                }
                Token::Literal(byte) => bits.put_code(codes[usize::from(byte)]),
                Token::Repeat(length) => {
                    let (symbol, extra_count, extra) = length_symbol(length);
                    let Code { bits: code, length } = codes[symbol];
                    // The one further bit is the code for a distance of 1.
                    bits.put(u64::from(code) | extra << length, u32::from(length) + extra_count + 1);
                }
            },
        );
        self.bits.written = bits.written;
        self.bits.waiting = bits.waiting;
        self.bits.count = bits.count;
    }

    /// Ends with an empty stored block, which brings the stream to a whole byte so that the next block can be appended.
    pub fn finish(mut self, is_last: bool) -> &'a [u8] {
        self.bits.put_code(self.codes[END_OF_BLOCK]);
        self.bits.put(is_last.into(), 3);
        self.bits.put(0, (8 - self.bits.count) % 8);
        self.bits.put(0xffff_0000, 32);
        &self.bits.out[..self.bits.written]
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;
    use crate::base::hash::mix;

    /// Noise of any loudness between runs of zeros of any length.
    fn data(seed: u64) -> Vec<u8> {
        let stretch = |part: u64| {
            let random = mix(seed * 100 + part);
            let loudness = if part.is_multiple_of(2) { 1 } else { 1 << (random >> 60).min(8) };
            (0..random % 700).map(move |place| (mix(random ^ place) % loudness) as u8)
        };
        (0..seed % 9).flat_map(stretch).collect()
    }

    #[test]
    fn joined_blocks_inflate_to_their_data_whatever_the_sample_was() {
        for seed in 0..300 {
            let parts = [data(seed), data(seed + 1)];
            let mut stream = Vec::new();
            let mut buffer = Vec::new();
            for (number, part) in parts.iter().enumerate() {
                let mut sample = SymbolCounts::default();
                sample.add(&parts[0]);
                let mut block = DeflateBlock::start(&sample, part.len(), &mut buffer);
                for row in part.chunks(1001) {
                    block.add(row);
                }
                stream.extend(block.finish(number == 1));
            }
            let mut inflated = Vec::new();
            flate2::read::DeflateDecoder::new(&stream[..]).read_to_end(&mut inflated).unwrap();
            assert_eq!(inflated, parts.concat(), "seed {seed}");
        }
    }
}
