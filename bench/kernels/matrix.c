// Floating point in arrays: a linear system of floats, solved by Gaussian elimination.
#include "kernel.h"

enum { N = 28 };
static float rows[N][N + 1], solution[N];

static uint64_t unit(uint32_t seed) {
  // A heavy diagonal needs no pivoting.
  for (int i = 0; i < N; i++) {
    for (int j = 0; j <= N; j++) {
      seed = next_random(seed);
      rows[i][j] = (float)(seed >> 24) / 256;
    }
    rows[i][i] += N;
  }
  for (int k = 0; k < N; k++) {
    for (int i = k + 1; i < N; i++) {
      float factor = rows[i][k] / rows[k][k];
      for (int j = 0; j <= N; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  uint64_t digest = 0;
  for (int i = N - 1; i >= 0; i--) {
    float rest = rows[i][N];
    for (int j = i + 1; j < N; j++) rest -= rows[i][j] * solution[j];
    solution[i] = rest / rows[i][i];
    digest = digest * 31 + (int64_t)(solution[i] * 1e6f);
  }
  return digest;
}
