#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::ks0108_control_test {

using namespace test;

TEST(Ks0108Control, DrivesTwoOrThreeChipsWithEitherPolarityOfSelect) {
    for (const std::string glass :
         {"width = 128\npins.cs = [4, 5]\n", "width = 192\npins.cs = [4, 5, 6]\n"}) {
        for (const std::string polarity : {"", "inverted_pins = ['cs']", "cs_active = 'low'"}) {
            PageFixture fixture{"ks0108", glass + polarity};
            fixture.picture = fixture.noise();
            fixture.start();
            EXPECT_EQ(fixture.glass(), fixture.picture);
            EXPECT_EQ(fixture.board->level(4U), !polarity.empty());
        }
    }
}

TEST(Ks0108Control, ScrollsEachChipByItsStartLine) {
    PageFixture fixture{"ks0108"};
    fixture.picture = page_of_text(128, 64, 0);
    fixture.start();
    EXPECT_LE(fixture.bytes_for(page_of_text(128, 64, 8)), 128 + 2 * 3);
}

TEST(Ks0108Control, PassesItsSelfTestAndNamesAStuckLine) {
    PageFixture fixture{"ks0108", "width = 64\nallow_reads = true\npins.data = [4, 5, 6, 7, 8, 9, 10, 11]"};
    fixture.start();
    EXPECT_THAT(fixture.driver->self_test(), testing::IsEmpty());
    EXPECT_EQ(fixture.glass(), fixture.picture);
    EXPECT_THAT(fixture.board->violations(), testing::IsEmpty());
    fixture.board->stick(fixture.board->wire(6U), false);
    EXPECT_THAT(fixture.driver->self_test(), testing::ElementsAre(testing::HasSubstr("D2 is stuck low")));
    fixture.board->clear_violations();
}

}  // namespace lcdfb::chip::page::ks0108_control_test
