#include "draw/image.hpp"

#include <gmock/gmock.h>

#include "tests/support/images.hpp"

namespace lcdfb::draw::image_test {

using test::drawing;

TEST(Image, TurnsClockwise) {
    EXPECT_EQ(oriented(drawing({"##+", "..."}), turn_by(90)), drawing({".#", ".#", ".+"}));
    EXPECT_EQ(oriented(drawing({"##+", "..."}), turn_by(-90)), drawing({"+.", "#.", "#."}));
}

}  // namespace lcdfb::draw::image_test
