//! The crate `arboricity`.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use arboricity::convert::{Conversion, EdgeFinder, convert, surplus, two_linear_forests};
use arboricity::verify::{self, Partition, Rejection, Subgraph};
use arboricity::{
    Capacitated, Control, Densest, Epsilon, Error, ForestMethod, ForestPartition, Forests,
    Fraction, FractionalArboricity, FractionalOrientation, Graph, MAX_EDGES, MAX_VERTICES,
    OrientMethod, Orientation, Oriented, Packing, Peeling, Phase, Progress, PseudoforestPartition,
    Result, RootedForest, WeightedOrientation, Witness, densest, forests, fractional_arboricity,
    orient, orient_weighted, orient_within, pack, peeling,
};

use crate::{cloned, plain};

const K4: [[u32; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

fn k4() -> Graph {
    Graph::simple(4, K4.to_vec()).unwrap()
}

#[test]
fn graphs() -> Result<()> {
    let rows = || vec![[0, 1], [1, 0], [2, 2], [1, 2]];
    let (graph, origins): (Graph, Vec<u32>) = Graph::with_origins(3, rows(), false)?;
    assert_eq!(
        (graph.edges(), &origins[..]),
        (&[[0, 1], [1, 2]][..], &[0, 3][..])
    );
    let counts = [
        graph.vertex_count(),
        graph.edge_count(),
        graph.loops_dropped(),
        graph.duplicates_merged(),
    ];
    assert_eq!(counts, [3usize, 2, 1, 1]);
    assert!(graph.is_simple() && !Graph::multi(3, rows())?.is_simple());
    assert_eq!(
        Graph::simple(MAX_VERTICES + 1, vec![]).unwrap_err(),
        Error::TooManyVertices(MAX_VERTICES + 1)
    );
    assert!(
        Error::TooManyEdges(MAX_EDGES)
            .to_string()
            .contains(&MAX_EDGES.to_string())
    );
    cloned::<(Graph, Control, Error, Rejection, Witness, Peeling, Packing)>();
    cloned::<(
        Forests,
        ForestPartition,
        RootedForest,
        PseudoforestPartition,
    )>();
    cloned::<(Orientation, Oriented, Capacitated, WeightedOrientation)>();
    cloned::<(Densest, FractionalArboricity, FractionalOrientation)>();
    plain::<(Epsilon, ForestMethod, OrientMethod, Conversion, EdgeFinder)>();
    plain::<(Fraction, Phase, Progress, Subgraph, Partition)>();
    Ok(())
}

#[test]
fn forests_by_every_method() -> Result<()> {
    use ForestMethod::{Exact, GabowWestermann, Greedy, NearExact, Scheme};
    let (graph, control) = (k4(), Control::new());
    let methods = [
        Exact,
        Scheme(Epsilon::default()),
        NearExact,
        Greedy,
        GabowWestermann,
    ];
    for (method, name) in methods.into_iter().zip([
        "exact",
        "scheme",
        "near-exact",
        "greedy",
        "gabow-westermann",
    ]) {
        assert!(method.name() == name && ForestMethod::NAMES.contains(&name));
        assert_eq!(ForestMethod::from_name(Some(name), None)?, method);
        let answer = forests(&graph, method, &control)?;
        assert_eq!(
            verify::forests(&graph, &K4, answer.partition.forest_of()),
            Ok(answer.value())
        );
    }
    let answer: Forests = forests(&graph, ForestMethod::default(), &control)?;
    assert_eq!(
        (answer.value(), answer.lower_bound(), answer.is_optimal()),
        (2u32, 2u32, true)
    );
    let Forests {
        partition, witness, ..
    } = answer;
    assert_eq!(
        (partition.count(), partition.sizes()),
        (2u32, vec![3usize, 3])
    );
    let rooted: RootedForest = partition.rooted(&graph, 0)?;
    let root = *rooted.leaves_first().last().unwrap() as usize;
    assert_eq!(
        [rooted.parents()[root], rooted.parent_edges()[root]],
        [RootedForest::ROOT; 2]
    );
    let forest_of: Vec<u32> = partition.into_vec();
    assert!(
        Forests::from_parts(&graph, &forest_of, witness)
            .unwrap()
            .is_optimal()
    );
    let whole = Witness::new(&graph, 0..4)?;
    assert_eq!(
        (whole.vertices(), whole.edge_count()),
        (&[0u32, 1, 2, 3][..], 6usize)
    );
    assert_eq!([whole.forest_bound(), whole.orientation_bound()], [2u32, 2]);
    Ok(())
}

#[test]
fn orientations() -> Result<()> {
    use OrientMethod::{Asahiro, Exact, Greedy, Scheme};
    let (graph, control) = (k4(), Control::default());
    let methods = [Exact, Scheme(Epsilon::default()), Greedy, Asahiro];
    for (method, name) in methods
        .into_iter()
        .zip(["exact", "scheme", "greedy", "asahiro"])
    {
        assert!(method.name() == name && OrientMethod::NAMES.contains(&name));
        assert_eq!(OrientMethod::from_name(Some(name), None)?, method);
        let answer = orient(&graph, method, &control)?;
        let arcs: Vec<[u32; 2]> = answer.orientation.arcs(&graph).collect();
        assert_eq!(verify::orientation(&graph, &arcs), Ok(answer.value()));
    }
    let answer: Oriented = orient(&graph, OrientMethod::default(), &control)?;
    assert!(answer.is_optimal() && answer.lower_bound() == answer.witness.orientation_bound());
    let forward = Orientation::from_reversed(vec![false; 6]);
    assert_eq!(
        (forward.reversed(), forward.max_indegree(&graph)),
        (&[false; 6][..], 3u32)
    );
    assert_eq!(forward.indegrees(&graph), [0u32, 1, 2, 3]);
    let fits = |capacity| match orient_within(&graph, &[capacity; 4], &control).unwrap() {
        Capacitated::Feasible(found) | Capacitated::Undecided(found) => {
            Ok(found.max_indegree(&graph))
        }
        Capacitated::Infeasible(set) => Err(set.edge_count()),
    };
    assert_eq!([fits(2), fits(1)], [Ok(2), Err(6)]);
    let WeightedOrientation {
        orientation,
        value,
        lower_bound,
        witness,
        ..
    } = orient_weighted(&graph, &[0.5; 6])?;
    assert_eq!(
        (value, lower_bound, witness.len()),
        (
            f64::from(orientation.max_indegree(&graph)) / 2.0,
            0.75f64,
            4
        )
    );
    Ok(())
}

#[test]
fn conversions() -> Result<()> {
    use Conversion::{Double, FiveThirds, FourThirds, GabowWestermann, Surplus, ThreeHalves};
    let (graph, control) = (k4(), Control::new());
    let given: arboricity::convert::PseudoforestPartition =
        PseudoforestPartition::new(&graph, vec![0, 0, 0, 0, 1, 1])?;
    assert_eq!(
        verify::pseudoforests(&graph, &K4, given.class_of()),
        Ok(given.count())
    );
    assert_eq!(
        given
            .to_orientation(&graph)
            .to_pseudoforests(&graph)
            .count(),
        2u32
    );
    let mut found: Vec<ForestPartition> = vec![two_linear_forests(&graph)?];
    let methods = [
        Surplus,
        FourThirds,
        ThreeHalves,
        FiveThirds,
        Double,
        GabowWestermann,
    ];
    for (method, name) in methods.into_iter().zip([
        "surplus",
        "four-thirds",
        "three-halves",
        "five-thirds",
        "double",
        "gabow-westermann",
    ]) {
        assert!(method.name() == name && Conversion::NAMES.contains(&name));
        found.push(convert(
            &graph,
            &given,
            Conversion::from_name(name)?,
            &control,
        )?);
    }
    assert_eq!(
        (Conversion::default(), EdgeFinder::default()),
        (Surplus, EdgeFinder::BrodalFagerberg)
    );
    found.push(surplus(&graph, &given, EdgeFinder::PerfectHashing)?);
    for partition in found {
        assert_eq!(
            verify::forests(&graph, &K4, partition.forest_of()),
            Ok(partition.count())
        );
    }
    Ok(())
}

#[test]
fn density_packing_and_peeling() -> Result<()> {
    let (graph, control) = (k4(), Control::new());
    assert_eq!(Epsilon::new(0.25)?.get(), 0.25f64);
    let found: Densest = densest(&graph, None::<Epsilon>, &control)?;
    let density: Fraction = found.value();
    assert_eq!(
        [density.numerator(), density.denominator(), density.ceil()],
        [3u64, 2, 2]
    );
    assert_eq!(
        (density.to_f64(), density.to_string()),
        (1.5f64, "3/2".into())
    );
    assert!(found.is_optimal() && found.upper_bound() == density);
    let shares: Vec<[u32; 2]> = found.certificate.shares().collect();
    assert_eq!(shares[0][0] + shares[0][1], found.certificate.denominator());
    assert_eq!(
        verify::fractional_orientation(&graph, &K4, &shares),
        Ok(density)
    );
    let set: Subgraph = verify::witness(&graph, found.witness.vertices()).unwrap();
    assert_eq!(
        (set.vertices, set.edges, set.density()),
        (4usize, 6usize, density)
    );
    assert_eq!([set.forest_bound(), set.orientation_bound()], [2u32, 2]);

    let found: FractionalArboricity = fractional_arboricity(&graph, &control)?;
    assert_eq!(
        [found.value(), found.upper_bound().max(density)],
        [set.forest_density(); 2]
    );
    assert!(found.is_optimal() && found.witness.edge_count() == 6);

    let found: Packing = pack(&graph, Some(2u32), &control)?;
    assert!(found.is_optimal() && !found.tree_of().contains(&Packing::UNUSED));
    assert_eq!(
        verify::spanning_trees(&graph, &K4, found.tree_of()),
        Ok(found.value())
    );
    let parts: Partition = verify::partition(&graph, found.part_of()).unwrap();
    assert_eq!(
        (parts.parts, parts.crossing_edges, parts.tree_bound()),
        (
            found.part_count(),
            found.crossing_edges(),
            found.upper_bound()
        )
    );

    let found: Peeling = peeling(&graph);
    assert_eq!(
        (found.degeneracy(), found.degrees(), found.order().len()),
        (3u32, &[3u32, 2, 1, 0][..], 4)
    );
    Ok(())
}

#[test]
fn control() -> Result<()> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let control = Control::new()
        .with_time_limit(Duration::from_secs(3600))
        .with_stop_flag(Arc::new(AtomicBool::new(false)))
        .with_observer(
            move |Progress {
                      phase,
                      lower,
                      upper,
                      ..
                  }| log.lock().unwrap().push((phase, lower, upper)),
        );
    forests(&k4(), ForestMethod::Exact, &control)?;
    let (seen, phases) = (
        seen.lock().unwrap(),
        [
            Phase::Peel,
            Phase::Orient,
            Phase::Convert,
            Phase::Augment,
            Phase::Lift,
        ],
    );
    assert!(!control.should_stop() && !seen.is_empty());
    assert!(
        seen.iter()
            .all(|(phase, lower, _)| phases.contains(phase) && *lower <= 2)
    );
    assert_eq!(Phase::Peel.to_string(), "peeling");
    Ok(())
}

#[test]
fn errors_and_rejections() {
    let edge = [0, 1];
    let rejections = [
        Rejection::MissingEdge { edge },
        Rejection::ForeignEdge { edge },
        Rejection::RepeatedEdge { edge },
        Rejection::ForeignVertex { vertex: 0 },
        Rejection::Cycle {
            forest: 0,
            vertices: vec![0, 1, 2],
        },
        Rejection::SecondCycle {
            pseudoforest: 0,
            edge,
        },
        Rejection::NotSpanning {
            tree: 0,
            missing: 1,
        },
        Rejection::UnevenShares { edge },
        Rejection::WrongLength { rows: 1, values: 2 },
    ];
    assert_eq!(
        verify::orientation(&k4(), &K4[1..]).as_ref(),
        Err(&rejections[0])
    );
    assert!(rejections[0].describe(|v| format!("<{v}>")).contains("<1>"));
    let errors = [
        Error::VertexOutOfRange {
            vertex: 1,
            count: 1,
        },
        Error::ForestOutOfRange {
            forest: 1,
            count: 1,
        },
        Error::WrongLength {
            what: "weights",
            expected: 1,
            found: 2,
        },
        Error::BadEpsilon(0.0),
        Error::UnusedEpsilon("exact"),
        Error::UnknownMethod {
            name: "best".into(),
            known: ForestMethod::NAMES,
        },
        Error::NotPseudoforest {
            class: 0,
            edges: K4.to_vec(),
        },
        Error::DegreeAboveThree { vertex: 0 },
        Error::BadWeight {
            edge: 0,
            weight: -1.0,
        },
        Error::NeedsSimpleGraph("scheme"),
    ];
    assert_eq!(Graph::simple(1, vec![edge]).unwrap_err(), errors[0]);
    let boxed = rejections.map(Box::<dyn std::error::Error>::from);
    assert!(
        boxed
            .into_iter()
            .chain(errors.map(Box::from))
            .all(|error| !error.to_string().is_empty())
    );
}

#[test]
fn petgraph() -> Result<()> {
    use arboricity::petgraph::{IndexedForests, forests};
    let graph = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 2)]);
    let found: IndexedForests = forests(&graph, ForestMethod::Exact, &Control::new())?;
    assert_eq!(
        (found.value(), found.lower_bound(), found.is_optimal()),
        (2u32, 2u32, true)
    );
    assert_eq!(
        (found.forest_of()[3], found.witness().edge_count()),
        (None::<u32>, 3)
    );
    Ok(())
}
