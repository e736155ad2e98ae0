#pragma once

#include <cstddef>

namespace lcdfb::test {

/// How often this thread has allocated so far. A test program that calls it builds allocations.cpp too.
std::size_t allocations();

}  // namespace lcdfb::test
