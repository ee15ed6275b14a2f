//! One function for each table. Each checks the answers that it times.

use std::time::{Duration, Instant};

use serde_json::json;
use timed_ef::{Formula, Intervals, Word};

use crate::measure::{Bench, Measured, TEF, header, once, row, script};
use crate::rows::{parsed, rows, rules_of};
use crate::terminal::Terminal;

const GAMES: [(&str, &str); 3] = [("runs", "tmtl"), ("blocks", "cmtl"), ("twins", "ctmtl")];
const RULES: &str = "-r 6 -k 3 --max-constant 2";

fn trace(bench: &Bench, events: usize) -> String {
    format!("{}/trace.tw", bench.workload("trace", bench.size(events)))
}

fn eval(bench: &Bench, runs: usize, formula: &str, trace: &str) -> Measured {
    let measured = bench.median(runs, &[TEF, "eval", formula, trace, "--json"]);
    assert!(measured.json()["holds"].is_boolean());
    measured
}

fn ratio(above: &Measured, below: &Measured) -> String {
    let ratio = above.seconds / below.seconds;
    if ratio < 2.0 { format!("{ratio:.2}") } else { format!("{ratio:.0}") }
}

pub fn solver(bench: &Bench) {
    header(&[
        "Words",
        "Logic",
        "2,000 points",
        "20,000",
        "200,000",
        "Growth per tenfold",
        "Baseline at 20,000",
        "Times faster",
    ]);
    for (kind, logic) in GAMES {
        let folders = [2000, 20_000, 200_000].map(|points| bench.workload(kind, bench.size(points)));
        let [small, medium, large] = folders.each_ref().map(|folder| {
            let (left, right) = (format!("{folder}/left.tw"), format!("{folder}/right.tw"));
            let measured = bench.median(
                5,
                &[TEF, "solve", &left, &right, "--json", "--logic", logic]
                    .into_iter()
                    .chain(RULES.split(' '))
                    .collect::<Vec<&str>>(),
            );
            assert_eq!(measured.json()["winner"], "duplicator");
            measured
        });
        let baseline = once(&[&std::env::args().next().expect("this program's path"), "baseline", &folders[1], logic]);
        assert_eq!(baseline.output, "duplicator");
        let both = |measured: &Measured| format!("{}, {}", measured.time(), measured.memory());
        let growth = format!("{}, {}", ratio(&medium, &small), ratio(&large, &medium));
        row(&[
            &kind,
            &logic,
            &both(&small),
            &both(&medium),
            &both(&large),
            &growth,
            &baseline.time(),
            &ratio(&baseline, &medium),
        ]);
    }
}

pub fn evaluator(bench: &Bench) {
    let (short, long) = (trace(bench, 1_000_000), trace(bench, 10_000_000));
    header(&[
        "Formula",
        "1,000,000 events",
        "Memory",
        "Against `wc -w`",
        "In the C locale",
        "10,000,000 events",
        "Growth",
    ]);
    for formula in ["G(p -> F[3,10] s)", "G(p -> F[300,1000] s)", "G(p -> q U[3,10]{#s>=2} s | C[0,10]{>=3} s)"] {
        let [unicode, ascii] =
            ["LC_ALL=C.UTF-8", "LC_ALL=C"].map(|locale| bench.median(21, &["env", locale, "wc", "-w", &short]));
        let (measured, longer) = (eval(bench, 21, formula, &short), eval(bench, 5, formula, &long));
        let against = |count: &Measured| format!("{} of {}", ratio(&measured, count), count.time());
        row(&[
            &format!("`{formula}`"),
            &measured.time(),
            &measured.memory(),
            &against(&unicode),
            &against(&ascii),
            &longer.time(),
            &ratio(&longer, &measured),
        ]);
    }
}

pub fn reelay(bench: &Bench) {
    if once(&["python3", "-c", "import reelay; print('there')"]).output.is_empty() {
        return println!("Skipped: the Python package reelay is not installed.");
    }
    let trace = trace(bench, 1_000_000);
    header(&["Formula", "`tef eval`", "Reelay", "Events at which both say it holds"]);
    for [low, high] in [["3", "10"], ["300", "1000"]] {
        let formula = format!("p -> P[{low},{high}] s");
        let ours = eval(bench, 11, &formula, &trace);
        let theirs = bench.median(3, &["python3", &script("reelay_monitor.py"), &trace, low, high]);
        let count = once(&[
            "sh",
            "-c",
            "\"$0\" eval \"$1\" \"$2\" --all --json | cut -d[ -f2 | tr , '\\n' | grep -c true",
            TEF,
            &formula,
            &trace,
        ])
        .output;
        assert_eq!(count, theirs.output);
        row(&[&format!("`{formula}`"), &ours.time(), &theirs.time(), &count.trim()]);
    }
}

