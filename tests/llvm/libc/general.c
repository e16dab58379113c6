#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <locale.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

int main(void) {
  int (*volatile functions[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit,  isgraph, islower,
                                      isprint, ispunct, isspace, isupper, isxdigit, tolower, toupper};
  for (int c = -128; c < 256; c++) {
    printf("%d %x %d %d", c, (*__ctype_b_loc())[c], (*__ctype_tolower_loc())[c], toupper(c));
    for (int at = 0; at < 14; at++) printf(" %d", functions[at](c));
    putchar('\n');
  }
  for (int code = 0; code <= 134; code++) puts(strerror(code));
  puts(strerror(-5));

  unsigned seeds[] = {0, 42, 0x80000000, 0xffffffff};
  for (int at = 0; at < 4; at++) {
    srand(seeds[at]), srand48(seeds[at]);
    for (int round = 0; round < 40; round++) rand();
    printf("%d", rand()), printf(" %ld", random()), printf(" %d", rand_r(&seeds[at]));
    printf(" %a", drand48()), printf(" %ld", lrand48()), printf(" %ld\n", mrand48());
  }

  volatile int seven = 7;
  div_t small = div(-seven, 2);
  lldiv_t large = lldiv(INT64_MAX, -seven);
  printf("%d %d %lld %lld %d\n", small.quot, small.rem, large.quot, large.rem, ffs(seven * 8));

  char **blocks = calloc(2, sizeof *blocks);
  blocks[1] = strdup("kept");
  blocks = realloc(blocks, 1000);
  void *aligned;
  printf("%d %s %d", blocks[0] == NULL, blocks[1], posix_memalign(&aligned, 256, 10));
  printf(" %d %d\n", (int)((uintptr_t)aligned % 256), posix_memalign(&aligned, 3, 10));
  void *volatile none = malloc(SIZE_MAX - seven);
  printf("%d %d\n", none == NULL, *(volatile int *)&errno);
  free(blocks[1]), free(blocks), free(aligned);

  setenv("LLUBI_NAME", "one", 0), setenv("LLUBI_NAME", "two", 0), puts(getenv("LLUBI_NAME"));
  putenv("LLUBI_NAME=three"), puts(getenv("LLUBI_NAME"));
  unsetenv("LLUBI_NAME"), printf("%d\n", getenv("LLUBI_NAME") == NULL);
  printf("%s %s\n", setlocale(LC_ALL, NULL), localeconv()->decimal_point);

  char text[300];
  for (time_t when = -86400L * 800; when < 86400L * 20000; when += 86400L * 364 + 40009) {
    struct tm *time = gmtime(&when);
    strftime(text, sizeof text, "%a %A %b %B %c|%C %d %D %e %F %g %G %H %I %j %m %M %p %r %R %S "
             "%T %u %U %V %w %W %x %X %y %Y %z %Z %% %-d %_H %^a", time);
    printf("%s %s", text, asctime(time));
    time->tm_mon -= 30, time->tm_mday += 400, time->tm_sec -= 100000;
    printf("%ld", timegm(time)), printf(" %d %d\n", time->tm_yday, time->tm_wday);
  }

  wchar_t wide[20];
  printf("%zu", mbstowcs(wide, "wide", 20)), wcscat(wide, L" text");
  printf(" %zu %d", wcslen(wide), wcscmp(wide, L"wider") < 0);
  printf(" %zu", wcstombs(text, wcschr(wide, L't'), 20)), puts(text);
}
