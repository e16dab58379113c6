#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf outer;

static void descend(int depth, jmp_buf target) {
  volatile char room[depth + 1];
  room[depth] = depth;
  if (depth == 0) longjmp(target, 0);
  descend(room[depth] - 1, target);
}

struct entry {
  int key;
  const char *name;
};

static int by_key(const void *a, const void *b) {
  return ((const struct entry *)a)->key - ((const struct entry *)b)->key;
}

static int escape(const void *a, const void *b) { longjmp(outer, 7); }
static void handle(int signal) { printf("signal %d\n", signal); }
static void late(void) { puts("registered while exiting"); }
static void first(void) { puts("first registered"); }
static void second(void) { puts("second registered"), atexit(late); }
__attribute__((destructor)) static void destroy(void) { puts("destructor"); }

int main(void) {
  volatile int rounds = 0;
  jmp_buf inner;
  if (setjmp(inner) == 1) rounds++;
  if (rounds < 2000) descend(rounds % 9, inner);
  printf("%d rounds\n", rounds);

  const char *names[] = {"a", "b", "c", "d", "e", "f", "g"};
  struct entry entries[40], wanted = {6};
  for (int at = 0; at < 40; at++) entries[at] = (struct entry){rand() % 12, names[at % 7]};
  qsort(entries, 40, sizeof *entries, by_key);
  for (int at = 0; at < 40; at++) printf("%d%s ", entries[at].key, entries[at].name);
  struct entry *found = bsearch(&wanted, entries, 40, sizeof wanted, by_key);
  printf("\nfound %d\n", found ? found->key : -1);
  switch (setjmp(outer)) {
  case 0: qsort(entries, 40, sizeof *entries, escape);
  case 7: puts("left qsort");
  }

  signal(SIGUSR1, handle);
  raise(SIGUSR1);
  printf("%d\n", signal(SIGUSR1, SIG_IGN) == handle);
  raise(SIGUSR1);
  atexit(first);
  atexit(second);
  exit(3);
}
