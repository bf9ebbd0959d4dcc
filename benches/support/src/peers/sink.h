/* The C twin of sink.rs. */
#include <stddef.h>
#include <stdint.h>

#define ERROR UINT16_MAX
#define EXPORT __attribute__((visibility("default")))

typedef struct {
    uint64_t count, checksum;
} Digest;

static inline Digest push(Digest digest, uint64_t kind, uint64_t start, uint64_t end) {
    uint64_t rotated = digest.checksum << 5 | digest.checksum >> 59;
    return (Digest){digest.count + 1, rotated + (kind ^ start) + (end << 16)};
}
