//! Time against size for each conversion on Θ(n) triangles, and the two edge finders side by side.
//!
//!     cargo bench -p arboricity --bench conversions

use std::time::Instant;

use arboricity::convert::{Conversion, EdgeFinder, convert, surplus};
use arboricity::{Control, ForestPartition, Graph, PseudoforestPartition, Result, verify};

/// Blocks of 7 × 3 vertices. Class c joins (x, 0), (x + c, 1) and (x + 2c, 2), with x modulo 7.
fn triangles(blocks: u32) -> Result<(Graph, PseudoforestPartition)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut edges, mut classes) = (Vec::new(), Vec::new());
    for (block, class, x) in (0..blocks * 42).map(|at| (at / 42, at / 7 % 6, at % 7)) {
        let mut corners = [0, 1, 2].map(|row| 21 * block + 7 * row + (x + row * class) % 7);
        rng.shuffle(&mut corners);
        edges.extend([0, 1, 2].map(|at| [corners[at], corners[(at + 1) % 3]]));
        classes.extend([class; 3]);
    }
    let graph = Graph::simple(21 * blocks as usize, edges)?;
    let pseudoforests = PseudoforestPartition::new(&graph, classes)?;
    Ok((graph, pseudoforests))
}

fn main() -> Result<()> {
    let inputs = [triangles(200)?, triangles(2_000)?, triangles(20_000)?];
    let row =
        |name: &str, run: &dyn Fn(&Graph, &PseudoforestPartition) -> Result<ForestPartition>| {
            print!("| {name} |");
            for (graph, pseudoforests) in &inputs {
                let start = Instant::now();
                let forests = run(graph, pseudoforests)?;
                print!(
                    " {} |",
                    start.elapsed().as_nanos() / graph.edge_count() as u128
                );
                let (rows, forest, witness) = (graph.edges(), forests.forest_of(), None);
                assert!(
                    verify::check(
                        graph,
                        verify::Claim::Forests {
                            rows,
                            forest,
                            witness
                        }
                    )
                    .is_ok()
                );
            }
            println!();
            Ok(())
        };
    println!(
        "nanoseconds per edge, for {:?} edges",
        inputs.each_ref().map(|(graph, _)| graph.edge_count())
    );
    for conversion in [
        Conversion::Double,
        Conversion::FiveThirds,
        Conversion::ThreeHalves,
        Conversion::FourThirds,
    ] {
        row(conversion.name(), &|graph, classes| {
            convert(graph, classes, conversion, &Control::new())
        })?;
    }
    for finder in [EdgeFinder::BrodalFagerberg, EdgeFinder::PerfectHashing] {
        row(&format!("surplus, {finder:?}"), &|graph, classes| {
            surplus(graph, classes, finder)
        })?;
    }
    Ok(())
}
