//! The words that columns are called by. Each list has them in lower case and in the singular, between spaces.

/// The marks of source and target that nobody gives to vertices.
pub(super) const SURE: &str = "source/target source/destination source/dest src/dst src/dest src/tgt src/trg \
    src/target from/to von/nach quelle/ziel origen/destino origem/destino origine/destination";
/// Marks that may also be vertices, or times.
pub(super) const LIKELY: &str = "start/end begin/end tail/head init/term origin/destination origin/dest \
    sender/receiver sender/recipient parent/child follower/followee follower/followed follower/following user/item \
    subject/object ego/alter citing/cited caller/callee caller/receiver regulator/target tf/target bait/prey \
    source/sink row/col row/column orig/dest org/dest pu/do pickup/dropoff departure/return departure/arrival dep/arr \
    winner/loser exporter/importer reporter/partner ligand/receptor payer/payee lender/borrower predator/prey \
    who/whom buyer/seller truster/trustee trustor/trustee rater/ratee pre/post upstream/downstream predecessor/successor";
/// Marks that may tell any two columns apart. Where a table has the third too, they are the start of a series.
pub(super) const WEAK: &str = "1/2/3 0/1/2 a/b/c i/j/k u/v v/w o/d s/t one/two/three first/second/third \
    left/right out/in home/away white/black x/y/z";

pub(super) const PEOPLE: &str = "user uid person people customer client member actor actress author student \
    employee staff patient player reviewer reader listener viewer visitor buyer seller shopper subscriber voter donor \
    participant individual developer contributor teacher instructor doctor physician director driver rider passenger \
    worker character hero account investor inventor legislator senator kunde nutzer benutzer cliente usuario utilisateur";
/// What vertices are. Two of one family may be the same vertices, and two of different families are not.
pub(super) const FAMILIES: [&str; 10] = [
    PEOPLE,
    "item iid product sku asin stock movie film book isbn song track album artist game anime video app recipe joke \
     show comic episode article paper publication document doc page post tweet question patent bill repo repository \
     produkt artikel producto produit",
    "group team club company firm organization organisation org department community board committee project business \
     store shop merchant restaurant vendor supplier school university institution affiliation course subreddit forum \
     channel playlist hospital bank brand edge hyperedge",
    EVENTS,
    "station stop airport city country state region zone location place venue hotel county junction port",
    "gene protein interactor symbol enzyme",
    "drug compound chemical metabolite ingredient",
    "disease symptom phenotype pathway reaction",
    "word term keyword tag hashtag topic genre skill",
    "node vertex vertice",
];
/// What happens once, so that a row may be one of them.
pub(super) const EVENTS: &str = "review rating transaction txn tx trans payment transfer order invoice purchase sale \
    basket receipt trip ride flight call message email event session visit match interaction record line link \
    relationship booking enrollment membership";
/// Vertices of no particular family.
pub(super) const OTHER_THINGS: &str = "name entity address ip host domain url species plant pollinator device machine \
    server job task package module title";
/// What a person is to another.
pub(super) const PERSONAL: &str = "manager boss supervisor report friend follower followee followed following mentor \
    mentee advisor adviser advisee coauthor colleague spouse father mother sibling contact referrer referred referee \
    inviter invitee sender receiver recipient trustor truster trustee rater ratee retweeter mentioned teammate candidate";
/// What anything may be to another of its kind.
pub(super) const RELATIVE: &str = "parent child next previous prev successor predecessor neighbor neighbour partner \
    counterparty counter related similar other opponent linked connected dependency dependent depend prerequisite \
    cited citing reference duplicate copurchased recommended peer adjacent link";
/// What names another row of the same table.
pub(super) const REFERENCES: &str = "parent manager boss supervisor report next previous successor predecessor \
    neighbor neighbour referrer referred mentor";

/// What ends the name of an id.
pub(super) const IDS: &str = "id key code no nr num number index idx uuid guid";
/// What numbers the rows, or names the edges.
pub(super) const ROW_NAMES: &str =
    "id index idx key no nr row rowid rowname rownumber edge edgeid eid suid networkxkey";
pub(super) const TIMES: &str = "time timestamp datetime date day week month year yr hour minute season period epoch \
    unixtime ts t tick timestep step created updated since until when at datum zeit jahr fecha";
/// What is a weight, rather than a number of an unknown name beside it.
pub(super) const PLAIN_WEIGHTS: &str =
    "rating score star amount amt count strength betrag gewicht peso poid";
pub(super) const MEASURES: &str = "weight value cost price fare distance dist length duration capacity volume flow \
    quantity qty total frequency freq size balance degree rank age probability confidence similarity correlation \
    seat ton play";
pub(super) const COORDINATES: &str =
    "lat lon lng long latitude longitude coord coordinate position pos";
pub(super) const CATEGORIES: &str = "type kind relation relationship interaction predicate label description color \
    colour layer status gender sex sign organism taxon currency comment note text";
/// What may follow the word that says what a number is.
pub(super) const UNITS: &str = "s ms ns sec second utc gmt local unix int float double";
/// What programs call a column that has no name, before its number.
pub(super) const UNNAMED: &str = "v x c f col column field var";

/// Whether `word`, or its singular, is in `list`.
pub(super) fn has(list: &str, word: &str) -> bool {
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 1);
    list.split(' ')
        .any(|listed| listed == word || Some(listed) == singular)
}
