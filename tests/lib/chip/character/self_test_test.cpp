#include "tests/lib/chip/character/fixture.hpp"

namespace lcdfb::chip::character::self_test_test {

using namespace test;
using testing::ElementsAre;
using testing::IsEmpty;

const std::vector<std::u32string> sample{U"Жук 30°C", U"▁▄ second"};

class SelfTestOnEveryBus : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Wiring, SelfTestOnEveryBus, every_character_bus(), name_of_bus);

TEST_P(SelfTestOnEveryBus, PassesAndRestoresTheText) {
    CharacterFixture fixture{GetParam() + reads_on(GetParam())};
    fixture.start(sample);
    const auto glass = fixture.model.picture();
    EXPECT_THAT(fixture.driver->self_test(), IsEmpty());
    EXPECT_EQ(fixture.model.picture(), glass);
}

class SelfTest : public testing::TestWithParam<int> {
protected:
    void SetUp() override { fixture.start(sample); }
    void TearDown() override { fixture.board.clear_violations(); }

    sim::Wire data(int line) { return fixture.board.wire(fixture.config.wiring.pins["data"][line - lowest]); }

    const int lowest = 8 - GetParam();
    CharacterFixture fixture{(GetParam() == 4 ? four_bits : eight_bits) + reads};
};

INSTANTIATE_TEST_SUITE_P(DataLines, SelfTest, testing::Values(4, 8), testing::PrintToStringParamName());

TEST_P(SelfTest, NamesEveryStuckLine) {
    for (int line = lowest; line < 8; ++line) {
        for (const bool high : {false, true}) {
            fixture.board.stick(data(line), high);
            EXPECT_THAT(fixture.driver->self_test(),
                        ElementsAre("DB" + std::to_string(line) + " is stuck " + (high ? "high" : "low") +
                                    "; check its wire"));
            fixture.board.stick(data(line), std::nullopt);
        }
    }
}

TEST_P(SelfTest, NamesEverySwappedPair) {
    for (int first = lowest; first < 8; ++first) {
        for (int second = first + 1; second < 8; ++second) {
            fixture.board.swap(data(first), data(second));
            EXPECT_THAT(fixture.driver->self_test(),
                        ElementsAre("DB" + std::to_string(first) + " and DB" + std::to_string(second) +
                                    " are swapped; exchange them in pins.data"));
            fixture.board.swap(data(first), data(second));
        }
    }
}

TEST_P(SelfTest, SaysWhenTheChipDoesNotAnswer) {
    fixture.board.stick(fixture.board.wire(io::Line{24U}), false);
    EXPECT_THAT(fixture.driver->self_test(),
                ElementsAre("the chip does not answer; check its supply, pins.e, pins.rs and pins.rw"));
}

}  // namespace lcdfb::chip::character::self_test_test
