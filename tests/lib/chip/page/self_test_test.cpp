#include <fmt/core.h>

#include "tests/lib/chip/page/bench.hpp"

namespace lcdfb::chip::self_test_test {

using namespace test;

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// One chip, and no reset pin to help.
class PageSelfTest : public testing::TestWithParam<ChipAndBus> {
protected:
    PageSelfTest() { bench.start(); }
    // Wrong wires make wrong commands.
    ~PageSelfTest() override { bench.board->clear_violations(); }

    sim::Wire line(unsigned bit) { return bench.board->wire(10 + bit); }

    PageBench bench{GetParam().chip,
                    GetParam().key() +
                        "width = 61\nallow_reads = true\npins = { data = [10, 11, 12, 13, 14, 15, 16, 17] }"};
};

TEST_P(PageSelfTest, PassesOnSoundWiresAndRestoresThePicture) {
    bench.show(bench.noise());
    EXPECT_THAT(bench.driver->self_test(), IsEmpty());
    EXPECT_EQ(bench.glass(), bench.picture);
    EXPECT_THAT(bench.board->violations(), IsEmpty());
}

TEST_P(PageSelfTest, LeavesASleepingPanelAsleep) {
    bench.set_power(chip::Power::save);
    bench.commands();
    EXPECT_THAT(bench.driver->self_test(), IsEmpty());
    EXPECT_THAT(bench.commands(), testing::Not(testing::Contains(0xAF)));
    EXPECT_EQ(bench.model->power(), sim::PagePower::sleep);
}

TEST_P(PageSelfTest, NamesEachStuckLine) {
    for (unsigned bit = 0; bit < 8; ++bit) {
        for (const bool high : {false, true}) {
            bench.board->stick(line(bit), high);
            bench.start();
            EXPECT_THAT(bench.driver->self_test(),
                        ElementsAre(HasSubstr(fmt::format("D{} is stuck {}", bit, high ? "high" : "low"))));
            bench.board->stick(line(bit), std::nullopt);
        }
    }
}

TEST_P(PageSelfTest, NamesEachPairOfSwappedLines) {
    for (unsigned low = 0; low < 8; ++low) {
        for (unsigned high = low + 1; high < 8; ++high) {
            bench.board->swap(line(low), line(high));
            bench.start();
            EXPECT_THAT(bench.driver->self_test(),
                        ElementsAre(HasSubstr(fmt::format("D{} and D{} are swapped", low, high))));
            bench.board->swap(line(low), line(high));
        }
    }
}

TEST_P(PageSelfTest, NamesACableThatIsTheWrongWayRound) {
    for (unsigned bit = 0; bit < 4; ++bit) {
        bench.board->swap(line(bit), line(7 - bit));
    }
    bench.start();
    EXPECT_THAT(bench.driver->self_test(), ElementsAre(HasSubstr("D0 and D7"), HasSubstr("D1 and D6"),
                                                       HasSubstr("D2 and D5"), HasSubstr("D3 and D4")));
}

INSTANTIATE_TEST_SUITE_P(Every, PageSelfTest,
                         testing::Values(ChipAndBus{"nt7502", "8080"}, ChipAndBus{"nt7501", "6800"},
                                         ChipAndBus{"nt7450b", "6800"}),
                         name_of);

TEST(PageSelfTests, NamesTheChipThatDoesNotAnswer) {
    PageBench bench{"nt7450b", "allow_reads = true\npins = { e = [20, 21] }"};
    bench.start();
    bench.board->stick(bench.board->wire(21U), false);
    EXPECT_THAT(bench.driver->self_test(),
                ElementsAre(HasSubstr("chip 1: what was written does not read back")));
    bench.board->clear_violations();
}

}  // namespace lcdfb::chip::self_test_test
