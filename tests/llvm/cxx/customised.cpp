// A program that puts its own code under the library: allocation, stream buffers and handlers.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cxxabi.h>
#include <fstream>
#include <iostream>
#include <iterator>
#include <memory>
#include <mutex>
#include <sstream>
#include <stdexcept>
#include <typeinfo>
using namespace std;

long live;
bool exhausted;
void *operator new(size_t size) {
  if (exhausted) throw bad_alloc();
  live++;
  return malloc(size);
}
void operator delete(void *block) noexcept { live -= block != nullptr, free(block); }
void *volatile sink;

void allocation() {
  long before = live;
  {
    string text(100, 'x');
    text += text, text.insert(3, 300, 'y');
    ostringstream out;
    out << text << text << 1;
    istringstream(out.str()) >> text;
    unique_ptr<int[]> array(new int[4]);
    sink = array.get();
    printf("%zu characters in %ld blocks\n", text.size(), live - before);
    exhausted = true;
    try { text.append(5000, 'z'); } catch (bad_alloc &) { printf("still %zu\n", text.size()); }
    printf("%d\n", !(sink = new (nothrow) char[3]));
    exhausted = false;
  }
  printf("%ld left\n", live - before);
}

struct Shouting : streambuf {
  int overflow(int c) override { return putchar(toupper(c)); }
  int sync() override { return puts("(sync)") < 0; }
};
struct Countdown : streambuf {
  char digits[2] = {'4', ' '};
  int underflow() override {
    if (--digits[0] == '0') return EOF;
    setg(digits, digits, digits + 2);
    return digits[0];
  }
};
struct Log : ostringstream {
  ~Log() override { printf("log: %s\n", str().c_str()); }
};
ostream &tab(ostream &out) { return out << '\t'; }

void buffers() {
  Shouting shouting;
  ostream out(&shouting);
  out << "quiet " << 1e100 << tab << '!' << endl;
  Countdown countdown;
  istream in(&countdown);
  for (int number; in >> number;) cout << number << tab;
  ostringstream captured;
  streambuf *console = cout.rdbuf(captured.rdbuf());
  cout << "captured";
  cout.rdbuf(console);
  cout << captured.str() << ' ' << captured.tellp() << '\n';
  unique_ptr<ios> log(new Log), plain(new stringstream("text"));
  dynamic_cast<ostream &>(*log) << "through a base";
  cout << dynamic_cast<istream &>(*plain).rdbuf() << ' ' << !dynamic_cast<istream *>(log.get()) << '\n';
  char *name = abi::__cxa_demangle(typeid(*plain.get()).name(), nullptr, nullptr, nullptr);
  puts(name), free(name);
}

void files() {
  const string path = "numbers.txt";
  ofstream(path) << "1 2\n";
  {
    ofstream out(path.c_str(), ios::app);
    out << "3 four\n";
    out.close();
    cout << out.is_open() << out.good() << ' ';
  }
  ifstream in(path);
  for (istream_iterator<int> at(in), end; at != end; ++at) cout << *at << ',';
  in.clear();
  cout << in.tellg() << ' ';
  in.seekg(-3, ios::end);
  cout << char(in.get()) << char(in.unget().get()) << ' ';
  in.seekg(0);
  cout << string(istreambuf_iterator<char>(in), {});
  fstream both(path);
  both << "9" << flush;
  both.seekg(0);
  cout << both.rdbuf() << ifstream("missing.txt").fail() << '\n';
  remove(path.c_str());
}

int main() {
  auto start = chrono::steady_clock::now();
  allocation();
  buffers();
  files();
  recursive_mutex mutex;
  lock_guard<recursive_mutex> outer(mutex), inner(mutex);
  once_flag once;
  for (int round = 0; round < 2; round++) call_once(once, [] { puts("once"); });
  cout << (chrono::steady_clock::now() >= start) << endl;
  throw out_of_range("nobody catches this");
}
