#pragma once

#include <memory>

namespace lcdfb::draw {

template <auto release>
struct LibraryDeleter {
    void operator()(auto* object) const { release(object); }
};

/// Owns an object of a C library, which the function `release` frees.
template <typename Object, auto release>
using LibraryPointer = std::unique_ptr<Object, LibraryDeleter<release>>;

}  // namespace lcdfb::draw
