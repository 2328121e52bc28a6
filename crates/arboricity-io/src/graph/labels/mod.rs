//! The names of a graph's vertices.
//!
//! A run of consecutive numbers takes no memory, other numbers 4 bytes each, and words their
//! length plus an index. Whatever the storage, a label is text: `007` is not `7`.

mod collect;
mod key;
mod memo;
mod numbering;
mod piece;
mod words;

use std::borrow::Cow;

use crate::error::quote;
pub(crate) use collect::Collector;
pub(crate) use key::Key;
pub(crate) use memo::Memo;
pub(crate) use numbering::renumber;
pub(crate) use piece::Piece;
pub(crate) use words::Words;

/// What goes before the labels of the two sides of a bipartite graph.
pub(crate) const SIDES: [&str; 2] = ["L:", "R:"];

/// The distinct label of each vertex. Where a file numbers two vertex sets separately, the labels
/// of the first begin with `L:` and those of the second with `R:`.
#[derive(Clone, Debug)]
pub struct Labels {
    left: Names,
    right: Option<Names>,
    /// Whether the two sides go without their prefixes.
    is_bare: bool,
    /// What pictures show instead.
    captions: Option<Box<Words>>,
    /// The type that the labels of the first and of the second side came in, if that was an integer.
    pub types: [Option<Integer>; 2],
}

/// A type of whole numbers in a typed table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub struct Integer {
    pub is_signed: bool,
    pub bytes: usize,
}

/// The labels of one vertex set.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    Range {
        first: u32,
        count: usize,
    },
    /// Ascending.
    Numbers(Vec<u32>),
    /// Valid UTF-8.
    Words(Box<Words>),
    /// The numbers from 1 to `count`, but for the `named` vertices, ascending, which have the `words`.
    Partly {
        count: usize,
        named: Vec<u32>,
        words: Box<Words>,
    },
}

impl Labels {
    /// The labels `first`, `first + 1`, ... for `count` vertices.
    pub fn numbered(first: u32, count: usize) -> Self {
        Self::new(Names::Range { first, count }, None)
    }

    /// These `numbers`, or `None` unless they ascend.
    pub fn from_numbers(numbers: Vec<u32>) -> Option<Self> {
        numbers
            .is_sorted_by(|a, b| a < b)
            .then(|| Self::new(Names::Numbers(numbers), None))
    }

    /// The given labels, or `None` if two are equal or there are too many.
    pub fn from_names<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Option<Self> {
        let mut words = Words::default();
        for (id, name) in (0..).zip(names) {
            words
                .intern(name.as_ref().as_bytes())
                .ok()
                .filter(|&found| found == id)?;
        }
        Some(Self::new(Names::Words(words.into()), None))
    }

    pub(crate) fn new(left: Names, right: Option<Names>) -> Self {
        Self {
            left,
            right,
            is_bare: false,
            captions: None,
            types: [None; 2],
        }
    }

    pub(crate) fn with_second_side(self, right: Names) -> Self {
        Self {
            right: Some(right),
            ..self
        }
    }

    /// The labels of jobs and then those of machines, or of sets and their members.
    pub fn of_members(jobs: Self, machines: Self) -> Self {
        jobs.with_second_side(machines.left).bare()
    }

    /// The labels of jobs and machines, which tables keep in columns of their own and so need no prefixes.
    /// [`find`](Self::find) then looks among the machines.
    pub(crate) fn bare(self) -> Self {
        Self {
            is_bare: true,
            ..self
        }
    }

