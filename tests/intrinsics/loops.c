// Loops that the vectorisers turn into reductions, masks, gathers and scalable vectors.
// Every floating-point result is exact, so that no order of operations changes it.
int printf(const char *, ...);

#define N 203
#define KERNEL __attribute__((noinline)) static
#define EACH for (int i = 0; i < n; i++)

static int a[N], b[N], c[3 * N], place[N];
static unsigned char bytes[N], other[N];
static short halves[N];
static float x[N], y[N];
static double wide[N];
static unsigned state = 1;

static unsigned next(void) { return (state = state * 1664525u + 1013904223u) >> 12; }

KERNEL int sum(int n) { int s = 0; EACH s += a[i]; return s; }
KERNEL int least(int n) { int m = 1 << 30; EACH m = a[i] < m ? a[i] : m; return m; }
KERNEL unsigned parity(int n) { unsigned m = 0; EACH m ^= a[i]; return m; }
KERNEL int any(int n) { int found = 0; EACH found |= a[i] == 77; return found; }
KERNEL int last(int n) { int at = -1; EACH if (a[i] > 900) at = i; return at; }
KERNEL int dot(int n) { int s = 0; EACH s += bytes[i] * other[i]; return s; }
KERNEL int distance(int n) { int s = 0; EACH s += __builtin_abs(bytes[i] - other[i]); return s; }
KERNEL int gather(int n) { int s = 0; EACH s += a[place[i]]; return s; }
KERNEL int find(int n) { for (int i = 0; i < N; i++) if (bytes[i] == n) return i; return -1; }
KERNEL int total(int n) { float s = 0; EACH s += x[i] * y[i]; return s; }
KERNEL int greatest(int n) { float m = -9; EACH m = __builtin_fmaxf(m, x[i]); return m; }
KERNEL void scatter(int n) { EACH b[place[i]] = a[i]; }
KERNEL void histogram(int n) { EACH c[place[i]] += 1; }
KERNEL void guarded(int n) { EACH if (a[i] & 1) b[i] = c[i] + 1; }
KERNEL void divide(int n) { EACH if (halves[i]) b[i] = a[i] / halves[i]; }
KERNEL void backward(int n) { EACH b[i] += a[n - 1 - i]; }
KERNEL void spread(int n) { EACH c[3 * i] = a[i], c[3 * i + 1] = b[i], c[3 * i + 2] = i; }
KERNEL void pairs(int n) { EACH b[i] = c[2 * i] - c[2 * i + 1]; }
KERNEL void recur(int n) { int before = 5; EACH { b[i] = a[i] - before; before = a[i]; } }
KERNEL void clamp(int n) { EACH bytes[i] = bytes[i] + other[i] > 255 ? 255 : bytes[i] + other[i]; }
KERNEL void rotate(int n) { EACH c[i] = __builtin_rotateleft32(__builtin_bswap32(a[i]), b[i]); }
KERNEL void count(int n) { EACH b[i] = __builtin_popcount(c[i]) + __builtin_clz(c[i] | 1); }
KERNEL void convert(int n) { EACH wide[i] = __builtin_floor(x[i] * 0.25) + (unsigned)b[i]; }
KERNEL void narrow(int n) { EACH halves[i] = __builtin_copysign(wide[i], y[i]); }
KERNEL void shift(int *to, const int *from, int n) { EACH to[i] = from[i] ^ i; }

static unsigned digest(void) {
  unsigned hash = 0;
  for (int i = 0; i < N; i++) hash = hash * 31 + b[i] + c[i] + c[i + 2 * N] + bytes[i] + halves[i];
  return hash;
}

int main(void) {
  static int (*volatile const queries[])(int) = {
      sum, least, any, last, dot, distance, gather, find, total, greatest};
  static void (*volatile const updates[])(int) = {
      scatter, histogram, guarded, divide, backward, spread, pairs, recur, clamp, rotate, count,
      convert, narrow};
  static volatile const int lengths[] = {0, 1, 7, 64, N};
  for (int i = 0; i < N; i++) {
    a[i] = (int)(next() % 2000) - 1000;
    place[i] = next() % N;
    bytes[i] = next();
    other[i] = next();
    halves[i] = (int)(next() % 5) - 2;
    x[i] = (int)(next() % 64) - 32.0f;
    y[i] = next() % 8 - 3.5f;
  }
  for (int round = 0; round < 5; round++) {
    int n = lengths[round];
    for (int i = 0; i < 10; i++) printf("%d ", queries[i](n));
    for (int i = 0; i < 13; i++) updates[i](n), printf("%x ", digest());
    shift(c + lengths[round] % 5, c + 2, n);
    printf("%x %x\n", parity(n), digest());
  }
}
