#pragma once

#include <hwy/highway.h>

#include "pixel/kernels.hpp"

// The files of this folder are compiled once for each instruction set, into the namespace LCDFB_VECTOR_SET.
HWY_BEFORE_NAMESPACE();
namespace lcdfb::pixel::LCDFB_VECTOR_SET {

namespace hn = hwy::HWY_NAMESPACE;

/// Interleaves eight vectors lane by lane: every vector's first lane, then every second, and so on.
/// With eight lanes, that is a transposition.
template <typename Tag>
HWY_INLINE void interleave(Tag tag, hn::Vec<Tag> (&vectors)[8]) {
#pragma GCC unroll 3
    for (int round = 0; round < 3; ++round) {
        hn::Vec<Tag> interleaved[8];
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
            interleaved[2 * i] = hn::InterleaveLower(tag, vectors[i], vectors[i + 4]);
            interleaved[2 * i + 1] = hn::InterleaveUpper(tag, vectors[i], vectors[i + 4]);
        }
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) {
            vectors[i] = interleaved[i];
        }
    }
}

}  // namespace lcdfb::pixel::LCDFB_VECTOR_SET
HWY_AFTER_NAMESPACE();
