// The containers whose code is partly in the library, under a long random sequence of changes.
#include <algorithm>
#include <cstdio>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

unsigned next() {
  static unsigned state = 1;
  return (state = state * 1103515245 + 12345) >> 16;
}

// The order of an unordered container, and a tree's shape, show in the digest.
template <class Range> void show(const char *name, const Range &range) {
  unsigned digest = 0;
  for (int item : range) digest = digest * 31 + item;
  printf("%s %zu %u\n", name, range.size(), digest);
}

int main() {
  std::set<int> set;
  std::multiset<int> multiset;
  std::unordered_set<int> hashed;
  std::list<int> list, other;
  std::deque<int> deque;
  std::vector<int> vector;
  for (int round = 0; round < 600; round++) {
    int key = next() % 200;
    if (next() % 3) set.insert(key), multiset.insert(key % 20), hashed.insert(key * 7919);
    else set.erase(key), multiset.erase(key), hashed.erase(key * 7919);
    list.insert(key & 1 ? list.begin() : list.end(), key);
    deque.push_front(key);
    vector.push_back(key);
    if (round % 100 == 0) printf("%zu buckets\n", hashed.bucket_count());
  }
  show("set", set), show("multiset", multiset), show("hashed", hashed), show("deque", deque);
  show("backward", std::vector<int>(set.rbegin(), set.rend()));
  for (auto at = set.begin(); at != set.end(); ++at) {
    int depth = 0;
    for (auto *node = at._M_node; node != set.end()._M_node; node = node->_M_parent) depth++;
    vector.push_back(depth * 2 + at._M_node->_M_color);
  }
  show("shape", vector);
  while (!set.empty()) set.erase(next() & 1 ? set.begin() : std::prev(set.end()));
  set.insert(1), show("refilled", set);
  hashed.max_load_factor(0.3f), hashed.insert(-1), show("sparse", hashed);
  for (int wanted : {0, 1, 5, 14, 100, 1000, 30000}) {
    std::unordered_set<int> reserved;
    reserved.reserve(wanted);
    printf("%zu ", reserved.bucket_count());
  }

  other.splice(other.begin(), list, std::next(list.begin(), 5), std::next(list.begin(), 50));
  list.reverse(), show("reversed", list);
  list.sort(), other.sort(), list.merge(other), list.unique(), list.remove(3), show("list", list);
  list.swap(other), show("empty", list), show("swapped", other);
  std::sort(vector.begin(), vector.end()), show("sorted", vector);

  std::map<std::string, std::vector<int>> groups;
  std::unordered_map<std::string, int> counts;
  for (int round = 0; round < 60; round++) {
    std::string word(next() % 24, 'a' + next() % 3);
    groups[word].push_back(round), counts[word]++;
  }
  for (auto &group : groups) show(group.first.c_str(), group.second);
  for (auto &count : counts) printf("%s=%d ", count.first.c_str(), count.second);
  printf("%zx\n", std::hash<double>()(1.5));

  try { vector.at(5000); } catch (std::out_of_range &e) { puts(e.what()); }
  try { groups.at("none"); } catch (std::out_of_range &e) { puts(e.what()); }
  try { vector.reserve(-1); } catch (std::length_error &e) { puts(e.what()); }
  auto shared = std::make_shared<std::vector<int>>(vector);
  std::weak_ptr<std::vector<int>> weak = shared;
  printf("%ld ", weak.lock().use_count());
  shared.reset();
  printf("%d\n", weak.expired());
}
