//! What the names of columns say: which two are the ends of an edge, and which are no end at all.

use foldhash::HashMap;

use super::profile::MAX_COLUMNS;

/// How surely two names that differ in one mark are those of the ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Nobody has vertices of these names.
    Sure,
    /// They may also be vertices, or times.
    Likely,
    /// They may tell any two columns apart.
    Weak,
}

/// The marks of source and target.
const SURE: &str = "source/target source/destination source/dest src/dst src/dest src/tgt src/trg src/target from/to";
const LIKELY: &str = "start/end tail/head origin/destination origin/dest sender/receiver sender/recipient \
    parent/child follower/followee follower/followed user/item subject/object ego/alter citing/cited \
    caller/callee regulator/target tf/target bait/prey source/sink row/col row/column \
    orig/dest pu/do pickup/dropoff departure/return departure/arrival winner/loser exporter/importer ligand/receptor";
/// A third mark, where a table has that too, makes the first two the start of a series.
const WEAK: &str = "1/2/3 0/1/2 a/b/c i/j/k u/v one/two/three first/second/third left/right out/in home/away x/y/z";

/// What vertices are called.
const VERTICES: &str = "id node nodes vertex name user person actor author gene protein interactor participant \
    symbol entity item movie drug disease team player character word term page paper station airport city \
    country member friend account address species employee";
/// What is said about an edge, or about its end, and is no end itself.
const DETAILS: &str = "time timestamp datetime date day month year duration weight value score count cost rating \
    amount distance length type kind relation relationship interaction predicate label description color colour age layer";
/// What else comes in pairs.
const PAIRED: &str = "at lat lon lng long latitude longitude port degree position pos x y organism";
/// What numbers the rows, or names the edges.
const ROW_NAMES: &str =
    "id index idx key no nr n x row rowid rowname rownames edge edgeid eid suid interactionid";
/// What names another row of the same table.
const REFERENCES: &str =
    "parent manager boss supervisor reports next previous successor predecessor neighbor neighbour";
/// What programs call a column that has no name, before its number.
const UNNAMED: &str = "v x c f col column field var";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A column's name as words in lower case: `FromNodeId`, `node_1` and `:START_ID(Person)` have three,
/// two and two.
#[derive(Clone, Debug, Default)]
pub(super) struct Name(Vec<String>);

impl Name {
    pub fn new(name: &str) -> Self {
        let name = id_space(name).map_or(name, |(name, _)| name);
        let (mut words, mut last) = (Vec::<String>::new(), ' ');
        let mut chars = name.chars().take(100).peekable();
        while let Some(c) = chars.next() {
            // A capital begins a word after a small letter, and in `PULocation` before one.
            let is_new = c.is_uppercase()
                && (last.is_lowercase()
                    || chars
                        .peek()
                        .is_some_and(|next| next.is_lowercase() && *next != 's'));
            let goes_on = last.is_alphanumeric() && last.is_numeric() == c.is_numeric() && !is_new;
            match words.last_mut() {
                _ if !c.is_alphanumeric() => {}
                Some(word) if goes_on => word.extend(c.to_lowercase()),
                _ => words.push(c.to_lowercase().collect()),
            }
            last = c;
        }
        Self(words)
    }

    pub fn joined(&self) -> String {
        self.0.concat()
    }

