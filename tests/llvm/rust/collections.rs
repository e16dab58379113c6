// Collections, formatting, wide integers and trait objects, ending in a panic.
use std::cell::RefCell;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};
use std::fmt::{self, Write as _};
use std::hint::black_box;
use std::io::{BufRead, Write as _};
use std::rc::Rc;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

#[derive(Debug, Clone, PartialEq)]
enum Tree {
    Leaf(i64),
    Node { label: String, children: Vec<Tree> },
}

struct Celsius(f64);
impl fmt::Display for Celsius {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:+.2}°C", self.0)
    }
}

struct Farewell;
impl Drop for Farewell {
    fn drop(&mut self) {
        println!("thread-local dropped");
    }
}
thread_local!(static FAREWELL: Farewell = Farewell);

fn collections() {
    let mut state = black_box(1u32);
    let mut next = move || {
        state = state.wrapping_mul(1103515245).wrapping_add(12345);
        state >> 16
    };
    let mut hashed: HashMap<String, u32> = HashMap::new();
    let mut ordered = BTreeMap::new();
    for round in 0..150 {
        *hashed.entry(format!("key{}", next() % 40)).or_default() += round;
        ordered.insert(next() % 100, round);
        if round % 3 == 0 {
            hashed.remove(&format!("key{}", next() % 40));
            ordered.remove(&(next() % 100));
        }
    }
    let mut pairs: Vec<_> = hashed.into_iter().collect();
    pairs.sort();
    println!("{pairs:?}\n{:?}", ordered.range(20..60).rev().collect::<Vec<_>>());
    let unique: HashSet<u8> = "mississippi".bytes().collect();
    let heap: BinaryHeap<_> = unique.into_iter().collect();
    let mut queue: VecDeque<_> = heap.into_sorted_vec().into();
    queue.rotate_left(1);
    println!("{queue:02x?}");
}

fn formatting() {
    let tree = Tree::Node { label: "naïve \"root\"".into(), children: vec![Tree::Leaf(-1)] };
    println!("{tree:#?} {}", tree == tree.clone());
    let items: Vec<Box<dyn fmt::Display>> = vec![Box::new(Celsius(36.6)), Box::new('ß'), Box::new(0.1f32 + 0.2)];
    let mut text = String::new();
    for item in &items {
        write!(text, "[{item:^9}]").unwrap();
    }
    println!("{} {:?}", text.to_uppercase(), text.find("0.3"));
    println!("{:e} {:?} {:?}", black_box(2f64).sqrt().powf(70.5), "1e-3".parse::<f64>(), "x".parse::<i8>());
    let factorial: u128 = (1..=black_box(34)).product();
    println!("{factorial} {:#x} {:?}", factorial / 1_000_000_007, factorial.checked_mul(35));
    println!("{} {}", -(factorial as i128 / 3) % 1_000_003, factorial as f64);
}

fn main() {
    let start = Instant::now();
    collections();
    formatting();
    let shared = Rc::new(RefCell::new(vec![1]));
    Rc::clone(&shared).borrow_mut().push(2);
    let locked = Arc::new(Mutex::new(5));
    *locked.lock().unwrap() += 1;
    static ONCE: OnceLock<u8> = OnceLock::new();
    println!("{shared:?} {locked:?} {}", ONCE.get_or_init(|| 9));
    FAREWELL.with(|_| ());
    let args: Vec<String> = std::env::args().skip(1).collect();
    println!("{args:?} {:?} {}", std::env::var("NO_SUCH_NAME"), start.elapsed().as_secs() < 1000);
    for line in std::io::stdin().lock().lines() {
        writeln!(std::io::stderr(), "read {}", line.unwrap()).unwrap();
    }
    match args.first().map(String::as_str) {
        Some("panic") => println!("{}", args[black_box(7)]),
        Some("exit") => std::process::exit(3),
        _ => {}
    }
}
