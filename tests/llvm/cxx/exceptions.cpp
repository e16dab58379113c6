// Throwing, catching and run-time type information.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <stdexcept>
#include <typeinfo>

struct Noisy {
  const char *name;
  Noisy(const char *name) : name(name) {}
  Noisy(const Noisy &other) : name(other.name) { printf("copy %s\n", name); }
  ~Noisy() { printf("~%s with %d in flight\n", name, std::uncaught_exceptions()); }
};

struct Top { int top = 1; virtual ~Top() {} };
struct Left : virtual Top { int left = 2; };
struct Right : virtual Top { int right = 3; };
struct Diamond : Left, Right { int own = 4; };
struct One : Top {};
struct Two : Top {};
struct Twice : One, Two {};
struct Hidden : private Top { Top *top() { return this; } };
struct Other { int other = 5; virtual ~Other() {} };
struct Mixed : Other, Twice {};
struct Plain { int field; void method() {} };
enum Colour { red, green };
void quiet() noexcept {}

template <class Caught, class Thrown> void attempt(Thrown value) {
  try {
    throw value;
  } catch (Caught) {
    printf("%s catches %s\n", typeid(Caught).name(), typeid(Thrown).name());
  } catch (...) {
    printf("%s misses %s\n", typeid(Caught).name(), typeid(Thrown).name());
  }
}

void matching() {
  int number = 0, *pointer = &number;
  Diamond diamond;
  attempt<long>(1);
  attempt<Colour>(green);
  attempt<int>(green);
  attempt<Top &>(Twice());
  attempt<Top &>(Hidden());
  attempt<Two &>(Mixed());
  attempt<const int *>(pointer);
  attempt<int *>((const int *)pointer);
  attempt<void *>(pointer);
  attempt<void *>("text");
  attempt<const void *>("text");
  attempt<const int **>(&pointer);
  attempt<const int *const *>(&pointer);
  attempt<void **>(&pointer);
  attempt<void *>(&quiet);
  attempt<void (*)()>(&quiet);
  attempt<void (*)() noexcept>((void (*)())quiet);
  attempt<Top *>((Diamond *)nullptr);
  attempt<Top *>((Twice *)nullptr);
  attempt<const int Plain::*>(&Plain::field);
  attempt<int Top::*>(&Plain::field);
  attempt<long>(nullptr);
  try { throw diamond; } catch (Right &right) { printf("%d %d\n", right.right, right.top); }
  try { throw &diamond; } catch (Top *top) { printf("%d\n", top == &diamond); }
  try { throw &diamond; } catch (Right *const right) { printf("%d\n", right->right); }
  try { throw nullptr; } catch (Top *top) { printf("%d\n", top == nullptr); }
  try { throw nullptr; } catch (int Plain::*field) { printf("%d\n", field == nullptr); }
  try { throw nullptr; } catch (void (Plain::*method)()) { printf("%d\n", method == nullptr); }
  try { throw Noisy("by value"); } catch (Noisy copy) { puts("handler"); }
}

__attribute__((noinline)) void casts(Top *diamond, Top *one, Top *hidden) {
  printf("%d %d ", dynamic_cast<Right *>(diamond)->right, dynamic_cast<Diamond *>(diamond)->own);
  printf("%d ", dynamic_cast<Other *>(one)->other);
  printf("%td ", (char *)dynamic_cast<Two *>(one) - (char *)dynamic_cast<void *>(one));
  printf("%td ", (char *)dynamic_cast<One *>(one) - (char *)dynamic_cast<void *>(one));
  printf("%d %d ", !dynamic_cast<Left *>(one), !dynamic_cast<Hidden *>(hidden));
  printf("%d\n", !dynamic_cast<Top *>((Other *)dynamic_cast<Other *>(one)));
  printf("%s %d %d\n", typeid(*one).name(), typeid(*one) == typeid(Mixed), typeid(*one) == typeid(One));
  try { (void)dynamic_cast<Left &>(*one); } catch (std::bad_cast &e) { puts(e.what()); }
  Top *volatile none = nullptr;
  Top *copy = none;
  try { puts(typeid(*copy).name()); } catch (std::exception &e) { puts(e.what()); }
}

