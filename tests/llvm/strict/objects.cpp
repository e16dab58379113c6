// Virtual bases, closures, moves and unwinding, with the promises that clang infers for them.
#include <algorithm>
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

struct Named {
  std::string name;
  virtual ~Named() = default;
  virtual int weight() const = 0;
};
struct Left : virtual Named {
  int left = 2;
};
struct Right : virtual Named {
  int right = 3;
};
struct Both : Left, Right {
  int weight() const override { return left * right + name.size(); }
};

struct Packet {
  char tag;
  long payload[5];
  unsigned urgent : 1, hops : 5;
};

[[gnu::noinline]] Packet relay(Packet packet) {
  packet.hops++;
  std::reverse(packet.payload, packet.payload + 5);
  return packet;
}

[[gnu::noinline]] std::string repeat(std::string text, int times) {
  if (times < 0) throw std::invalid_argument("negative: " + text);
  for (const std::string once = text; times > 1; times--) text += once;
  return text;
}

static void accumulate(long *__restrict into, const long *__restrict from, int count) {
  for (int at = 0; at < count; at++) into[at] += from[at];
}

int main(int argc, char **) {
  std::vector<std::shared_ptr<Named>> all;
  std::map<std::string, std::function<int(int)>> table;
  for (int at = 0; at < 30; at++) {
    auto both = std::make_shared<Both>();
    both->name = repeat(std::to_string(at * 37 % 11), at % 9 + argc);
    table[both->name] = [both, at](int x) { return both->weight() * x + at; };
    all.insert(all.begin() + at / 2, std::move(both));
  }
  std::stable_sort(all.begin(), all.end(), [](auto &a, auto &b) { return a->name < b->name; });
  int total = 0;
  for (auto &each : all) total = total % 1000 + table[each->name](dynamic_cast<Right &>(*each).right);

  Packet packet;
  packet.hops = 0;
  std::iota(packet.payload, packet.payload + 5, total);
  for (int at = 0; at < 3; at++) packet = relay(packet);
  for (int at = 0; at < 4; at++) accumulate(packet.payload + at + 1, packet.payload + at, argc);

  std::variant<int, std::string> result = 0;
  try {
    result = repeat("a string that is too long to be kept inline", -argc);
  } catch (const std::exception &error) {
    result = error.what();
  }
  std::printf("%d %u %ld %s\n", total, packet.hops, packet.payload[4], std::get<1>(result).c_str());
}
