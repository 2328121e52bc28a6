//! Times greedy peeling for the section `groups` of `bench/run`: `greedy FILE TOP`, on pairs of numbers from 0.

#[path = "../examples/planted_rings/greedy.rs"]
mod greedy;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, file, top] = &Vec::from_iter(std::env::args())[..] else {
        println!("greedy is run by `bench/run --sections groups`");
        return Ok(());
    };
    let text = std::fs::read_to_string(file)?;
    let ends: Vec<u32> = text
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    let n = ends.iter().max().map_or(0, |&last| last as usize + 1);
    let edges = ends.as_chunks().0.iter().map(|&pair| (pair, 1)).collect();
    let start = std::time::Instant::now();
    let found = greedy::groups(n, edges, top.parse()?);
    let (seconds, value) = (start.elapsed().as_secs_f64(), found[0].1);
    println!(r#"{{"value": {value}, "seconds": {{"solve": {seconds}}}}}"#);
    Ok(())
}
