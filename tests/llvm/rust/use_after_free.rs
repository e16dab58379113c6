fn main() {
    let boxed = std::hint::black_box(Box::new(41u64));
    let pointer: *const u64 = &*boxed;
    drop(boxed);
    let value = unsafe { *std::hint::black_box(pointer) }; // The fault.
    println!("{value}");
}
