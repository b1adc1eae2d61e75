//! Random inputs, generated from a grammar's DFA.
//!
//! A token is made by taking the shortest path to a state and then walking on at random, so that a state
//! deep in a keyword is met as often as any other.

use std::ops::Range;

use fastrand::Rng;
use lexgen_codegen::check::{StartId, TokenClass};
use lexgen_codegen::model::Change;
use lexgen_codegen::simulate::{Error, Outcome};
use lexgen_core::matcher::Text;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ClassId, ModeId, StateId};

use crate::Oracle;

/// Longer than four SIMD vectors.
const LONGEST_LOOP: usize = 70;
/// What a mutation puts in, besides the grammar's own symbols.
const STRAY_TEXTS: &[&str] = &[
    " ", "\n", "\r", "\r\n", "\0", "\x7F", "_", "@", "`", "[", "{", "é", "\u{212A}", "😀",
    "\u{FEFF}",
];

/// Margins that often agree, and now and then only with some width of a tab.
const MARGINS: &[&str] = &[
    "",
    "",
    "",
    " ",
    "  ",
    "  ",
    "    ",
    "\t",
    "\t ",
    " \t",
    "        ",
    "         ",
    " \x0C ",
    "            ",
];

/// A source of inputs for one grammar.
pub struct Texts<'a> {
    oracle: &'a Oracle,
    /// The source of every choice.
    pub rng: Rng,
    /// The ranges of symbols in each class.
    ranges: Vec<Vec<(u32, u32)>>,
    /// The live targets of each state, with the classes that lead there.
    edges: Vec<Vec<(StateId, Vec<ClassId>)>>,
    /// For each start condition, its states breadth first, each with the index of the one before it.
    trees: Vec<Vec<(StateId, Option<usize>)>>,
}

impl<'a> Texts<'a> {
    /// Inputs for the grammar of `oracle`.
    pub fn new(oracle: &'a Oracle, seed: u64) -> Self {
        let (alphabet, dfa) = (&oracle.lexer_dfa().alphabet, &oracle.lexer_dfa().dfa);
        let mut ranges = vec![Vec::new(); alphabet.count()];
        for (range, class) in alphabet.intervals() {
            ranges[class.index()].push(range);
        }
        let edges = dfa.states().map(|state| {
            let classes = |to| {
                alphabet
                    .classes()
                    .filter(move |&c| dfa.next(state, c) == to)
            };
            let edge = |target| (target, classes(target).collect());
            dfa.successors(state).into_iter().map(edge).collect()
        });
        let edges: Vec<Vec<_>> = edges.collect();
        let tree = |mode| {
            let mut seen = vec![false; dfa.count()];
            let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
            let starts = Neighbour::ALL.map(|side| dfa.start(mode, side)).into_iter();
            let mut tree: Vec<_> = starts.filter(&mut is_new).map(|s| (s, None)).collect();
            let mut done = 0;
            while let Some(&(state, _)) = tree.get(done) {
                let targets = edges[state.index()].iter().map(|edge| edge.0);
                tree.extend(targets.filter(&mut is_new).map(|s| (s, Some(done))));
                done += 1;
            }
            tree
        };
        Self {
            oracle,
            rng: Rng::with_seed(seed),
            ranges,
            trees: dfa.modes().map(tree).collect(),
            edges,
        }
    }

    /// About `count` tokens, some of them unfinished.
    pub fn tokens(&mut self, count: usize) -> Vec<u8> {
        let (oracle, checked) = (self.oracle, &self.oracle.compiled.checked);
        let (mut text, mut modes) = (Vec::new(), vec![ModeId::MAIN]);
        let mut previous = TokenClass::START;
        for _ in 0..count {
            let mode = modes.pop().unwrap_or(ModeId::MAIN);
            let condition = checked.starts.of(mode, previous);
            self.context(condition, &mut text);
            let index = self.rng.usize(..self.trees[condition.index()].len());
            let state = self.reach(condition, index, &mut text);
            let label = oracle
                .lexer_dfa()
                .dfa
                .label(self.random_walk(state, &mut text));
            let candidate = label.candidates().first();
            match candidate.and_then(|candidate| oracle.change(candidate.rule)) {
                Some(Change::Push(inner)) => modes.extend([mode, inner]),
                Some(Change::Switch(other)) => modes.push(other),
                Some(Change::SwitchAndPush { switch, push }) => modes.extend([switch, push]),
                Some(Change::Pop | Change::PopOrStay) => {}
                None => modes.push(mode),
            }
            let written = candidate.map(|candidate| oracle.written(candidate.rule));
            let class = written.and_then(|rule| checked.starts.class_of(rule.variant?));
            previous = class.unwrap_or(previous);
            if written.is_some_and(|rule| rule.until.is_some()) {
                self.close(&mut text);
            }
            match candidate {
                Some(candidate) if candidate.look_ahead != StateId::HOLDS && self.rng.bool() => {
                    self.random_walk(candidate.look_ahead, &mut text);
                }
                _ if self.rng.u8(..3) == 0 => text.push(b' '),
                _ => {}
            }
        }
        text
    }

