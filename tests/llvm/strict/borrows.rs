// Borrows of every sort, which rustc turns into noalias, readonly, captures and alias scopes.
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};
use std::hint::black_box;
use std::rc::{Rc, Weak};

struct Node {
    value: Cell<u64>,
    parent: RefCell<Weak<Node>>,
    children: RefCell<Vec<Rc<Node>>>,
}

enum Expr {
    Number(i64),
    Sum(Box<Expr>, Box<Expr>),
    Scaled(Option<u8>, Box<Expr>),
}

fn build(depth: u32) -> Expr {
    match depth % 3 {
        _ if depth == 0 => Expr::Number(3),
        0 => Expr::Scaled((depth % 2 == 0).then_some(2), Box::new(build(depth - 1))),
        _ => Expr::Sum(Box::new(build(depth - 1)), Box::new(build(depth / 2))),
    }
}

fn evaluate(expr: Expr) -> i64 {
    match expr {
        Expr::Number(n) => n,
        Expr::Sum(a, b) => evaluate(*a) + evaluate(*b),
        Expr::Scaled(by, e) => evaluate(*e) * by.unwrap_or(1) as i64,
    }
}

#[inline(never)]
fn blend(into: &mut [u32], from: &[u32], also: &[u32]) {
    for ((a, b), c) in into.iter_mut().zip(from).zip(also) {
        *a = a.wrapping_mul(31) ^ b.wrapping_add(*c);
    }
}

fn main() {
    let mut state = black_box(7u32);
    let mut next = || {
        state = state.wrapping_mul(1664525).wrapping_add(1013904223);
        state >> 12
    };
    let mut numbers: Vec<u32> = (0..200).map(|_| next()).collect();
    let (low, high) = numbers.split_at_mut(100);
    blend(low, high, high);
    low.swap_with_slice(high);
    numbers.rotate_left(black_box(37));
    numbers[..120].sort();
    numbers[80..].sort_unstable_by_key(|n| n % 1000);
    numbers.dedup_by_key(|n| *n % 7);
    numbers.retain(|n| n % 5 != 0);

    let mut ordered = BTreeMap::new();
    let mut counts: HashMap<String, usize> = HashMap::new();
    let mut queue = VecDeque::new();
    let mut list = LinkedList::new();
    for (at, n) in numbers.iter().enumerate() {
        ordered.entry(n % 97).or_insert_with(Vec::new).push(at);
        *counts.entry(format!("{:x}", n % 13)).or_default() += 1;
        if n % 2 == 0 { queue.push_front(*n) } else { list.push_back(*n) }
    }
    ordered.retain(|key, _| key % 3 != 0);
    queue.make_contiguous().reverse();
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort();
    println!("{:?}\n{counts:?}\n{:?}", ordered.split_off(&80), list.split_off(40));
    println!("{:?}", queue.drain(3..9).collect::<Vec<_>>());

    let node = |value| Rc::new(Node {
        value: Cell::new(value),
        parent: RefCell::default(),
        children: RefCell::default(),
    });
    let root = node(1);
    for value in 2..20 {
        let child = node(value);
        *child.parent.borrow_mut() = Rc::downgrade(&root);
        root.children.borrow_mut().push(child);
    }
    for child in root.children.borrow().iter() {
        let parent = child.parent.borrow().upgrade().unwrap();
        parent.value.set(parent.value.get() * 3 + child.value.get());
    }
    let text = "one two  three".split_whitespace().rev().collect::<Vec<_>>().join("-");
    println!("{} {} {:.3}", root.value.get(), text.to_uppercase(), evaluate(build(12)) as f64 / 7.0);
}
