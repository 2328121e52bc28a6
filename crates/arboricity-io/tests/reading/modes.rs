//! Whether the two ends are one set of vertices or two.

use fastrand::Rng;

use super::*;

/// `Some` of whether a label at both ends was taken as two vertices, or `None` for a stop that names both flags.
#[track_caller]
fn is_split(text: &str) -> Option<bool> {
    let stop = |error: arboricity_io::Error| {
        let message = error.to_string();
        assert!(
            message.contains("--bipartite") && message.contains("--one-mode"),
            "{message}"
        );
    };
    let loaded = load_with("g", text, &ReadOptions::default()).map_err(stop);
    loaded
        .ok()
        .map(|loaded| loaded.labels.second_side().is_some())
}

fn rows(pairs: impl IntoIterator<Item = [u32; 2]>) -> String {
    pairs
        .into_iter()
        .map(|[u, v]| format!("{u},{v}\n"))
        .collect()
}

/// An id from 1 to `count`, the small ones more often.
fn popular(random: &mut Rng, count: u32) -> u32 {
    1 + (random.f64().powi(3) * f64::from(count)) as u32
}

fn ratings(random: &mut Rng, [users, items]: [u32; 2], count: usize) -> String {
    rows((0..count).map(|_| [random.u32(1..=users), popular(random, items)]))
}

#[test]
fn names_of_different_things_are_two_modes_and_roles_are_one() {
    let table = |header: &str| format!("{header}\n1,1\n1,2\n2,1\n2,2\n3,1\n");
    let different = "userId,movieId user,item InvoiceId,TrackId userid,itemid author_id,paper_id student,course \
        from_user,to_item reviewerID,asin student_id,teacher_id bee_id,flower_id";
    for header in different.split_whitespace() {
        assert_eq!(is_split(&table(header)), Some(true), "{header}");
    }
    let roles = "source,target follower,followed employee,manager user1,user2 sender_id,receiver_id user_id,friend_id \
        id,parent_id account_id,counter_party_account product_id,related_id rater_id,ratee_id O,D V1,V2 node,neighbor";
    for header in roles.split_whitespace() {
        assert_eq!(is_split(&table(header)), Some(false), "{header}");
    }
    assert_eq!(is_split(&table("biene,pflanze")), None);
    assert_eq!(is_split("bee_id,flower_id\n1,2\n2,3\n3,1\n"), None);
    assert_eq!(
        is_split("actor,movie\nEd Wood,Glen\nDepp,Ed Wood\nDepp,Blow\n"),
        Some(true)
    );
}

#[test]
fn sides_that_share_no_label_keep_their_labels() {
    let loaded = load("g", "user,film\nann,Up\nbob,Up\n");
    let sides = loaded.settled.sides.clone().unwrap();
    assert_eq!((&*edges(&loaded), sides.sizes), ("ann-Up bob-Up", [2, 1]));
    assert_eq!(sides.names, Some(["user", "film"].map(String::from)));
}

#[test]
fn flags_overrule_names_and_values() {
    let with = |text, flag| edges(&load_with("g", text, &advised(flag)).unwrap());
    assert_eq!(with("user,item\n1,1\n1,2\n", "--one-mode"), "1-2");
    assert_eq!(
        with("from,to\n1,1\n1,2\n", "--bipartite"),
        "L:1-R:1 L:1-R:2"
    );
    assert!(load_with("g", "1 0 0 1\n0 0 1 0\n", &advised("--one-mode")).is_err());
}

#[test]
fn ratings_without_a_header_are_never_merged() {
    let mut random = Rng::with_seed(1);
    for (sizes, count) in [
        ([943, 1682], 30_000),
        ([1500, 2000], 35_000),
        ([3000, 100], 60_000),
    ] {
        assert_eq!(
            is_split(&ratings(&mut random, sizes, count)),
            Some(true),
            "{sizes:?}"
        );
    }
    for (sizes, count) in [([40, 150], 500), ([2000, 50], 4000), ([30, 3000], 2000)].repeat(10) {
        assert_ne!(
            is_split(&ratings(&mut random, sizes, count)),
            Some(false),
            "{sizes:?}"
        );
    }
}

#[test]
fn graphs_on_one_set_are_neither_split_nor_stopped() {
    let mut random = Rng::with_seed(2);
    for n in [30, 200, 3000].repeat(5) {
        let mut draw = |count: u32, pair: &dyn Fn(&mut Rng, u32) -> [u32; 2]| {
            Vec::from_iter((0..count).map(|at| pair(&mut random, at)))
        };
        let uniform = draw(5 * n, &|random, _| [random.u32(..n), random.u32(..n)]);
        let skewed = draw(5 * n, &|random, _| [popular(random, n), popular(random, n)]);
        let grown = draw(3 * n, &|random, at| {
            [2 + at / 3, popular(random, 1 + at / 3)]
        });
        let tree = draw(n, &|_, at| [at / 4, at + 1]);
        // The start of a sorted listing from both ends.
        let mut start: Vec<[u32; 2]> = skewed
            .iter()
            .flat_map(|&[u, v]| [[u, v], [v, u]])
            .filter(|[u, v]| u != v)
            .collect();
        start.sort_unstable();
        start.dedup();
        start.truncate(start.len() / 2);
        let votes = draw(12 * n, &|random, _| {
            [random.u32(1..=n), popular(random, n / 3)]
        });
        let votes = votes.into_iter().filter(|[u, v]| u != v).collect();
        for (kind, pairs) in [uniform, skewed, grown, tree, start, votes]
            .into_iter()
            .enumerate()
        {
            assert_eq!(is_split(&rows(pairs)), Some(false), "kind {kind} on {n}");
        }
    }
}