pub fn forms(bench: &Bench) {
    header(&["Formula", "Points", "Time", "Ten times the points", "Growth"]);
    for (points, formula) in [
        (100_000, "G(p -> q S[3,1000]{#s>=2} s)"),
        (100_000, "G Pn[3,1000](p, s, !q)"),
        (100_000, "G(C[3,1000]{=1%3} p | F[3,1000]{#p=2%5} !q)"),
        (100_000, "G Rat[3,1000]{(p|q|[!q].q)*}"),
        (100_000, "G(true URat[3,1000]{(true.true)*.p} s)"),
        (1000, "G Dia{(true*@[3,inf).p)*} false"),
        (1000, "G Seq{true*.p}[3,inf){true*}[9,inf){true*}"),
        (1000, "G x.F(p & F(s & x <= 1000))"),
    ] {
        let [small, large] = [points, 10 * points].map(|points| eval(bench, 3, formula, &trace(bench, points)));
        row(&[&format!("`{formula}`"), &bench.size(points), &small.time(), &large.time(), &ratio(&large, &small)]);
    }
}

pub fn search(bench: &Bench) {
    let deeper = [("C(1,2){>=2} a", "tmtl"), ("F(0,1){#a>=3} b", "cmtl")];
    let deeper = deeper.map(
        |(formula, logic)| json!({ "formula": formula, "logic": logic, "rounds": 4, "pebbles": 2, "max_constant": 2 }),
    );
    header(&["Formula", "Logic", "Rounds", "Slowest of 5 seeds", "Memory", "Points"]);
    for case in rows("searches").into_iter().chain(deeper) {
        let (formula, rules) = (parsed::<Formula>(&case["formula"]).to_string(), rules_of(&case));
        let (Some(rounds), Intervals::UpTo(most)) = (rules.rounds, rules.intervals) else {
            panic!("every search is bounded")
        };
        let search = |seed: u64| {
            let flags = format!(
                "--json --logic {} -r {rounds} -k {} --max-constant {most} --seed {seed}",
                rules.logic, rules.pebbles
            );
            once(&[TEF, "search", &formula].into_iter().chain(flags.split(' ')).collect::<Vec<&str>>())
        };
        let runs: Vec<Measured> = (0..if bench.is_quick { 1 } else { 5 }).map(search).collect();
        let mut lengths: Vec<usize> = runs
            .iter()
            .map(|run| {
                ["left", "right"].map(|side| parsed::<Word>(&run.json()[side]).len()).into_iter().fold(0, usize::max)
            })
            .collect();
        lengths.sort_unstable();
        let worst = |measure: fn(&Measured) -> f64| {
            runs.iter().max_by(|left, right| measure(left).total_cmp(&measure(right))).expect("there are runs")
        };
        let range = format!("{} to {}", lengths[0], lengths[lengths.len() - 1]);
        row(&[
            &format!("`{formula}`"),
            &rules.logic,
            &rounds,
            &worst(|run| run.seconds).time(),
            &worst(|run| run.megabytes).memory(),
            &range,
        ]);
    }
}

/// Multiplies every number outside a count by 1000.
fn stretched(formula: &str) -> String {
    let mut text = String::new();
    let mut is_count = false;
    for (at, c) in formula.char_indices() {
        is_count =
            c == '#' || formula[at..].starts_with("{>") || formula[at..].starts_with("{=") || (is_count && c != '}');
        text.push(c);
        if c.is_ascii_digit() && !is_count && !formula[at + 1..].starts_with(|next: char| next.is_ascii_digit()) {
            text += "000";
        }
    }
    text
}

pub fn equiv(bench: &Bench) {
    header(&["Left formula", "Shortest difference", "Time", "Bounds times 1,000", "Memory"]);
    for case in rows("identities") {
        let formulas = ["left", "right"].map(|side| parsed::<Formula>(&case[side]).to_string());
        let [plain, scaled] =
            [formulas.clone(), formulas.each_ref().map(|formula| stretched(formula))].map(|[left, right]| {
                let strict = (case["strict"] == true).then_some("--strict");
                let measured = bench.median(
                    9,
                    &[TEF, "equiv", &left, &right, "--up-to", "10", "--json"]
                        .into_iter()
                        .chain(strict)
                        .collect::<Vec<&str>>(),
                );
                assert_eq!(measured.json()["up_to"], case["shortest"].as_u64().map_or(10, |points| points - 1));
                measured
            });
        let shortest = case["shortest"].as_u64().map_or("none up to 10".to_owned(), |points| points.to_string());
        row(&[&format!("`{}`", formulas[0]), &shortest, &plain.time(), &scaled.time(), &plain.memory()]);
    }
}

pub fn keys(bench: &Bench) {
    const SILENCE: Duration = Duration::from_millis(120);
    header(&["Words of 2,000 points", "Keys", "Median", "Slowest"]);
    for (kind, logic) in GAMES {
        let mut waits: Vec<Duration> = Vec::new();
        for role in ["spoiler", "duplicator"] {
            let command = format!("exec tef play left.tw right.tw --logic {logic} {RULES} --as {role}");
            let mut terminal = Terminal::run(&command, bench.workload(kind, 2000).as_ref());
            terminal.wait_for("With perfect play");
            for key in "li\rl\r$0uki\r".chars().cycle().take(if bench.is_quick { 5 } else { 110 }) {
                let (start, mut last) = (Instant::now(), Instant::now());
                terminal.send(&key.to_string());
                while terminal.receive(SILENCE) {
                    last = Instant::now();
                }
                waits.push(last - start);
            }
        }
        waits.sort_unstable();
        let show = |at: usize| format!("{:.1} ms", waits[at].as_secs_f64() * 1e3);
        row(&[&kind, &waits.len(), &show(waits.len() / 2), &show(waits.len() - 1)]);
    }
}