struct Failure : std::runtime_error {
  Failure() : std::runtime_error("failure") {}
};
struct Bare : std::exception {};
struct CatchesWhileUnwinding {
  ~CatchesWhileUnwinding() {
    try { Noisy inner("inner"); throw 2; } catch (int) { puts("caught in a destructor"); }
  }
};

void explain(const std::exception &e) {
  printf("%s: %s\n", typeid(e).name(), e.what());
  try { std::rethrow_if_nested(e); } catch (const std::exception &cause) { explain(cause); }
}

void lifetimes() {
  try {
    try { Noisy local("local"); CatchesWhileUnwinding c; throw Noisy("first"); }
    catch (...) {
      try { throw; } catch (Noisy &again) { printf("again %s\n", again.name); }
      try { throw Noisy("second"); } catch (...) {}
      throw;
    }
  } catch (Noisy &outer) { printf("outer %s\n", outer.name); }

  std::exception_ptr kept;
  try { throw Noisy("kept"); } catch (...) { kept = std::current_exception(); }
  for (int round = 0; round < 2; round++) {
    try { std::rethrow_exception(kept); } catch (Noisy &) { printf("%d\n", kept == std::current_exception()); }
  }
  kept = std::make_exception_ptr(std::out_of_range("made"));
  try { std::rethrow_exception(kept); } catch (std::logic_error copy) { explain(copy); }
  printf("%d\n", !std::current_exception());

  try {
    try { throw Failure(); } catch (...) { std::throw_with_nested(std::invalid_argument("wrapper")); }
  } catch (std::exception &e) { explain(e); }
  try { throw Bare(); } catch (std::exception &e) { explain(e); }
  try { std::function<void()>()(); } catch (std::exception &e) { explain(e); }
  try { std::shared_ptr<int> strong{std::weak_ptr<int>()}; } catch (std::exception &e) { explain(e); }
  std::unique_ptr<std::exception> owned(new std::overflow_error("owned"));
  std::range_error assigned("before");
  assigned = std::range_error("after");
  explain(*owned), explain(assigned);

  int numbers[] = {2, 1};
  try {
    qsort(numbers, 2, sizeof(int), [](const void *, const void *) -> int { throw Failure(); });
  } catch (Failure &) { puts("through qsort"); }
}

struct alignas(128) Wide { char bytes[200]; };
void *volatile sink;
int attempts;
int flaky() { return ++attempts < 2 ? throw 0 : attempts; }
thread_local Noisy perThread("thread-local");
Noisy global("global");

void storage() {
  volatile size_t huge = size_t(1) << 60;
  try { sink = new char[huge]; } catch (std::bad_alloc &e) { explain(e); }
  printf("%d\n", !(sink = new (std::nothrow) char[huge]));
  std::set_new_handler([] { puts("new handler"); std::set_new_handler(nullptr); });
  try { sink = ::operator new(huge); } catch (std::bad_alloc &) { puts("gave up"); }
  try { sink = std::allocator<long>().allocate(huge * 8); } catch (std::bad_alloc &e) { explain(e); }
  Wide *wide = new Wide, *many = new Wide[3];
  sink = wide, sink = many;
  printf("%zu %zu\n", size_t(wide) % 128, size_t(many) % 128);
  delete wide;
  delete[] many;
  delete[] new Noisy[2]{"a", "b"};
  for (int round = 0; round < 3; round++) {
    try { static int once = flaky(); printf("%d\n", once); } catch (int) { puts("retry"); }
  }
  static Noisy local("static");
  puts(perThread.name);
}

int main() {
  matching();
  Diamond diamond;
  Mixed mixed;
  Hidden hidden;
  casts(&diamond, (One *)&mixed, hidden.top());
  lifetimes();
  storage();
  std::set_terminate([] {
    try { throw; } catch (int code) { exit(code); }
  });
  Noisy never("not unwound");
  throw 7;
}
