#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "pixel/kernels.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::pixel {

inline void PrintTo(const Kernels* set, std::ostream* out) {
    *out << set->name;
}

}  // namespace lcdfb::pixel

namespace lcdfb::test {

/// Runs a test with each instruction set that this processor has.
class EachInstructionSet : public testing::TestWithParam<const pixel::Kernels*> {
protected:
    void SetUp() override { pixel::use_kernels(*GetParam()); }
    void TearDown() override { pixel::use_kernels(*pixel::available_kernels().front()); }

    std::vector<std::uint8_t> random_bytes(std::size_t size) {
        std::vector<std::uint8_t> bytes(size);
        std::generate(bytes.begin(), bytes.end(), [this] { return random(); });
        return bytes;
    }

    std::mt19937 random{1};
};

/// Around the size of a byte and of each vector.
inline const std::vector<int> awkward_widths{1, 7, 8, 9, 15, 16, 17, 33, 61, 64, 71, 122, 128, 132, 263};

}  // namespace lcdfb::test
