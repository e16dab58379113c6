// The members of std::string, which are in the library before C++20.
#include <cstdio>
#include <stdexcept>
#include <string>
#include <utility>
using std::string;

void show(const string &s) { printf("[%s] %zu/%zu\n", s.c_str(), s.size(), s.capacity()); }
#define CHANGE(...) for (string s : {"short", "a text that needs the heap"}) { \
  try { __VA_ARGS__; } catch (std::logic_error &e) { puts(e.what()); } \
  printf("%s: ", #__VA_ARGS__), show(s); }
#define ASK(...) CHANGE(printf("%ld ", long(__VA_ARGS__)))
#define SIGN(...) ASK((__VA_ARGS__ > 0) - (__VA_ARGS__ < 0))
#define SEARCH(how) ASK(s.how("t")) ASK(s.how('e', 9)) ASK(s.how(t)) ASK(s.how("thx", 3, 2)) \
  ASK(s.how("", 5)) ASK(s.how("a st", 99)) ASK(string().how("a"))

int main() {
  const string t = "the", big(40, 'b');
  CHANGE(s = t) CHANGE(s = big) CHANGE(s = "c") CHANGE(s = 'c') CHANGE(s = {'a', 'b'}) CHANGE(s = *&s)
  CHANGE(s = string(t)) CHANGE(string u = big; s = std::move(u); show(u))
  CHANGE(string u(std::move(s)); show(u)) CHANGE(show(string(s, 2))) CHANGE(show(string(s, 9, 3)))
  CHANGE(show(string(s.data(), 3))) CHANGE(show(string(s.begin() + 1, s.end())))
  CHANGE(show(string(s.rbegin(), s.rend()))) CHANGE(show(string(s, s.get_allocator())))
  CHANGE(show(string({'x', 'y'}))) CHANGE(show(s.substr(2, 20))) CHANGE(show(s.substr(6)))
  CHANGE(s += s) CHANGE(s += "tail") CHANGE(s += '!') CHANGE(s += {'1', '2'})
  CHANGE(s.append(big, 4, 5)) CHANGE(s.append(t, 4, 5)) CHANGE(s.append(20, '-'))
  CHANGE(s.append(s.data() + 1, 3)) CHANGE(s.append(t.begin(), t.end()))
  CHANGE(s.assign(s, 1, 3)) CHANGE(s.assign(17, 'z')) CHANGE(s.assign("abc", 2)) CHANGE(s.assign(big))
  CHANGE(s.insert(2, s)) CHANGE(s.insert(9, "in")) CHANGE(s.insert(1, 3, '.'))
  CHANGE(s.insert(1, big, 2, 3)) CHANGE(s.insert(0, s.data() + 2, 2))
  ASK(*s.insert(s.begin() + 1, 'i')) ASK(*s.insert(s.end(), 30, 'j')) ASK(*s.insert(s.begin(), {'k'}))
  CHANGE(s.erase(1, 2)) CHANGE(s.erase(7)) CHANGE(s.erase()) CHANGE(s.pop_back()) CHANGE(s.clear())
  ASK(*s.erase(s.begin())) ASK(*s.erase(s.begin() + 1, s.end() - 1))
  CHANGE(s.replace(1, 2, big)) CHANGE(s.replace(1, 99, "r")) CHANGE(s.replace(0, 1, s.data() + 1, 4))
  CHANGE(s.replace(6, 3, 2, 'q')) CHANGE(s.replace(1, 1, t, 1, 9))
  CHANGE(s.replace(s.begin(), s.begin() + 2, t)) CHANGE(s.replace(s.begin(), s.end(), 2, 'w'))
  CHANGE(s.replace(s.begin(), s.begin() + 1, t.begin(), t.end()))
  CHANGE(s.resize(3)) CHANGE(s.resize(28, '+')) CHANGE(s.reserve(27)) CHANGE(s.reserve(-1))
  CHANGE(s.resize(-1)) CHANGE(s.resize(4); s.shrink_to_fit()) CHANGE(s.reserve(99); s.shrink_to_fit())
  CHANGE(string u = t; s.swap(u); show(u)) CHANGE(string u = big; swap(s, u); show(u))
  CHANGE(for (int n = 0; n < 40; n++) s.push_back('0' + n))
  CHANGE(s = "<" + s + t + '>' + (t + "x") + ('y' + t) + (t + t))
  CHANGE(s[0] = s.back(); s.front()++; s.at(6) = '_') CHANGE(for (char &c : s) c ^= 32)
  CHANGE(char out[4] = ""; s.copy(out, 3, 2); puts(out))
  ASK(s.empty()) ASK(s.length()) ASK(s.cend() - s.cbegin()) ASK(*s.crbegin())
  ASK(s == "short") ASK(s < t) ASK(s != t)
  SIGN(s.compare(t)) SIGN(s.compare("shor")) SIGN(s.compare("\xff")) SIGN(s.compare(7, 3, t))
  SIGN(s.compare(0, 2, "sh")) SIGN(s.compare(1, 1, t, 1, 1)) SIGN(s.compare(0, 2, "shy", 2))
  SEARCH(find) SEARCH(rfind) SEARCH(find_first_of) SEARCH(find_last_of)
  SEARCH(find_first_not_of) SEARCH(find_last_not_of)
  CHANGE(s = std::to_string(-12345678901) + std::to_string(7u) + std::to_string(2.5))
  ASK(std::stoi("42" + s)) ASK(std::stol(s)) ASK(std::stod("1e3")) ASK(std::stoi("99999999999"))
}