    /// Now and then, writes what no path through the DFA leads to: a line end and a margin for layout,
    /// text for a fallback, or what an empty match looks ahead for.
    fn context(&mut self, condition: StartId, text: &mut Vec<u8>) {
        let checked = &self.oracle.compiled.checked;
        if checked.layout.is_some() && self.rng.u8(..3) == 0 {
            let line_end = self.pick(&["\n", "\n", "\n", "\n", "\r\n", "\r", "\\\n", ")\n"]);
            text.extend(line_end.bytes().chain(self.pick(MARGINS).bytes()));
        }
        if checked.starts.fallback(condition).is_some() {
            for _ in 0..self.rng.usize(..6).saturating_sub(2) {
                text.extend(self.pick(STRAY_TEXTS).bytes());
            }
        }
        let empty = self.rng.choice(checked.lexer_dfa.dfa.all_empty_matches());
        if let Some(empty) = empty.filter(|_| self.rng.u8(..4) == 0) {
            self.random_walk(empty.look_ahead, text);
        }
    }

    /// If `text` ends with an opener, writes a body that is full of near misses, and most often closes it.
    fn close(&mut self, text: &mut Vec<u8>) {
        *text = self.valid_part(std::mem::take(text));
        let unclosed = self
            .oracle
            .items(text)
            .into_iter()
            .find_map(|item| match item.outcome {
                Outcome::Error(Error::NoCloser(closer)) => Some((item.lexeme?, closer)),
                _ => None,
            });
        let Some((lexeme, closer)) = unclosed else {
            return;
        };
        let nested = self.oracle.written(lexeme.rule).nested.as_ref();
        let opener = text[lexeme.span].to_vec();
        let pieces = [&closer, &opener, nested.map_or(&closer, |text| &text.value)];
        for _ in 0..self.rng.usize(..8) {
            let piece = self.pick(&pieces);
            let cut = self.rng.usize(..piece.len());
            match self.rng.u8(..8) {
                0..3 => text.extend(&piece[..cut]),
                3 => text.extend(&piece[cut..]),
                4 => text.extend(piece.iter().chain(&closer)),
                5 => text.extend(b"x".repeat(self.rng.usize(..LONGEST_LOOP))),
                _ => text.extend(self.pick(STRAY_TEXTS).bytes()),
            }
        }
        if self.rng.u8(..12) > 0 {
            text.extend(closer);
        }
        *text = self.valid_part(std::mem::take(text));
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// Up to `most` tokens, as they are or with a few mutations.
    pub fn any(&mut self, most: usize) -> Vec<u8> {
        let count = self.rng.usize(1..=most);
        let mut text = self.tokens(count);
        for _ in 0..self.rng.usize(..6).saturating_sub(2) {
            self.mutate(&mut text);
        }
        if self.rng.u8(..24) == 0 {
            text.splice(..0, Text::BYTE_ORDER_MARK.iter().copied());
        }
        self.valid_part(text)
    }

    /// Tokens that stay in one looping state for each length up to a few vectors. Each comes at the
    /// very end of a text, and before more tokens.
    pub fn lengths(&mut self) -> Vec<Vec<u8>> {
        let Some(index) = self.random_loop() else {
            return Vec::new();
        };
        let tail = self.tokens(10);
        let pair = |length| {
            let text = self.looping_token(index, length);
            let more = &tail[..self.rng.usize(..=tail.len())];
            [self.valid_part([&text, more].concat()), text]
        };
        (0..=LONGEST_LOOP).flat_map(pair).collect()
    }

    /// A token that stays in a looping state for `length` symbols, if the start mode has one.
    pub fn looping(&mut self, length: usize) -> Vec<u8> {
        let index = self.random_loop();
        index.map_or(Vec::new(), |index| self.looping_token(index, length))
    }

    /// The index of some looping state in the tree of the start mode.
    fn random_loop(&mut self) -> Option<usize> {
        let states = self.trees[0].iter().map(|node| node.0).enumerate();
        let loops = states.filter(|&(_, state)| self.edge(state, state).is_some());
        let loops: Vec<_> = loops.map(|(index, _)| index).collect();
        self.rng.choice(loops)
    }

    fn looping_token(&mut self, index: usize, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        let state = self.reach(ModeId::MAIN, index, &mut text);
        // A few symbols over and over, so that some long tokens hold no rare one.
        let symbols = [(); 5].map(|()| {
            let mut symbol = Vec::new();
            self.step(state, state, &mut symbol);
            symbol
        });
        text.extend(symbols.iter().cycle().take(length).flatten());
        if self.rng.bool() {
            self.random_walk(state, &mut text);
        }
        text
    }

    /// The first few bytes of a token.
    pub fn token_start(&mut self) -> Vec<u8> {
        let mut start = self.tokens(1);
        start.truncate(self.rng.usize(1..=4));
        self.valid_part(start)
    }

    /// A short text many times over, which makes a lexer backtrack again and again.
    pub fn repetitive(&mut self) -> Vec<u8> {
        let start = self.token_start();
        let mut text = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            text.extend(start.repeat(self.rng.usize(8..30)));
            text.extend(self.any(2));
        }
        text
    }

