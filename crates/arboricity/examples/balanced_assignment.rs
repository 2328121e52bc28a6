//! Balanced assignment: each shard may live on some of the disks, and needs two copies.
//!
//! Run it with `cargo run -p arboricity --example balanced_assignment`.

use arboricity::{Control, Graph, Repeats, assign, check};

const SHARDS: u32 = 3800;
const DISKS: u32 = 1000;
const COPIES: usize = 2;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The shards are the first vertices, and the disks the others. Each shard has 3 to 5 neighbours on a ring to choose from.
    let mut rng = fastrand::Rng::with_seed(1);
    let disks_of = |shard| {
        let first = rng.u32(..DISKS);
        (0..rng.u32(3..=5)).map(move |step| (shard, SHARDS + (first + step) % DISKS))
    };
    let choices = Graph::from_pairs((0..SHARDS).flat_map(disks_of), Repeats::Merge)?;

    let mut loads = vec![0; choices.vertex_count()];
    for own in choices.edges().chunk_by(|a, b| a[0] == b[0]) {
        let mut disks = Vec::from_iter(own.iter().map(|&[_, disk]| disk as usize));
        disks.sort_by_key(|&disk| loads[disk]);
        disks[..COPIES].iter().for_each(|&disk| loads[disk] += 1);
    }
    let fullest = loads.into_iter().max().unwrap_or(0);
    println!("Each shard to its emptiest disks: up to {fullest} on one.\n");

    let best = assign(&choices, COPIES as u32, &[], &Control::new())?;
    assert!(check(&choices, &best)?.is_optimal());
    println!("{best}");

    for small in [8, 1] {
        let capacity = |v: u32| if v.is_multiple_of(4) { small } else { 15 };
        let capacities = Vec::from_iter((0..SHARDS + DISKS).map(capacity));
        let within = assign(&choices, COPIES as u32, &capacities, &Control::new())?;
        check(&choices, &within)?;
        println!(
            "\nWith room for {small} on every fourth disk, and for 15 on the others:\n{within}"
        );
    }
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
