// Floating point: bodies that attract each other, moved in small steps.
#include "kernel.h"
#include <math.h>

enum { BODIES = 8, STEPS = 60 };

struct body {
  double x, y, vx, vy, mass;
};

static struct body bodies[BODIES];

static void advance(double dt) {
  for (struct body *a = bodies; a < bodies + BODIES; a++) {
    for (struct body *b = a + 1; b < bodies + BODIES; b++) {
      double dx = b->x - a->x, dy = b->y - a->y;
      double squared = dx * dx + dy * dy + 0.01;
      double pull = dt / (squared * sqrt(squared));
      a->vx += dx * pull * b->mass;
      a->vy += dy * pull * b->mass;
      b->vx -= dx * pull * a->mass;
      b->vy -= dy * pull * a->mass;
    }
    a->x += a->vx * dt;
    a->y += a->vy * dt;
  }
}

static uint64_t unit(uint32_t seed) {
  for (int i = 0; i < BODIES; i++) {
    seed = next_random(seed);
    bodies[i] = (struct body){i, (seed >> 20) / 1024.0, 0, 0.1 * i, 1.0 + i % 3};
  }
  for (int step = 0; step < STEPS; step++) advance(0.01);
  double spread = 0;
  for (int i = 0; i < BODIES; i++) spread += bodies[i].x * bodies[i].x + bodies[i].y * bodies[i].y;
  return (uint64_t)(spread * 1e9);
}
