// Misuses of the library. The argument picks one.
#include <cstdlib>
#include <list>
#include <map>
#include <stdexcept>
#include <string>

struct Base { int a; };
struct Derived : Base { int b; };

int main(int, char **argv) {
  std::string text = "a text that needs the heap";
  std::map<int, int> map = {{1, 1}, {2, 2}};
  std::list<int> list = {1, 2};
  const char *kept = text.c_str();
  auto first = map.begin();
  switch (atoi(argv[1])) {
  case 0: delete new int[2]; break; // released by operator delete[] is released by operator delete
  case 1: free(new int); break; // released by operator delete is released by free
  case 2: delete (Base *)new Derived; break; // An object of 8 bytes is deleted as one of 4 bytes
  case 3: text += text; return *kept; // after it was freed
  case 4: map.erase(1); return (++first)->first; // after it was freed
  case 5: list.erase(list.end()); break; // not to a heap object
  case 6: text.append("short", 9); break; // out of bounds
  case 7: text.clear(), text.pop_back(); break; // outside the string
  case 8: try { text.at(99); } catch (std::exception &e) { kept = e.what(); } return *kept; // after it was freed
  }
}
