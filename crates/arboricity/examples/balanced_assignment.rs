//! Balanced assignment: each job may run on either of two servers, and the busiest server counts.
//!
//! Servers are vertices and jobs are edges. An orientation gives each job to the server that it
//! points at, and the witness is a group of servers whose own jobs rule out a lighter load.
//!
//! Run it with `cargo run -p arboricity --example balanced_assignment`.

use arboricity::{
    Capacitated, Control, Graph, OrientMethod, Result, orient, orient_within, verify,
};

const SERVERS: u32 = 1000;
const JOBS: usize = 3800;

fn main() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    let two_servers = |_| {
        let first = rng.u32(..SERVERS);
        [first, (first + rng.u32(1..SERVERS)) % SERVERS]
    };
    // Two jobs with the same servers are still two jobs, so this is a multigraph.
    let graph = Graph::multi(SERVERS as usize, (0..JOBS).map(two_servers).collect())?;

    let mut loads = vec![0; SERVERS as usize];
    for &[a, b] in graph.edges() {
        let lighter = if loads[a as usize] <= loads[b as usize] {
            a
        } else {
            b
        };
        loads[lighter as usize] += 1;
    }
    let busiest = loads.into_iter().max().unwrap_or(0);
    println!("Each job to the lighter of its servers: up to {busiest} jobs on one.");

    let best = orient(&graph, OrientMethod::Exact, &Control::new())?;
    let assignment: Vec<[u32; 2]> = best.orientation.arcs(&graph).collect();
    assert_eq!(
        verify::orientation(&graph, &assignment),
        Ok(best.lower_bound())
    );
    println!(
        "The best assignment: up to {}, since {} jobs can run only on the same {} servers.",
        best.value(),
        best.witness.edge_count(),
        best.witness.vertices().len(),
    );

    for small in [3, 1] {
        let capacity = |server: u32| {
            if server.is_multiple_of(10) {
                small
            } else {
                best.value()
            }
        };
        let capacities: Vec<u32> = (0..SERVERS).map(capacity).collect();
        print!("With every tenth server limited to {small}: ");
        match orient_within(&graph, &capacities, &Control::new())? {
            Capacitated::Feasible(_) => println!("the jobs still fit."),
            Capacitated::Infeasible(group) => println!(
                "{} jobs can run only on servers with room for {}.",
                group.edge_count(),
                group
                    .vertices()
                    .iter()
                    .map(|&server| capacity(server))
                    .sum::<u32>(),
            ),
            Capacitated::Undecided(_) => println!("the search was stopped."),
        }
    }
    Ok(())
}

#[test]
fn runs() -> Result<()> {
    main()
}
