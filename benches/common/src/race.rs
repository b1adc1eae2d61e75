//! Times jobs against each other, in the harness and in the programs that it starts.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs};

const FEWEST_ROUNDS: u32 = 3;

/// Each job's best time in seconds. The jobs are interleaved until the budget is spent, so that
/// noise on the machine affects all of them equally.
pub fn race<const N: usize>(budget: Duration, jobs: [impl Fn() -> u64; N]) -> [f64; N] {
    let start = Instant::now();
    let mut best = [f64::INFINITY; N];
    let mut rounds = 0;
    while rounds < FEWEST_ROUNDS || start.elapsed() < budget {
        for (job, best) in jobs.iter().zip(&mut best) {
            *best = best.min(timed(job).1);
        }
        rounds += 1;
    }
    best
}

/// A job's result, and the seconds it took.
pub fn timed<T>(job: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(job());
    (result, start.elapsed().as_secs_f64())
}

/// Lexes a text, and returns a hash of the result.
pub type Job = fn(&str) -> u64;

/// A text, with lexgen's job and the peer's.
pub type Contest = (String, [Job; 2]);

/// The `main` of a program that takes the arguments `NAME FILE MILLIS`. `prepare` gets the name and
/// the file's text, and checks that the two lexers agree. The program prints their best times.
pub fn main(prepare: fn(&str, String) -> Result<Contest, String>) -> ExitCode {
    let run = || {
        let [name, file, millis] = &env::args().skip(1).collect::<Vec<_>>()[..] else {
            return Err("the arguments are NAME FILE MILLIS".to_owned());
        };
        let millis = millis.parse().map_err(|it| format!("{millis}: {it}"))?;
        let text = fs::read_to_string(file).map_err(|it| format!("{file}: {it}"))?;
        let (text, jobs) = &prepare(name, text)?;
        let jobs = jobs.map(|job| move || job(black_box(text)));
        Ok(race(Duration::from_millis(millis), jobs))
    };
    match run() {
        Ok([ours, theirs]) => {
            println!("{ours} {theirs}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
