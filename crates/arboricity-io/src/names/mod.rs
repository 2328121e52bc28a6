//! What the names of columns and attributes say: what each holds, which two are the ends of an edge, and whether
//! those are vertices of one kind.

mod pairs;
mod words;

pub(crate) use pairs::{Pair, Strength, pairs};
use words::*;

/// What a column holds, by its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// The index of pandas and R.
    Index,
    /// The name of a row, unless its values repeat.
    Key,
    /// Something that may be a vertex.
    Thing,
    Time,
    Measure,
    Coordinate,
    Category,
    Unknown,
}

/// What is known about the two ends of a table's edges before their values are looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Kinship {
    /// They are roles of one kind of vertex, or the file says that they are.
    Same,
    /// They have no names, or none that tell.
    #[default]
    Open,
    /// Their names differ, and are not known.
    Unlike,
    /// They are ids of things that are mostly numbered apart, such as students and teachers.
    Apart,
    /// They are things of two families, such as users and films.
    Different,
    /// The file says that they are numbered apart.
    Stated,
}

/// A name as words in lower case: `FromNodeId`, `node_1` and `:START_ID(Person)` have three, two and two.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Name(Vec<String>);

impl Name {
    pub fn new(name: &str) -> Self {
        let name = id_space(name).map_or(name, |(name, _)| name);
        let (mut words, mut last) = (Vec::<String>::new(), ' ');
        let mut chars = name.chars().take(100).peekable();
        while let Some(c) = chars.next() {
            // A capital begins a word after a small letter, and in `PULocation` before one.
            let is_small = |next: &char| next.is_lowercase() && *next != 's';
            let is_new =
                c.is_uppercase() && (last.is_lowercase() || chars.peek().is_some_and(is_small));
            let goes_on = last.is_alphanumeric() && last.is_numeric() == c.is_numeric() && !is_new;
            match words.last_mut() {
                _ if !c.is_alphanumeric() => {}
                Some(word) if goes_on => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
            last = c;
        }
        let unglued = words.into_iter().flat_map(|word| {
            let cut = |end: &str| {
                Some([word.strip_suffix(end).filter(|rest| is_thing(rest))?, end].map(String::from))
            };
            let parts = ["id", "key", "name"].into_iter().find_map(cut);
            parts.map_or_else(|| vec![word.clone()], Vec::from)
        });
        Self(unglued.collect())
    }

    pub fn joined(&self) -> String {
        self.0.concat()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn has_word_of(&self, list: &str) -> bool {
        self.0.iter().any(|word| has(list, word))
    }

    /// The last word that is no unit and no number, which says what the others are about.
    fn head(&self) -> &str {
        let is_head = |word: &&String| !has(UNITS, word) && !word.starts_with(char::is_numeric);
        self.0.iter().rfind(is_head).map_or("", String::as_str)
    }

    /// Whether it is the id of something, as `userId` and `stock_code` are.
    pub fn is_id(&self) -> bool {
        self.0.len() > 1 && has(IDS, self.head()) || matches!(self.head(), "uid" | "iid")
    }

    /// Whether it is the id of a payment, a review or the like.
    pub fn is_event(&self) -> bool {
        self.is_id() && has(EVENTS, &self.0[self.0.len().saturating_sub(2)])
    }

    pub fn is_reference(&self) -> bool {
        self.has_word_of(REFERENCES)
    }

    pub fn role(&self) -> Role {
        let (joined, head) = (self.joined(), self.head());
        let is_about_thing = self.0.iter().any(|word| is_thing(word));
        match () {
            () if matches!(&*joined, "" | "unnamed0" | "indexlevel0") => Role::Index,
            () if has(ROW_NAMES, &joined) => Role::Key,
            () if self.is_id()
                && [TIMES, CATEGORIES].iter().any(|list| has(list, &self.0[0]))
                && !is_about_thing =>
            {
                Role::Category
            }
            () if self.is_id() || head == "description" && is_about_thing => Role::Thing,
            // `times` counts, and `num_users` does too.
            () if joined == "times" || head != self.0[0] && has("n num number", &self.0[0]) => {
                Role::Measure
            }
            () if has(TIMES, head) || self.has_word_of("timestamp datetime date created") => {
                Role::Time
            }
            () if has(MEASURES, head) || has(PLAIN_WEIGHTS, head) => Role::Measure,
            () if has(COORDINATES, head) => Role::Coordinate,
            () if has(CATEGORIES, head) => Role::Category,
            () if self.has_word_of("weight amount amt score rating count cost price distance") => {
                Role::Measure
            }
            () if is_about_thing || self.has_word_of(RELATIVE) => Role::Thing,
            () => Role::Unknown,
        }
    }

    pub fn is_known(&self) -> bool {
        self.role() != Role::Unknown
    }

    /// How plainly it names the weights: the smaller, the plainer. From 3 on, only one measure may be there.
    pub fn weight_rank(&self) -> u8 {
        match &*self.joined() {
            "weight" => 0,
            "value" => 1,
            "combinedscore" | "edgeweight" | "weights" => 2,
            _ if self.has_word_of("weight") || self.has_word_of(PLAIN_WEIGHTS) => 3,
            _ => 4,
        }
    }

    /// The words that say what kind of vertex it is, each with its family.
    fn things(&self) -> impl DoubleEndedIterator<Item = (&str, usize)> {
        let family = |word: &str| FAMILIES.iter().position(|family| has(family, word));
        let words = self.0.iter();
        words.filter_map(move |word| Some((word.trim_end_matches('s'), family(word)?)))
    }
}

fn is_thing(word: &str) -> bool {
    FAMILIES
        .iter()
        .chain(&[OTHER_THINGS, PERSONAL])
        .any(|list| has(list, word))
}

impl Kinship {
    /// What the `names` of the two ends say.
    pub fn of(names: [&str; 2]) -> Self {
        if matches!(names.map(id_space), [Some((_, from)), Some((_, to))] if from != to) {
            return Self::Stated;
        }
        let both = names.map(Name::new);
        let ([a, b], any) = (&both, |list| both.iter().any(|name| name.has_word_of(list)));
        let is_word = |name: &Name| name.0.first().is_some_and(|word| word.chars().count() > 2);
        let pair = pairs(&both).into_iter().next();
        let families = a.things().next_back().zip(b.things().next_back());
        let is_person = |name: &Name| name.things().all(|(_, family)| FAMILIES[family] == PEOPLE);
        match families {
            _ if unnamed_stem(&names).is_some() || a.joined() == "row" => Self::Open,
            Some(((one, _), (other, _))) if one == other => Self::Same,
            Some(((_, one), (_, other))) if one != other && !any(RELATIVE) => Self::Different,
            _ if any(RELATIVE) || any(PERSONAL) && both.iter().all(is_person) => Self::Same,
            _ if pair
                .as_ref()
                .is_some_and(|pair| pair.strength < Strength::Weak || !pair.stem.is_empty()) =>
            {
                Self::Same
            }
            _ if a == b => Self::Same,
            _ if pair.is_some() || any("source target from to src dst") => Self::Open,
            // `endorser` and `endorsee`
            None if a
                .joined()
                .get(..5)
                .is_some_and(|stem| b.joined().starts_with(stem)) =>
            {
                Self::Open
            }
            _ if families.is_some() || a.is_id() && b.is_id() => Self::Apart,
            _ if both.iter().all(is_word) => Self::Unlike,
            _ => Self::Open,
        }
    }
}

/// Neo4j's `:START_ID(Person)` as the name proper and the space that its ids count in.
fn id_space(name: &str) -> Option<(&str, &str)> {
    let parts = name.strip_suffix(')')?.split_once('(');
    parts.filter(|(name, _)| name.ends_with("_ID"))
}

/// Whether the names are a program's own, such as R's `V1`, `V2`, `V3`, and if so their common stem.
pub(crate) fn unnamed_stem(names: &[impl AsRef<str>]) -> Option<String> {
    let names: Vec<Name> = names.iter().map(|name| Name::new(name.as_ref())).collect();
    let stem = names.first()?.0.first().filter(|stem| has(UNNAMED, stem))?;
    let numbers = names.iter().map(|name| match &name.0[..] {
        [own, number] if own == stem => number.as_str(),
        _ => "",
    });
    counts_up(numbers).then(|| stem.clone())
}

/// Whether `fields` are 0, 1, 2, ... or 1, 2, 3, ...
pub(crate) fn counts_up(fields: impl IntoIterator<Item = impl AsRef<[u8]>>) -> bool {
    let mut numbers = fields
        .into_iter()
        .map(|field| crate::graph::labels::number(field.as_ref()));
    let first = numbers.next().flatten().filter(|&first| first <= 1);
    first.is_some_and(|first| {
        numbers
            .zip(first + 1..)
            .all(|(found, next)| found == Some(next))
    })
}
