/* The consumers of consumer.rs. One of FOLD, BRANCH and RECORD is defined. */

#include <stddef.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

struct sink {
    void (*take)(struct sink *sink, uint16_t kind, size_t start, size_t end);
};

static inline uint64_t rotate_left(uint64_t word, int bits) {
    return word << bits | word >> (64 - bits);
}

static inline __attribute__((always_inline)) uint64_t
consume(uint64_t digest, struct sink *sink, uint16_t kind, uint64_t start, uint64_t end) {
#if defined(FOLD)
    return rotate_left(digest, 5) + ((start + 2 * end) ^ kind);
#elif defined(BRANCH)
    switch (kind % 8) {
    case 0: return digest + start;
    case 1: return digest - end;
    case 2: return rotate_left(digest, 3) ^ start;
    case 3: return rotate_left(digest, 7) + end;
    case 4: return digest * 3 ^ end;
    case 5: return digest * 5 - start;
    case 6: return __builtin_bswap64(digest) + start;
    default: return ~digest ^ (end - start);
    }
#elif defined(RECORD)
    sink->take(sink, kind, start, end);
    return digest;
#endif
}