    /// A short text in which a lexer is likely to backtrack a long way.
    pub fn backtracking(&mut self) -> Vec<u8> {
        let (start, count) = (self.token_start(), self.rng.usize(4..24));
        [start.repeat(count), self.any(3)].concat()
    }

    /// About `count` tokens, without the text that no rule matches.
    pub fn without_errors(&mut self, count: usize) -> Vec<u8> {
        let text = self.tokens(count);
        let matches = self
            .oracle
            .items(&text)
            .into_iter()
            .filter(|item| item.lexeme.is_some());
        matches.flat_map(|item| &text[item.span]).copied().collect()
    }

    /// Texts that are the same as `text` before `offset`. One ends there, and some go on with a
    /// token, a look-ahead or a nested text that has begun before it.
    pub fn with_other_endings(&mut self, text: &[u8], offset: usize) -> Vec<Vec<u8>> {
        let (kept, mut endings) = (&text[..offset], vec![Vec::new(), self.any(2)]);
        let (dfa, symbols) = (&self.oracle.lexer_dfa().dfa, self.oracle.text(kept));
        let rules = self.oracle.compiled.definition.rules.iter();
        for nested in rules.flat_map(|rule| &rule.nested).map(|text| &text.value) {
            let cut = (1..nested.len()).rfind(|&cut| kept.ends_with(&nested[..cut]));
            endings.extend(cut.map(|cut| nested[cut..].to_vec()));
        }
        for item in self.oracle.items(kept).iter().rev().take(40) {
            let mut states = vec![dfa.start(item.condition, symbols.before(item.span.start))];
            for (_, class) in symbols.symbols(item.span.start) {
                states
                    .iter_mut()
                    .for_each(|state| *state = dfa.next(*state, class));
                states.retain(|&state| state > StateId::HOLDS);
                let candidates = states
                    .first()
                    .map_or(&[][..], |&s| dfa.label(s).candidates());
                states.extend(candidates.iter().map(|candidate| candidate.look_ahead));
            }
            let mut ending = Vec::new();
            if let Some(state) = self.rng.choice(states).filter(|_| endings.len() < 5) {
                self.random_walk(state, &mut ending);
                endings.push(ending);
            }
        }
        endings
            .into_iter()
            .map(|ending| self.valid_part([kept, &ending].concat()))
            .collect()
    }

    /// A small change to `text`: a range, and what takes its place.
    pub fn edit(&mut self, text: &[u8]) -> (Range<usize>, Vec<u8>) {
        let reads_text = self.oracle.reads_text();
        let boundary = |from: usize| {
            let is_boundary = |&at: &usize| !reads_text || !matches!(text[at], 0x80..0xC0);
            (from..text.len()).find(is_boundary).unwrap_or(text.len())
        };
        let start = match self.rng.u8(..12) {
            0 => 0,
            1 => text.len(),
            2 | 3 => {
                let mut line_starts = (self.rng.usize(..=text.len())..text.len()).map(|at| at + 1);
                line_starts.find(|at| text[at - 1] == b'\n').unwrap_or(0)
            }
            _ => boundary(self.rng.usize(..=text.len())),
        };
        let end = boundary(start + self.pick(&[0, 0, 0, 1, 1, 1, 2, 5, 40]));
        let inserted = match self.rng.u8(..8) {
            0..3 => Vec::new(),
            3 => self.pick(STRAY_TEXTS).into(),
            4 => self.any(3),
            5 => self.token_start(),
            _ => {
                let from = boundary(self.rng.usize(..=text.len()));
                text[from..boundary(from + self.rng.usize(1..4))].to_vec()
            }
        };
        (start..end, inserted)
    }

