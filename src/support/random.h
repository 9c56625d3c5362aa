/* Counter-based random numbers: a draw depends on its seed and position alone, so it is the same
 * whichever thread or shard makes it. The mixing function is SplitMix64 (Steele, Lea & Flood). */
#ifndef UBOPT_SUPPORT_RANDOM_H
#define UBOPT_SUPPORT_RANDOM_H

#include <stdint.h>

static inline uint64_t random_mix(uint64_t seed, uint64_t position)
{
    uint64_t z = seed + (position + 1) * 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
}

/* A seed of its own for each name. */
static inline uint64_t random_named(uint64_t seed, const char *name)
{
    for (; *name; name++)
        seed = random_mix(seed, (unsigned char)*name);
    return seed;
}

/* Strictly between 0 and 1. */
static inline double random_at(uint64_t seed, uint64_t position)
{
    return ((double)(random_mix(seed, position) >> 12U) + 0.5) * 0x1p-52;
}

typedef struct {
    uint64_t seed, position;
} random_stream;

static inline double random_between(random_stream *stream, double low, double high)
{
    return low + (high - low) * random_at(stream->seed, stream->position++);
}

/* Zero in half of the draws, because optional inputs are often absent. */
static inline double random_or_zero(random_stream *stream, double high)
{
    double value = random_between(stream, -high, high);
    return value > 0 ? value : 0;
}

#endif
