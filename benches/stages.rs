//! Prints the timings of repeated cold solves of a lifetime link, or of plain runs of a system
//! link, or with `#costs` what this machine takes for a simulator's basic steps. `benches/run`
//! drives it.

/// The seconds for a read from a table the size of the backup simulator's, and for a random draw,
/// where neither waits for the last.
#[cfg(not(target_arch = "wasm32"))]
fn costs() -> serde_json::Value {
    use rand::{RngExt, SeedableRng};
    use std::hint::black_box;
    const STEPS: usize = 6_400_000;
    const PASSES: u32 = 50;

    let each = |pass: &mut dyn FnMut() -> u64| {
        let started = std::time::Instant::now();
        (0..PASSES).for_each(|_| _ = black_box(pass()));
        started.elapsed().as_secs_f64() / f64::from(PASSES) / STEPS as f64
    };
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let table: Vec<u64> = (0..25_000).collect();
    let places: Vec<u32> = (0..STEPS).map(|_| random.random_range(0..25_000)).collect();
    let read = each(&mut || {
        black_box(&places)
            .iter()
            .map(|&place| table[place as usize])
            .sum()
    });
    let draw = each(&mut || (0..STEPS).fold(0, |all, _| all ^ random.random::<u64>()));
    serde_json::json!({ "read": read, "draw": draw })
}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), churnlab::Error> {
    let link = std::env::args()
        .find(|argument| argument.starts_with('#'))
        .unwrap_or("#/lifetime".into());
    if link == "#costs" {
        println!("{}", costs());
        return Ok(());
    }
    if link.starts_with("#/system") {
        println!("{}", churnlab::programs::time_plain_run(&link)?);
        return Ok(());
    }
    let started = std::time::Instant::now();
    for _ in (0..21).take_while(|&run| run < 3 || started.elapsed().as_secs() < 3) {
        println!("{}", churnlab::programs::time_lifetime(&link)?);
    }
    Ok(())
}

#[cfg(target_arch = "wasm32")]
fn main() {}