    /// `text` without the bytes that the grammar's source cannot hold.
    pub fn valid_part(&self, text: Vec<u8>) -> Vec<u8> {
        if !self.oracle.reads_text() || str::from_utf8(&text).is_ok() {
            return text;
        }
        text.utf8_chunks().flat_map(|c| c.valid().bytes()).collect()
    }

    fn mutate(&mut self, text: &mut Vec<u8>) {
        let at = self.rng.usize(..=text.len());
        let end = text.len().min(at + self.rng.usize(..3));
        let mut new = Vec::new();
        match self.rng.u8(..7) {
            0 => return text.truncate(at),
            1 => {}
            // The bit that tells a letter's cases apart also pairs `_` with DEL and `[` with `{`.
            2 => new.extend(text[at..end].iter().map(|byte| byte ^ 0x20)),
            3 => new.extend(text[at..end].repeat(self.rng.usize(2..20))),
            4 => new.extend(self.pick(STRAY_TEXTS).bytes()),
            5 => new.push(self.rng.u8(..)),
            _ => {
                let class = ClassId::new(self.rng.usize(..self.ranges.len()));
                self.symbol(class, &mut new);
            }
        }
        text.splice(at..end, new);
    }

    /// Writes the path to the state at `index` in the tree of `condition`.
    fn reach(&mut self, condition: StartId, index: usize, text: &mut Vec<u8>) -> StateId {
        let tree = &self.trees[condition.index()];
        let path = std::iter::successors(Some(index), |&index| tree[index].1);
        let path: Vec<_> = path.map(|index| tree[index].0).collect();
        for pair in path.windows(2).rev() {
            self.step(pair[1], pair[0], text);
        }
        path[0]
    }

    /// Takes random transitions, most often until a state accepts.
    fn random_walk(&mut self, mut state: StateId, text: &mut Vec<u8>) -> StateId {
        for _ in 0..self.rng.usize(..60) {
            let edges = &self.edges[state.index()];
            let label = self.oracle.lexer_dfa().dfa.label(state);
            let may_stop = !label.candidates().is_empty() || state == StateId::HOLDS;
            if edges.is_empty() || may_stop && self.rng.u8(..5) < 3 {
                break;
            }
            let target = edges[self.rng.usize(..edges.len())].0;
            let is_long = target == state && self.rng.u8(..6) == 0;
            for _ in 0..if is_long { self.rng.usize(..36) } else { 1 } {
                self.step(state, target, text);
            }
            state = target;
        }
        state
    }

    fn edge(&self, from: StateId, to: StateId) -> Option<usize> {
        self.edges[from.index()].iter().position(|e| e.0 == to)
    }

    fn step(&mut self, from: StateId, to: StateId, text: &mut Vec<u8>) {
        let edge = self.edge(from, to).expect("the states are neighbours");
        let classes = &self.edges[from.index()][edge].1;
        let class = classes[self.rng.usize(..classes.len())];
        self.symbol(class, text);
    }

    /// Writes a symbol of `class`: mostly a low one, and often one at the end of a range.
    fn symbol(&mut self, class: ClassId, text: &mut Vec<u8>) {
        let ranges = &self.ranges[class.index()];
        let ascii = ranges.partition_point(|range| range.0 < 0x80);
        let is_ascii = ascii > 0 && self.rng.u8(..12) > 0;
        let count = if is_ascii { ascii } else { ranges.len() };
        let (low, high) = ranges[self.rng.usize(..count)];
        let high = if is_ascii { high.min(0x7F) } else { high };
        let symbol = [low, high, self.rng.u32(low..=high)][self.rng.usize(..3)];
        match u8::try_from(symbol) {
            Ok(byte) if !self.oracle.reads_text() => text.push(byte),
            // A byte above 0xFF stands for one that lies in a word character.
            Err(_) if !self.oracle.reads_text() => text.extend("é".bytes()),
            _ => {
                let c = char::from_u32(symbol).unwrap_or('\u{D7FF}');
                text.extend(c.encode_utf8(&mut [0; 4]).bytes());
            }
        }
    }
}
