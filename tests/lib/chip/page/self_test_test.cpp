#include <fmt/core.h>

#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::self_test_test {

using namespace test;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// One chip, and no reset pin to help.
class SelfTest : public testing::TestWithParam<ChipAndBus> {
protected:
    SelfTest() { fixture.start(); }
    // Wrong wires make wrong commands.
    ~SelfTest() override { fixture.board->clear_violations(); }

    sim::Wire line(unsigned bit) { return fixture.board->wire(10 + bit); }

    PageFixture fixture{
        GetParam().chip,
        GetParam().key() +
            "width = 61\nallow_reads = true\npins = { data = [10, 11, 12, 13, 14, 15, 16, 17] }"};
};

TEST_P(SelfTest, PassesOnSoundWiresAndRestoresThePicture) {
    fixture.show(fixture.noise());
    EXPECT_THAT(fixture.driver->self_test(), IsEmpty());
    EXPECT_EQ(fixture.glass(), fixture.picture);
    EXPECT_THAT(fixture.board->violations(), IsEmpty());
}

TEST_P(SelfTest, LeavesASleepingModuleAsleep) {
    fixture.set_power(chip::Power::save);
    fixture.commands();
    EXPECT_THAT(fixture.driver->self_test(), IsEmpty());
    EXPECT_THAT(fixture.commands(), testing::Not(testing::Contains(0xAF)));
    EXPECT_EQ(fixture.model->power(), sim::PagePower::sleep);
}

TEST_P(SelfTest, NamesEachStuckLine) {
    for (unsigned bit = 0; bit < 8; ++bit) {
        for (const bool high : {false, true}) {
            fixture.board->stick(line(bit), high);
            fixture.start();
            EXPECT_THAT(fixture.driver->self_test(),
                        ElementsAre(HasSubstr(fmt::format("D{} is stuck {}", bit, high ? "high" : "low"))));
            fixture.board->stick(line(bit), std::nullopt);
        }
    }
}

TEST_P(SelfTest, NamesEachPairOfSwappedLines) {
    for (unsigned low = 0; low < 8; ++low) {
        for (unsigned high = low + 1; high < 8; ++high) {
            fixture.board->swap(line(low), line(high));
            fixture.start();
            EXPECT_THAT(fixture.driver->self_test(),
                        ElementsAre(HasSubstr(fmt::format("D{} and D{} are swapped", low, high))));
            fixture.board->swap(line(low), line(high));
        }
    }
}

TEST_P(SelfTest, NamesACableThatIsTheWrongWayRound) {
    for (unsigned bit = 0; bit < 4; ++bit) {
        fixture.board->swap(line(bit), line(7 - bit));
    }
    fixture.start();
    EXPECT_THAT(fixture.driver->self_test(), ElementsAre(HasSubstr("D0 and D7"), HasSubstr("D1 and D6"),
                                                         HasSubstr("D2 and D5"), HasSubstr("D3 and D4")));
}

INSTANTIATE_TEST_SUITE_P(Every, SelfTest,
                         testing::Values(ChipAndBus{"nt7502", "8080"}, ChipAndBus{"nt7501", "6800"},
                                         ChipAndBus{"nt7450b", "6800"}),
                         name_of);

TEST(SelfTestOfTwoChips, NamesTheChipThatDoesNotAnswer) {
    PageFixture fixture{"nt7450b", "allow_reads = true\npins = { e = [20, 21] }"};
    fixture.start();
    fixture.board->stick(fixture.board->wire(21U), false);
    EXPECT_THAT(fixture.driver->self_test(),
                ElementsAre(HasSubstr("chip 1: what was written does not read back")));
    fixture.board->clear_violations();
}

}  // namespace lcdfb::chip::page::self_test_test
