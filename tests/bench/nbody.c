#include "lib/size.h"

#include <math.h>

typedef struct {
    double x, y, z;
    double vx, vy, vz;
    double mass;
} Body;

static const double dt = 0.01;

static void accelerate(Body *bodies, long count, long i) {
    Body *body = &bodies[i];
    double vx = body->vx;
    double vy = body->vy;
    double vz = body->vz;
    for (long j = 0; j < count; j++) {
        if (j != i) {
            const Body *other = &bodies[j];
            double dx = other->x - body->x;
            double dy = other->y - body->y;
            double dz = other->z - body->z;
            double squared = dx * dx + dy * dy + dz * dz;
            double pull = other->mass * dt / (squared * sqrt(squared));
            vx += dx * pull;
            vy += dy * pull;
            vz += dz * pull;
        }
    }
    body->vx = vx;
    body->vy = vy;
    body->vz = vz;
}

static void advance(Body *bodies, long count) {
    for (long i = 0; i < count; i++) {
        accelerate(bodies, count, i);
    }
    for (long i = 0; i < count; i++) {
        bodies[i].x += dt * bodies[i].vx;
        bodies[i].y += dt * bodies[i].vy;
        bodies[i].z += dt * bodies[i].vz;
    }
}

static double kinetic_energy(const Body *bodies, long count) {
    double energy = 0.0;
    for (const Body *b = bodies; b < bodies + count; b++) {
        energy += 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz);
    }
    return energy;
}

int main(int argc, char **argv) {
    Body bodies[] = {
        {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 39.478},
        {4.841, -1.16, -0.104, 0.606, 2.812, -0.025, 0.0377},
        {8.343, 4.125, -0.404, -1.011, 1.826, 0.008, 0.0113},
        {12.894, -15.111, -0.223, 1.083, 0.869, -0.011, 0.0017},
        {15.38, -25.919, 0.179, 0.979, 0.595, -0.035, 0.002},
    };
    long count = sizeof bodies / sizeof *bodies;
    for (long steps = size_argument(argc, argv); steps > 0; steps--) {
        advance(bodies, count);
    }
    printf("%ld\n", (long)(kinetic_energy(bodies, count) * 1e9));
    return 0;
}
