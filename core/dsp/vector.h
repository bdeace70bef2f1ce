/* Eight lanes at a time, in GCC's vector extensions. One source serves every processor. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { KILN_LANES = 8 };

/* Aligned like their elements, so that they can lie in any struct or buffer. */
typedef float KilnFloats __attribute__((vector_size(32), aligned(4), may_alias));
typedef int32_t KilnInts __attribute__((vector_size(32), aligned(4), may_alias));
typedef uint32_t KilnWords __attribute__((vector_size(32), aligned(4), may_alias));

/*
 * Marks a hot function, which is then also built for AVX2 and chosen when the program starts.
 * Both builds give the same samples. ThreadSanitizer cannot run such a choice.
 */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define KILN_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define KILN_VECTORISED
#endif

/* Marks its helpers, which must be built with it. */
#define KILN_VECTOR_INLINE static inline __attribute__((always_inline))

/* All ones in the lanes below zero. Unlike a comparison, this stays vector code without AVX2. */
KILN_VECTOR_INLINE KilnInts kiln_negative(KilnInts lanes)
{
    return lanes >> 31;
}

KILN_VECTOR_INLINE KilnInts kiln_select(KilnInts mask, KilnInts chosen, KilnInts otherwise)
{
    return (chosen & mask) | (otherwise & ~mask);
}

KILN_VECTOR_INLINE bool kiln_any(KilnInts mask)
{
    uint64_t words[4];

    memcpy(words, &mask, sizeof words);
    return (words[0] | words[1] | words[2] | words[3]) != 0;
}

KILN_VECTOR_INLINE KilnFloats kiln_to_floats(KilnInts lanes)
{
    return __builtin_convertvector(lanes, KilnFloats);
}

/* Toward zero. */
KILN_VECTOR_INLINE KilnInts kiln_to_ints(KilnFloats lanes)
{
    return __builtin_convertvector(lanes, KilnInts);
}

/* The sums of two vectors' lanes, which cost little more together than one does alone. */
KILN_VECTOR_INLINE void kiln_sum_pair(KilnFloats a, KilnFloats b, float *sum_a, float *sum_b)
{
    KilnFloats both = __builtin_shufflevector(a, b, 0, 1, 2, 3, 8, 9, 10, 11) +
                      __builtin_shufflevector(a, b, 4, 5, 6, 7, 12, 13, 14, 15);

    both += __builtin_shufflevector(both, both, 2, 3, 0, 1, 6, 7, 4, 5);
    both += __builtin_shufflevector(both, both, 1, 0, 3, 2, 5, 4, 7, 6);
    *sum_a = both[0];
    *sum_b = both[4];
}
