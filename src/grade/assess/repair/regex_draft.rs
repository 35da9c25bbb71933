//! A draft of a regex as a position automaton. Thousands are built for one answer, so this goes
//! from the line to the automaton in one pass, with no recursion and no allocation.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use super::letters::Letters;
use super::line::is_postfix;
use super::target::Recogniser;
use crate::limits;

// One position is the start.
const _: () = assert!(limits::REPAIRED_POSITIONS + 1 == u128::BITS as usize);

/// A set of positions. Most regexes need only the smaller type, which is twice as fast.
pub(super) trait Positions:
    Copy + Default + Eq + BitAnd<Output = Self> + BitOr<Output = Self> + BitOrAssign + Into<u128>
{
    /// `None` if there is no room for it.
    fn only(position: usize) -> Option<Self>;

    fn take_lowest(&mut self) -> Option<usize>;
}

macro_rules! positions_in {
    ($word:ty) => {
        impl Positions for $word {
            #[inline]
            fn only(position: usize) -> Option<Self> {
                Self::checked_shl(1, position as u32)
            }

            #[inline]
            fn take_lowest(&mut self) -> Option<usize> {
                let lowest = (*self != 0).then(|| self.trailing_zeros() as usize)?;
                *self &= *self - 1;
                Some(lowest)
            }
        }
    };
}
positions_in!(u64);
positions_in!(u128);

/// The positions with which the words of a part begin and end.
#[derive(Clone, Copy, Default)]
struct Ends<P> {
    is_nullable: bool,
    first: P,
    last: P,
}

/// What has been read of one pair of parentheses.
#[derive(Clone, Copy)]
struct Group<P> {
    alternatives: Ends<P>,
    factors: Ends<P>,
}

pub(super) struct Candidate<P> {
    /// Position 0 is the start.
    follow: [P; 128],
    accepting: P,
    /// Without the start.
    position_count: usize,
    /// The positions that read each column.
    pub(super) positions: Vec<P>,
    columns_by_code: Vec<(u8, Vec<usize>)>,
    /// The groups around the one that is being read.
    open: Vec<Group<P>>,
    by_code: [P; 128],
}

impl<P: Positions> Ends<P> {
    fn epsilon() -> Self {
        Self { is_nullable: true, ..Self::default() }
    }
}

impl<P: Positions> Group<P> {
    fn new() -> Self {
        Self { alternatives: Ends::default(), factors: Ends::epsilon() }
    }

    fn closed(self) -> Ends<P> {
        let Self { alternatives, factors } = self;
        Ends {
            is_nullable: alternatives.is_nullable | factors.is_nullable,
            first: alternatives.first | factors.first,
            last: alternatives.last | factors.last,
        }
    }
}

impl<P: Positions> Candidate<P> {
    pub(super) fn new(letters: &Letters) -> Self {
        Self {
            follow: [P::default(); _],
            accepting: P::default(),
            position_count: 0,
            positions: vec![P::default(); letters.columns.len()],
            columns_by_code: letters.columns_by_code(),
            open: Vec::new(),
            by_code: [P::default(); _],
        }
    }

    /// `None` if the line is no regex, as after some edits, or is too large.
    pub(super) fn load(&mut self, line: &[u8]) -> Option<()> {
        let whole = self.read(line);
        self.positions.fill(P::default());
        for (code, columns) in &self.columns_by_code {
            let positions = std::mem::take(&mut self.by_code[usize::from(*code) % 128]);
            columns.iter().for_each(|&column| self.positions[column] |= positions);
        }
        let whole = whole?;
        self.follow[0] = whole.first;
        self.accepting = if whole.is_nullable { whole.last | self.start() } else { whole.last };
        Some(())
    }

    fn read(&mut self, mut line: &[u8]) -> Option<Ends<P>> {
        self.open.clear();
        let (mut group, mut count, mut has_factor) = (Group::new(), 0, false);
        while let [byte, rest @ ..] = line {
            line = rest;
            let mut atom = match *byte {
                b'(' => {
                    self.open.push(std::mem::replace(&mut group, Group::new()));
                    has_factor = false;
                    continue;
                }
                b'|' if has_factor => {
                    group = Group { alternatives: group.closed(), ..Group::new() };
                    has_factor = false;
                    continue;
                }
                b')' if has_factor => std::mem::replace(&mut group, self.open.pop()?).closed(),
                b'|' | b')' | b'*' | b'+' | b'?' => return None,
                b'!' => Ends::epsilon(),
                code => {
                    count += 1;
                    let position = P::only(count)?;
                    self.follow[count % 128] = P::default();
                    self.by_code[usize::from(code) % 128] |= position;
                    Ends { is_nullable: false, first: position, last: position }
                }
            };
            if let [sign, rest @ ..] = line
                && is_postfix(*sign)
            {
                line = rest;
                if *sign != b'?' {
                    self.connect(atom.last, atom.first);
                }
                atom.is_nullable |= *sign != b'+';
            }
            group.factors = self.concat(group.factors, atom);
            has_factor = true;
        }
        self.position_count = count;
        (has_factor && self.open.is_empty()).then(|| group.closed())
    }

    #[inline]
    fn concat(&mut self, left: Ends<P>, right: Ends<P>) -> Ends<P> {
        self.connect(left.last, right.first);
        Ends {
            is_nullable: left.is_nullable & right.is_nullable,
            first: left.first | if left.is_nullable { right.first } else { P::default() },
            last: right.last | if right.is_nullable { left.last } else { P::default() },
        }
    }

    #[inline]
    fn connect(&mut self, mut before: P, after: P) {
        while let Some(position) = before.take_lowest() {
            self.follow[position % 128] |= after;
        }
    }

    pub(super) fn position_count(&self) -> usize {
        self.position_count
    }

    /// As `followers`, for sets of the first `4 * TABLES` positions after the start. It looks them
    /// up four at a time, and has no branch.
    #[inline]
    pub(super) fn followers_by_table<const TABLES: usize>(
        &self,
    ) -> impl Fn(P) -> P + use<P, TABLES> {
        let tables: [[P; 16]; TABLES] = std::array::from_fn(|table| {
            let mut unions = [P::default(); 16];
            for set in 1..16_usize {
                let lowest = 1 + 4 * table + set.trailing_zeros() as usize;
                unions[set] = unions[set & (set - 1)] | self.follow[lowest];
            }
            unions
        });
        move |set| {
            let bits = (set.into() >> 1) as usize;
            (0..TABLES).fold(P::default(), |all, at| all | tables[at][bits >> (4 * at) & 15])
        }
    }

    #[inline]
    pub(super) fn followers(&self, mut set: P) -> P {
        let mut all = P::default();
        while let Some(position) = set.take_lowest() {
            all |= self.follow[position % 128];
        }
        all
    }
}

impl<P: Positions> Recogniser for Candidate<P> {
    type Set = P;

    fn start(&self) -> P {
        P::only(0).unwrap_or_default()
    }

    #[inline]
    fn step(&self, set: P, column: usize) -> P {
        self.followers(set) & self.positions[column]
    }

    fn accepts(&self, set: P) -> bool {
        set & self.accepting != P::default()
    }
}