    /// The same with the prefixes of two sides, for a file that has all vertices in one list.
    pub(crate) fn prefixed(&self) -> Cow<'_, Self> {
        match self.is_bare {
            true => Cow::Owned(Self {
                is_bare: false,
                ..self.clone()
            }),
            false => Cow::Borrowed(self),
        }
    }

    /// Those of some `vertices`, which ascend.
    pub(crate) fn pick(&self, vertices: &[u32]) -> Self {
        let first = self.left.len() as u32;
        let (left, right) = vertices.split_at(vertices.partition_point(|&v| v < first));
        Self {
            left: self.left.pick(left.iter().copied()),
            right: self
                .right
                .as_ref()
                .map(|names| names.pick(right.iter().map(|v| v - first))),
            captions: None,
            ..*self
        }
    }

    /// The type in which a column of `vertices` like this one can be written, if that is an integer.
    #[cfg(feature = "parquet")]
    pub(crate) fn type_of(&self, vertex: u32) -> Option<Integer> {
        match (self.second_side(), self.types) {
            (Some(first), types) => types[usize::from(vertex >= first)].filter(|_| self.is_bare),
            (None, [Some(one), Some(other)]) if one != other => {
                let fits = |own: Integer| own.is_signed || own.bytes < 8;
                (fits(one) && fits(other)).then_some(Integer {
                    is_signed: true,
                    bytes: 8,
                })
            }
            (None, [one, other]) => one.and(other),
        }
    }

    /// The first of the machines or members, or 0 in a graph.
    pub fn first_member(&self) -> u32 {
        self.second_side().filter(|_| self.is_bare).unwrap_or(0)
    }

    /// Adds a caption for each vertex, if there are as many as vertices.
    pub(crate) fn with_captions(mut self, captions: Words) -> Self {
        self.captions = (captions.len() == self.len()).then(|| captions.into());
        self
    }

    /// With the captions of the `old` labels, if those were as many.
    pub(crate) fn with_captions_of(mut self, old: &Self) -> Self {
        self.captions = old.captions.clone().filter(|_| old.len() == self.len());
        self
    }

    /// The one or two vertex sets.
    pub(crate) fn sides(&self) -> impl Iterator<Item = &Names> {
        [&self.left].into_iter().chain(&self.right)
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.left.len() + self.right.as_ref().map_or(0, Names::len)
    }

    /// The first vertex of the second side, if the file numbers two vertex sets separately.
    pub fn second_side(&self) -> Option<u32> {
        self.right.as_ref().map(|_| self.left.len() as u32)
    }

    /// Whether there is no vertex.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every label is a plain decimal number, so that none needs quotes or escapes.
    pub fn is_numeric(&self) -> bool {
        self.right.is_none() && matches!(self.left, Names::Range { .. } | Names::Numbers(_))
    }

    /// The label of `vertex`, which must be below [`len`](Self::len).
    pub fn get(&self, vertex: u32) -> Cow<'_, str> {
        if let (Names::Words(words), None) = (&self.left, &self.right) {
            return String::from_utf8_lossy(words.get(vertex));
        }
        let mut text = Vec::new();
        self.write(vertex, &mut text);
        String::from_utf8_lossy(&text).into_owned().into()
    }

    /// What a picture calls `vertex`: its label, unless the file has both ids and distinct names
    /// for display, as GEXF has.
    pub fn caption(&self, vertex: u32) -> Cow<'_, str> {
        match &self.captions {
            Some(captions) => String::from_utf8_lossy(captions.get(vertex)),
            None => self.get(vertex),
        }
    }

    /// Whether any [`caption`](Self::caption) may differ from its label.
    pub fn has_captions(&self) -> bool {
        self.captions.is_some()
    }

    /// Appends the label of `vertex`, which must be below [`len`](Self::len), as UTF-8.
    #[inline]
    pub fn write(&self, vertex: u32, out: &mut Vec<u8>) {
        let Some(right) = &self.right else {
            return self.left.write(vertex, out);
        };
        let on_right = vertex.checked_sub(self.left.len() as u32);
        if !self.is_bare {
            out.extend_from_slice(SIDES[usize::from(on_right.is_some())].as_bytes());
        }
        match on_right {
            Some(vertex) => right.write(vertex, out),
            None => self.left.write(vertex, out),
        }
    }

    /// The label of `vertex`, if all are kept as numbers.
    #[inline]
    pub(crate) fn number(&self, vertex: u32) -> Option<u32> {
        match (&self.left, &self.right) {
            (Names::Range { first, .. }, None) => Some(first + vertex),
            (Names::Numbers(numbers), None) => Some(numbers[vertex as usize]),
            _ => None,
        }
    }

    /// The vertex with this label.
    pub fn find(&self, label: &str) -> Option<u32> {
        let Some(right) = &self.right else {
            return self.left.find(label);
        };
        match label.strip_prefix(SIDES[0]) {
            _ if self.is_bare => Some(self.left.len() as u32 + right.find(label)?),
            Some(label) => self.left.find(label),
            None => Some(self.left.len() as u32 + right.find(label.strip_prefix(SIDES[1])?)?),
        }
    }

    /// The job or the set with this label, or in a graph the vertex.
    pub fn find_first(&self, label: &str) -> Option<u32> {
        if self.is_bare {
            self.left.find(label)
        } else {
            self.find(label)
        }
    }

    /// The vertex that a user means by a `label`, which needs its prefix only if both sides have it.
    pub fn meant(&self, label: &str) -> Result<u32, String> {
        let sides = SIDES.map(|side| self.find(&[side, label].concat()));
        match (self.find(label), sides) {
            (Some(vertex), _) | (None, [Some(vertex), None] | [None, Some(vertex)]) => Ok(vertex),
            (None, [None, None]) => Err(format!("the graph has no vertex {}", quote(label))),
            _ => Err(format!(
                "both sides have a vertex {}; put L: or R: before it",
                quote(label)
            )),
        }
    }
}

