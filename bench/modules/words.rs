// A small program. With link-time optimisation its module holds the standard library too.
use std::collections::{BTreeMap, HashMap};

fn main() {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for word in std::env::args().chain("to be or not to be".split(' ').map(String::from)) {
        *counts.entry(word).or_default() += 1;
    }
    let sorted: BTreeMap<_, _> = counts.into_iter().collect();
    for (word, count) in &sorted {
        println!("{word:>8} {:.2}", *count as f64 / sorted.len() as f64);
    }
}
