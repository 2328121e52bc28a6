//! Two names that differ in one mark, as `from_user` and `to_user` do, are those of an edge's ends.

use foldhash::HashMap;

use super::words::{LIKELY, SURE, WEAK, has};
use super::{Name, Role, is_thing};

/// How surely the marks are those of the ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    Sure,
    Likely,
    Weak,
}

/// Two columns whose names differ in one mark.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub ends: [usize; 2],
    pub strength: Strength,
    /// What the names have in common.
    pub stem: Name,
}

impl Pair {
    /// Whether the names leave no doubt that they are about vertices.
    pub fn is_strong(&self) -> bool {
        self.strength < Strength::Weak || self.is_about_vertices()
    }

    fn is_about_vertices(&self) -> bool {
        matches!(self.stem.role(), Role::Thing | Role::Key)
    }

    /// The smaller, the likelier the ends.
    pub fn rank(&self) -> (Strength, u8) {
        let is_plain = self.stem.0.iter().all(|word| has("id node vertex", word));
        let is_bare = match self.strength {
            Strength::Weak => self.is_about_vertices(),
            _ => self.stem.is_empty(),
        };
        (self.strength, u8::from(!is_bare) + u8::from(!is_plain))
    }
}

impl Name {
    /// Each way to see `mark` in the name: what stands before it, and what after.
    fn around(&self, mark: &str, may_be_glued: bool) -> Vec<[Self; 2]> {
        let mut ways = Vec::new();
        for (at, word) in self.0.iter().enumerate() {
            let [before, after] = [&self.0[..at], &self.0[at + 1..]];
            let rest = |rest: Option<&str>| {
                let rest = rest.filter(|&rest| may_be_glued || rest == "id" || is_thing(rest));
                rest.map(str::to_owned)
            };
            if word == mark {
                ways.push([Self(before.into()), Self(after.into())]);
            } else if let Some(rest) = rest(word.strip_prefix(mark)) {
                ways.push([Self(before.into()), Self([&[rest], after].concat())]);
            } else if let Some(rest) = rest(word.strip_suffix(mark)) {
                ways.push([Self([before, &[rest]].concat()), Self(after.into())]);
            }
        }
        ways
    }

    /// Whether it says something about an edge or its end, and is no end itself.
    fn is_detail(&self) -> bool {
        let is_other = matches!(
            self.role(),
            Role::Time | Role::Measure | Role::Coordinate | Role::Category
        );
        is_other || has("port x y", self.head())
    }
}

/// The pairs among `names` that may be the ends, the likeliest first and else from left to right.
pub(crate) fn pairs(names: &[Name]) -> Vec<Pair> {
    let places = names.iter().map(Name::joined).zip(0..names.len());
    let (place, mut pairs): (HashMap<String, usize>, _) = (places.rev().collect(), Vec::new());
    let lists = [
        (Strength::Sure, SURE),
        (Strength::Likely, LIKELY),
        (Strength::Weak, WEAK),
    ];
    for (strength, marks) in lists
        .iter()
        .flat_map(|&(own, list)| list.split(' ').map(move |marks| (own, marks)))
    {
        let marks: Vec<&str> = marks.split('/').collect();
        for (source, name) in names.iter().enumerate() {
            for [before, after] in name.around(marks[0], strength == Strength::Sure) {
                let with =
                    |mark: &str| place.get(&[&before.joined(), mark, &after.joined()].concat());
                let is_series = marks.get(2).is_some_and(|third| with(third).is_some())
                    || marks[0] == "1" && with("0").is_some();
                let target = with(marks[1]).copied().filter(|_| !is_series);
                let stem = Name([before.0, after.0].concat());
                let is_number = stem.is_empty() && marks[0].starts_with(char::is_numeric);
                if let Some(target) = target.filter(|_| !is_number && !stem.is_detail()) {
                    pairs.push(Pair {
                        ends: [source, target],
                        strength,
                        stem,
                    });
                }
            }
        }
    }
    if pairs.is_empty() {
        pairs.extend(uneven(names).or_else(|| twins(names)));
    }
    pairs.sort_by_key(|pair| (pair.rank(), pair.ends[0].min(pair.ends[1])));
    pairs
}

/// The only two names with sure marks, where they differ in more: `from_user` and `to_id`.
fn uneven(names: &[Name]) -> Option<Pair> {
    let only = |mark: &str| {
        let is_end =
            |&column: &usize| names[column].has_word_of(mark) && !names[column].is_detail();
        let mut marked = (0..names.len()).filter(is_end);
        marked.next().filter(|_| marked.next().is_none())
    };
    SURE.split(' ').find_map(|marks| {
        let (source, target) = marks.split_once('/')?;
        let (ends, stem) = ([only(source)?, only(target)?], Name::new("id"));
        (ends[0] != ends[1]).then_some(Pair {
            ends,
            strength: Strength::Weak,
            stem,
        })
    })
}

/// Two columns of one name, as in `layerID nodeID nodeID`.
fn twins(names: &[Name]) -> Option<Pair> {
    let is_twin = |pair: &[Name]| pair[0].role() == Role::Thing && pair[0] == pair[1];
    let source = names.windows(2).position(is_twin)?;
    let (ends, stem) = ([source, source + 1], names[source].clone());
    Some(Pair {
        ends,
        strength: Strength::Weak,
        stem,
    })
}
