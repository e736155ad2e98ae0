#include <gmock/gmock.h>

#include "input/evdev_buttons.hpp"
#include "input/polled_buttons.hpp"

namespace lcdfb::input::buttons_test {

using namespace std::chrono_literals;
using testing::ElementsAre;

EmitEvent into(std::vector<std::string>& lines) {
    return [&lines](const ButtonEvent& event) {
        lines.push_back(event.button + ' ' + std::string{action_names[static_cast<int>(event.action)]});
    };
}

TEST(ButtonsThatAreHeld, RepeatAfterHalfASecondAndNeverInABurst) {
    std::vector<std::string> seen;
    HeldButtons buttons{into(seen)};
    buttons.set("up", true, 1s);
    EXPECT_EQ(buttons.repeat_if_due(1499ms), 1500ms);
    EXPECT_EQ(buttons.repeat_if_due(1510ms), 1600ms);
    EXPECT_EQ(buttons.repeat_if_due(5s), 5100ms);
    buttons.set("up", false, 5s);
    EXPECT_EQ(buttons.repeat_if_due(6s), io::Time::max());
    EXPECT_THAT(seen, ElementsAre("up press", "up repeat", "up repeat", "up release"));
}

TEST(ButtonsOfEvdev, AreNamedAfterKeysAndAxes) {
    using Kind = io::EvdevEvent::Kind;
    std::vector<std::string> seen;
    HeldButtons buttons{into(seen)};
    for (const io::EvdevEvent& event :
         std::vector<io::EvdevEvent>{{Kind::key, "KEY_VOLUMEUP", 1},
                                     {Kind::key, "KEY_ESC", 1},
                                     {Kind::key, "BTN_LEFT", 1},
                                     {Kind::key, "KEY_A", 0},
                                     {Kind::relative_axis, "REL_X", 2},
                                     {Kind::relative_axis, "REL_WHEEL", 1},
                                     {Kind::relative_axis, "REL_WHEEL_HI_RES", 120}}) {
        take_evdev_event(event, {}, buttons);
    }
    EXPECT_THAT(seen, ElementsAre("volumeup press", "back press", "btn_left press", "down press",
                                  "down release", "down press", "down release", "up press", "up release"));
}

TEST(ButtonsThatArePolled, GiveOnePressForATapWhereverTheReadingsFallInItsBounce) {
    for (int start = 20; start < 60; ++start) {
        for (const bool bounce_reads_down : {false, true}) {
            std::vector<std::string> seen;
            PolledButtons buttons{{"stuck", "enter"}, 10ms, into(seen)};
            while (buttons.due() < 200ms) {
                const io::Duration since = buttons.due() - 1ms * start;
                const bool bounces = (since >= 0ms && since < 5ms) || (since >= 30ms && since < 35ms);
                const bool down = bounces ? bounce_reads_down : since >= 0ms && since < 30ms;
                buttons.take_reading(down ? 3 : 1, buttons.due());
            }
            ASSERT_THAT(seen, ElementsAre("enter press", "enter release")) << start;
        }
    }
}

}  // namespace lcdfb::input::buttons_test
