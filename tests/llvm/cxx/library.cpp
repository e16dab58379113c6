// The smaller parts of libstdc++: error codes, the locale, regular expressions and conversions.
#include <charconv>
#include <complex>
#include <condition_variable>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <locale>
#include <regex>
#include <shared_mutex>
#include <sstream>
#include <system_error>
#include <thread>
#include <valarray>
using namespace std;

struct Word { string text; };
ostream &operator<<(ostream &out, const Word &word) {
  if (ostream::sentry ready{out}) out.rdbuf()->sputn(word.text.data(), word.text.size());
  return out;
}
istream &operator>>(istream &in, Word &word) {
  if (istream::sentry ready{in}) word.text = char(in.rdbuf()->sbumpc());
  return in;
}

struct Mood : error_category {
  const char *name() const noexcept override { return "mood"; }
  string message(int code) const override { return code == 1 ? "gloomy" : "fine"; }
};

void errors() {
  static Mood mood;
  for (error_code code : {make_error_code(errc::invalid_argument), error_code(2, system_category()),
                          error_code(999, system_category()), error_code(1, mood),
                          make_error_code(io_errc::stream)}) {
    cout << code << ' ' << code.message() << ' ' << (code == errc::no_such_file_or_directory) << ' '
         << code.default_error_condition().category().name() << '\n';
    try { throw system_error(code, "while testing"); }
    catch (const runtime_error &error) { cout << error.what() << '\n'; }
  }
  try { unique_lock<mutex>().lock(); }
  catch (const system_error &error) { cout << error.code() << ' ' << error.what() << '\n'; }
  ifstream file;
  file.exceptions(ios::failbit | ios::badbit);
  try { file.open("absent"); }
  catch (const ios::failure &error) { cout << error.code() << error.what() << file.fail() << '\n'; }
  istringstream in("x");
  in.exceptions(ios::failbit);
  try { int number; in >> number; }
  catch (const exception &error) { cout << error.what() << '\n'; }
  try { throw ios::failure("mine"); }
  catch (const system_error &error) { cout << error.what() << '\n'; }
}

void locales() {
  locale plain = cout.getloc();
  cout.imbue(locale::classic());
  cout << plain.name() << (plain == locale("C")) << isalpha('a', plain) << isspace('a', plain)
       << toupper('q', plain) << cout.narrow('n', '?') << '\n';
  char text[] = "Mixed Case";
  use_facet<ctype<char>>(plain).tolower(text, text + 7);
  try { locale::global(locale("no such place")); }
  catch (const runtime_error &error) { cout << text << ' ' << error.what() << '\n'; }
  time_t moment = 1234567890;
  cout << put_time(gmtime(&moment), "%F %T %a|%Ey%%") << ' ' << quoted("a \"b\"") << '\n';
}

void expressions() {
  string text = "Ann 31, bob 4";
  regex pair(R"(([a-z]+)\s(\d{1,2}))", regex::icase);
  for (sregex_iterator at(text.begin(), text.end(), pair), end; at != end; ++at)
    cout << (*at)[1] << '=' << at->str(2) << ' ';
  cout << regex_replace(text, pair, "$2:$1") << regex_match("b", regex("[[=b=]]")) << '\n';
  for (const char *bad : {"(a", "[[:nope:]]", "a{2,1}", "*"}) {
    try { regex{bad}; }
    catch (const regex_error &error) { cout << error.code() << ' ' << error.what() << '\n'; }
  }
}

void conversions() {
  char text[400];
  auto show = [&](to_chars_result result) {
    cout << (result.ec == errc() ? string(text, result.ptr) : "too long") << ' ';
  };
  for (double x : {0.0, -0.1, 100.0, 1e5, 123456.0, 1e-4, 1e23, 1.2345678901234567e19, -1 / 0.0}) {
    show(to_chars(text, end(text), x));
    show(to_chars(text, text + 4, float(x)));
    for (auto format : {chars_format::fixed, chars_format::scientific, chars_format::general,
                        chars_format::hex}) {
      show(to_chars(text, end(text), x, format));
      show(to_chars(text, end(text), x, format, 3));
    }
    cout << '\n';
  }
  for (string given : {"1.5e3x", "+1", " 1", "-.5", "0x1p4", "1e999", "1e-999", "1e", "-infinite", ""})
    for (auto format : {chars_format::general, chars_format::fixed, chars_format::scientific,
                        chars_format::hex}) {
      double x = 7;
      auto [stop, error] = from_chars(given.data(), given.data() + given.size(), x, format);
      cout << x << ',' << stop - given.data() << ',' << int(error) << ' ';
    }
  complex<double> z, w, v;
  istringstream("(1.5, -2) 3 (4)") >> z >> w >> v;
  cout << '\n' << setw(12) << z * w << showpos << complex<float>(v) << noshowpos << abs(z) << exp(z)
       << sqrt(complex<long double>(-4)) << '\n';
}

void streams() {
  Word word;
  stringstream both("  one two 0x10");
  both >> word;
  cout << word << both.rdbuf()->in_avail() << ' ' << both.sync();
  char some[3] = {};
  cout << both.readsome(some, 2) << some << both.rdbuf()->pubseekoff(4, ios::cur, ios::in);
  void *address;
  both >> address;
  both.clear(), both.rdbuf()->pubseekpos(2);
  both.get(*cout.rdbuf(), ' ') >> cout.rdbuf();
  int slot = ios::xalloc();
  cout.iword(slot) = 5;
  cout << ' ' << address << cout.iword(slot) << both.iword(slot) << '\n';
  ofstream("note") << "kept in\na file";
  ifstream file("note");
  cout << string(istreambuf_iterator<char>(file), {}) << '\n';
}

void moves() {
  string word;
  stringstream first("a b"), second;
  first >> word;
  first = stringstream("some words that need the heap");
  first >> word;
  second << hex << 255;
  second.swap(first);
  first << 16, second >> word;
  stringstream third(std::move(first));
  third << 17;
  cout << word << third.str() << first.str() << '|';
  ifstream file("note"), other;
  file >> word;
  other = std::move(file);
  ifstream(std::move(other)) >> word;
  cout << word << file.is_open() << other.is_open() << '\n';
}

int main() {
  errors(), locales(), expressions(), conversions(), streams(), moves();
  shared_mutex shared;
  { shared_lock reading(shared); cout << shared.try_lock(); }
  cout << shared.try_lock() << shared.try_lock_shared();
  mutex lock;
  condition_variable changed;
  unique_lock<mutex> held(lock);
  changed.notify_all();
  this_thread::sleep_for(1ms);
  cout << (changed.wait_for(held, 1ms) == cv_status::timeout) << (thread::hardware_concurrency() > 0);
  valarray<size_t> order = {2, 0};
  valarray<int> values = {5, 6, 7};
  cout << valarray<int>(values[order]).sum() << order.size() << order[0] << endl;
}
