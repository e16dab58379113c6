// Formatted input and output on the standard streams and on string streams.
#include <cstdio>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>
using namespace std;

struct Point { int x, y; };
ostream &operator<<(ostream &out, Point p) { return out << '(' << p.x << ", " << p.y << ')'; }
struct Early { Early() { cout << "before main\n"; } ~Early() { cout << "after main" << endl; } } early;

void samples(ostream &out) {
  out << 0 << ' ' << -42 << ' ' << 42u << ' ' << short(-3) << ' ' << -(1LL << 62) << ' ' << ~0UL << ' ';
  out << true << ' ' << 0.0 << ' ' << 1.5f << ' ' << -1234567.891 << ' ' << 1e-7 << ' ' << 2.5L << ' ';
  out << setw(9) << -17 << '|' << setw(9) << 255u << '|' << setw(12) << -2.5 << '|' << setw(6) << "text";
  out << '|' << setw(3) << 'c' << '|' << setw(7) << false << '|' << setw(5) << string("str") << endl;
}

void write(ostream &out) {
  samples(out);
  samples(out << hex << showbase << uppercase << setfill('*') << internal);
  samples(out << oct << nouppercase << left << boolalpha << scientific << setprecision(2));
  samples(out << dec << noshowbase << showpos << right << fixed << setprecision(0) << showpoint);
  samples(out << noshowpos << defaultfloat << setprecision(10) << setbase(16));
  samples(out << resetiosflags(ios::showpoint | ios::basefield) << setiosflags(ios::dec) << hexfloat);
  out << (void *)0 << ' ' << (void *)0x1234 << ' ' << Point{1, 2} << (unsigned char)'u' << flush;
  out.put('p').write("written", 5) << out.precision() << out.fill() << out.good() << '\n';
  vector<int> items = {1, 2, 3};
  copy(items.begin(), items.end(), ostream_iterator<int>(out, ", "));
}

void read(istream &in) {
  int number; unsigned long big; double real; char letter; string word, line;
  in >> number >> big >> real >> letter >> word;
  cout << number << ' ' << big << ' ' << real << ' ' << letter << ' ' << word << ' ' << in.peek() << '\n';
  in.ignore(100, '\n');
  getline(in, line, ';') >> hex >> number >> dec >> ws;
  cout << line << ' ' << number << ' ' << char(in.get()) << '\n';
  in >> number;
  cout << number << in.fail() << in.eof() << '\n';
  in.clear();
  in >> number;
  cout << number << in.fail() << '\n';
  in.clear();
  char buffer[16];
  in.getline(buffer, sizeof buffer);
  cout << buffer << in.gcount() << '\n';
  while (getline(in, line)) cout << '<' << line << ">\n";
  cout << in.fail() << in.eof() << bool(in >> word) << '\n';
}

int main() {
  istringstream text(" -12 18446744073709551615 2.5e3x word rest\nfirst;ff  !99999999999 oops\n\nlast");
  read(text);
  read(cin);
  stringstream both;
  both << 12 << " apples " << 0.5;
  int count; string what;
  both >> count >> what;
  both << " more";
  cout << count << what << both.str() << '\n';
  ostringstream out;
  write(out);
  printf("%s\n", out.str().c_str());
  out.str("reset"), out << "RE";
  puts(out.str().c_str());
  write(cout);
  cerr << "to standard error " << 1 << endl;
  clog << "logged\n";
}