impl Names {
    pub fn words(&self) -> Option<&Words> {
        match self {
            Self::Words(words) => Some(words),
            _ => None,
        }
    }

    fn pick(&self, vertices: impl Iterator<Item = u32>) -> Self {
        match self {
            Self::Range { first, .. } => Self::Numbers(vertices.map(|v| first + v).collect()),
            Self::Numbers(numbers) => {
                Self::Numbers(vertices.map(|v| numbers[v as usize]).collect())
            }
            _ => {
                let (mut words, mut text) = (Words::default(), Vec::new());
                for vertex in vertices {
                    text.clear();
                    self.write(vertex, &mut text);
                    words.intern(&text).expect("they are fewer than before");
                }
                Self::Words(words.into())
            }
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Range { count, .. } | Self::Partly { count, .. } => *count,
            Self::Numbers(numbers) => numbers.len(),
            Self::Words(words) => words.len(),
        }
    }

    #[inline]
    fn write(&self, vertex: u32, out: &mut Vec<u8>) {
        let number = match self {
            Self::Range { first, .. } => first + vertex,
            Self::Numbers(numbers) => numbers[vertex as usize],
            Self::Words(words) => return out.extend_from_slice(words.get(vertex)),
            Self::Partly { named, words, .. } => match named.binary_search(&vertex) {
                Ok(at) => return out.extend_from_slice(words.get(at as u32)),
                Err(_) => vertex + 1,
            },
        };
        out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    }

    fn find(&self, label: &str) -> Option<u32> {
        let number = || plain_number(label.as_bytes());
        match self {
            Self::Range { first, count } => number()?
                .checked_sub(*first)
                .filter(|&v| (v as usize) < *count),
            Self::Numbers(numbers) => numbers.binary_search(&number()?).ok().map(|v| v as u32),
            Self::Words(words) => words.find(label.as_bytes()),
            Self::Partly {
                count,
                named,
                words,
            } => match words.find(label.as_bytes()) {
                Some(at) => Some(named[at as usize]),
                None => number()?
                    .checked_sub(1)
                    .filter(|v| (*v as usize) < *count && named.binary_search(v).is_err()),
            },
        }
    }
}

/// The value of a run of digits.
#[inline]
pub(crate) fn number(text: &[u8]) -> Option<u64> {
    let push = |value: u64, byte: &u8| {
        value
            .checked_mul(10)?
            .checked_add(u64::from(byte.is_ascii_digit().then(|| byte - b'0')?))
    };
    text.iter().try_fold(0, push).filter(|_| !text.is_empty())
}

/// The 32-bit number that prints as exactly `text`, which rules out signs and leading zeros.
#[inline]
pub(crate) fn plain_number(text: &[u8]) -> Option<u32> {
    if matches!(text, [b'0', _, ..]) {
        None
    } else {
        number(text)?.try_into().ok()
    }
}
