//! Rings of accounts that review the same few products, and hide behind reviews of popular ones.
//!
//! It plants three such rings among honest reviews, and counts the accounts that each method finds in its first groups.
//! Run it with `cargo run --release -p arboricity --example planted_rings`.

mod greedy;

use arboricity::{Control, Graph, Grouping, Repeats, Result, groups};

const ACCOUNTS: u32 = 20_000;
const PRODUCTS: u32 = 4000;
const HONEST_REVIEWS: usize = 150_000;
/// A ring has so many accounts and products. The first accounts and the last products are in the rings.
const RING: [u32; 2] = [60, 20];
/// The chance that an account reviews a product of its ring, for each of the rings.
const CHANCES: [f64; 3] = [0.8, 0.7, 0.6];
/// The reviews of popular products by each such account.
const CAMOUFLAGE: usize = 6;
const PLANTED: u32 = CHANCES.len() as u32 * RING[0];

fn reviews() -> Result<Graph> {
    let mut rng = fastrand::Rng::with_seed(1);
    // A few accounts write many of the reviews, and a few products get most of them.
    let mut skewed = |count: u32, power| (rng.f64().powi(power) * f64::from(count)) as u32;
    let mut honest = |_| (ACCOUNTS - 1 - skewed(ACCOUNTS, 2), skewed(PRODUCTS, 6));
    let mut all = Vec::from_iter((0..HONEST_REVIEWS).map(&mut honest));
    for account in 0..PLANTED {
        all.extend((0..CAMOUFLAGE).map(|at| (account, honest(at).1)));
    }
    for account in 0..PLANTED {
        let ring = account / RING[0];
        let products = (0..RING[1]).map(|at| PRODUCTS - 1 - ring * RING[1] - at);
        let chosen = products.filter(|_| rng.f64() < CHANCES[ring as usize]);
        all.extend(chosen.map(|product| (account, product)));
    }
    let pairs = all.into_iter().map(|(u, v)| (u, ACCOUNTS + v));
    Graph::from_pairs(pairs, Repeats::Merge)
}

/// How many planted accounts, and how many honest ones, are in the first groups of the exact method and of the greedy one.
fn accused(graph: &Graph, is_discounted: bool) -> Result<[[usize; 2]; 2]> {
    let (n, top) = (graph.vertex_count(), CHANCES.len());
    let grouping = Grouping {
        is_discounted,
        ..Grouping::default()
    };
    let answer = groups(graph, top as u32, grouping, &Control::new())?;
    let exact = answer.groups().iter().flat_map(|own| own.vertices.clone());

    let mut degrees = vec![0.0f64; n];
    for &[_, product] in graph.edges() {
        degrees[product as usize] += 1.0;
    }
    let weighed = |&ends: &[u32; 2]| match is_discounted {
        true => (ends, (1e9 / (5.0 + degrees[ends[1] as usize]).ln()) as u64),
        false => (ends, 1),
    };
    let peeled = greedy::groups(n, graph.edges().iter().map(weighed).collect(), top);
    let count = |all: Vec<u32>| {
        [0..PLANTED, PLANTED..ACCOUNTS].map(|kind| all.iter().filter(|v| kind.contains(v)).count())
    };
    Ok([
        exact.collect(),
        peeled.into_iter().flat_map(|own| own.0).collect(),
    ]
    .map(count))
}

fn main() -> Result<()> {
    let graph = reviews()?;
    println!(
        "{} reviews; {PLANTED} accounts are planted.",
        graph.edge_count()
    );
    println!("method  discount  planted  honest");
    for (discount, is_discounted) in [("none", false), ("log", true)] {
        let rows = ["exact", "greedy"]
            .into_iter()
            .zip(accused(&graph, is_discounted)?);
        for (method, [planted, honest]) in rows {
            println!("{method:7} {discount:8} {planted:8} {honest:7}");
        }
    }
    Ok(())
}

#[test]
fn the_discount_finds_most_of_the_rings() -> Result<()> {
    let [[planted, _], _] = accused(&reviews()?, true)?;
    assert!(planted > PLANTED as usize * 3 / 4, "{planted}");
    Ok(())
}
