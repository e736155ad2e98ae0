#pragma once

#include <fmt/core.h>

#include "tests/tools/lcdproc/greeted_client.hpp"

namespace lcdfb::test {

/// One screen, without the heartbeat.
class SingleScreen {
public:
    explicit SingleScreen(const lcdproc::CellGeometry& geometry) : scheduler{geometry, false} {
        client.send("screen_add s");
    }

    SingleScreen& add(const std::string& type, const std::string& arguments, const std::string& frame = "") {
        EXPECT_THAT(client.send(fmt::format("widget_add s {0} {1} {2}\nwidget_set s {0} {3}", widgets_++,
                                            type, frame, arguments)),
                    ::testing::Each("success"));
        return *this;
    }

    Utf8Lines lines() { return lines_of(scheduler.tick()); }

    /// The screen at each of the next ticks, with its rows joined by '|'.
    Utf8Lines over_ticks(int ticks) {
        Utf8Lines frames;
        for (int tick = 0; tick < ticks; ++tick) {
            std::string& frame = frames.emplace_back();
            for (const std::string& line : lines()) {
                frame += (frame.empty() ? "" : "|") + line;
            }
        }
        return frames;
    }

    lcdproc::ScreenScheduler scheduler;
    GreetedClient client{scheduler};

private:
    int widgets_ = 0;
};

}  // namespace lcdfb::test