    fn has_word_of(&self, list: &str) -> bool {
        self.0.iter().any(|word| has(list, word))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_vertex(&self) -> bool {
        self.has_word_of(VERTICES)
    }

    /// Whether it ends in a word such as `time` or `weight`.
    pub fn is_detail(&self) -> bool {
        self.0.last().is_some_and(|word| has(DETAILS, word)) || self.joined() == "layerid"
    }

    pub fn is_known(&self) -> bool {
        self.is_vertex()
            || self.is_detail()
            || self.is_row_name()
            || self.is_reference()
            || self.joined() == "t"
    }

    /// Whether it is what pandas and R call an index, having read it back or not.
    pub fn is_index(&self) -> bool {
        matches!(self.joined().as_str(), "" | "unnamed0" | "indexlevel0")
    }

    pub fn is_row_name(&self) -> bool {
        let joined = self.joined();
        self.is_index() || has(ROW_NAMES, &joined) || joined.ends_with("interactionid")
    }

    pub fn is_reference(&self) -> bool {
        self.has_word_of(REFERENCES)
    }

    /// Each way to see `mark` in the name: what stands before it, and what after.
    fn around(&self, mark: &str, may_be_glued: bool) -> Vec<[Self; 2]> {
        let mut ways = Vec::new();
        for (at, word) in self.0.iter().enumerate() {
            let [before, after] = [&self.0[..at], &self.0[at + 1..]];
            let rest = |rest: Option<&str>| {
                rest.filter(|rest| may_be_glued || has(VERTICES, rest))
                    .map(str::to_owned)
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
}

/// Neo4j's `:START_ID(Person)` as the name proper and the space that its ids count in.
pub(super) fn id_space(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(')')?
        .split_once('(')
        .filter(|(name, _)| name.ends_with("_ID"))
}

/// Whether the names are a program's own, such as R's `V1`, `V2`, `V3`, and if so their common stem.
pub(crate) fn unnamed_stem(names: &[impl AsRef<str>]) -> Option<String> {
    let names: Vec<Name> = names.iter().map(|name| Name::new(name.as_ref())).collect();
    let stem = names.first()?.0.first().filter(|stem| has(UNNAMED, stem))?;
    let numbers = names.iter().map(|name| match &name.0[..] {
        [own, number] if own == stem => number.as_str(),
        _ => "",
    });
    super::profile::counts_up(numbers).then(|| stem.clone())
}

/// Two columns whose names differ in one mark.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub ends: [usize; 2],
    pub strength: Strength,
    /// What the names have in common.
    pub stem: Name,
}

impl Pair {
    /// The smaller, the likelier the ends.
    pub fn rank(&self) -> (Strength, u8) {
        let is_plain = self
            .stem
            .0
            .iter()
            .all(|word| has("id node vertex nodeid", word));
        let by_stem = match self.strength {
            Strength::Weak => u8::from(!self.stem.is_vertex()) + u8::from(!is_plain),
            _ => u8::from(!self.stem.is_empty()) + u8::from(!is_plain),
        };
        (self.strength, by_stem)
    }
}

/// The pairs among `names` that may be the ends, the likeliest first and else from left to right.
pub(super) fn pairs(names: &[Name]) -> Vec<Pair> {
    let names = &names[..names.len().min(MAX_COLUMNS)];
    let place: HashMap<String, usize> = names
        .iter()
        .map(Name::joined)
        .zip(0..names.len())
        .rev()
        .collect();
    let mut pairs = Vec::new();
    for (strength, list) in [
        (Strength::Sure, SURE),
        (Strength::Likely, LIKELY),
        (Strength::Weak, WEAK),
    ] {
        for marks in list
            .split(' ')
            .map(|marks| marks.split('/').collect::<Vec<_>>())
        {
            for (source, name) in names.iter().enumerate() {
                for [before, after] in name.around(marks[0], strength == Strength::Sure) {
                    let with = |mark: &str| {
                        place.get(&format!("{}{mark}{}", before.joined(), after.joined()))
                    };
                    let is_series = marks.get(2).is_some_and(|third| with(third).is_some())
                        || marks[0] == "1" && with("0").is_some();
                    let target = with(marks[1]).copied().filter(|_| !is_series);
                    let stem = Name([before.0, after.0].concat());
                    let is_number = stem.is_empty() && marks[0].starts_with(char::is_numeric);
                    if let Some(target) = target
                        .filter(|_| !is_number && !stem.is_detail() && !stem.has_word_of(PAIRED))
                    {
                        pairs.push(Pair {
                            ends: [source, target],
                            strength,
                            stem,
                        });
                    }
                }
            }
        }
    }
    if pairs.is_empty() {
        pairs.extend(uneven_pair(names).or_else(|| twin_pair(names)));
    }
    pairs.sort_by_key(|pair| (pair.rank(), pair.ends[0].min(pair.ends[1])));
    pairs
}

/// The only two names with sure marks, where they differ in more: `from_user` and `to_id`.
fn uneven_pair(names: &[Name]) -> Option<Pair> {
    let only = |mark: &str| {
        let is_end =
            |name: &Name| name.has_word_of(mark) && !name.is_detail() && !name.has_word_of(PAIRED);
        let mut marked = (0..names.len()).filter(|&column| is_end(&names[column]));
        marked.next().filter(|_| marked.next().is_none())
    };
    SURE.split(' ').find_map(|marks| {
        let (source, target) = marks.split_once('/')?;
        let ends = [only(source)?, only(target)?];
        (ends[0] != ends[1]).then(|| Pair {
            ends,
            strength: Strength::Weak,
            stem: Name::default(),
        })
    })
}

/// Two columns of one name, as in `layerID nodeID nodeID`.
fn twin_pair(names: &[Name]) -> Option<Pair> {
    let source = names
        .windows(2)
        .position(|pair| pair[0].is_vertex() && pair[0].0 == pair[1].0)?;
    Some(Pair {
        ends: [source, source + 1],
        strength: Strength::Weak,
        stem: names[source].clone(),
    })
}
