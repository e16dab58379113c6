// Unwinding panics, files, the environment and waiting.
use std::io::{IoSlice, Read, Seek, SeekFrom, Write};
use std::sync::{mpsc, Condvar, Mutex};
use std::time::{Duration, Instant};
use std::{env, fs, panic, thread};

struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("dropped {}, panicking: {}", self.0, thread::panicking());
    }
}

fn main() {
    let caught = panic::catch_unwind(|| {
        let _inner = Noisy("inner");
        panic!("number {}", std::hint::black_box(7));
    });
    println!("{:?}", caught.unwrap_err().downcast_ref::<String>());

    let mut file = fs::File::options().create(true).read(true).write(true).open("notes.txt").unwrap();
    let written = file.write_vectored(&[IoSlice::new(b"one "), IoSlice::new(b"two")]).unwrap();
    file.seek(SeekFrom::Start(4)).unwrap();
    let mut rest = String::new();
    file.read_to_string(&mut rest).unwrap();
    println!("{written} {rest} {:?}", fs::metadata("notes.txt").map(|m| (m.len(), m.is_file())));
    println!("{:?} {:?}", fs::read_to_string("notes.txt"), fs::remove_file("notes.txt"));
    println!("{}", fs::File::open("notes.txt").unwrap_err());

    fs::create_dir_all("outer/inner").unwrap();
    let paths: Vec<_> = fs::read_dir("outer").unwrap().map(|entry| entry.unwrap().path()).collect();
    println!("{paths:?} {} {:?}", paths[0].is_dir(), fs::remove_dir("outer"));
    println!("{} {}", env::current_dir().is_ok(), thread::available_parallelism().is_ok());

    env::set_var("NAME", "value");
    println!("{:?} {:?}", env::vars().collect::<Vec<_>>(), thread::current().name());

    let (start, pause) = (Instant::now(), Duration::from_millis(5));
    thread::sleep(pause);
    let mutex = Mutex::new(());
    let timed_out = Condvar::new().wait_timeout(mutex.lock().unwrap(), pause).unwrap().1.timed_out();
    let (sender, receiver) = mpsc::channel();
    sender.send(1).unwrap();
    println!("{timed_out} {:?} {:?}", receiver.recv(), receiver.recv_timeout(pause));
    println!("{}", start.elapsed() >= 3 * pause);

    let _outer = Noisy("outer");
    "x".parse::<u8>().unwrap();
}
