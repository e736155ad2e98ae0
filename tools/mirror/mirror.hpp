#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "client/display.hpp"
#include "mirror/painter.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {

/// Keeps a display showing a screen. Both outlive it.
class Mirror {
public:
    /// Throws where the display has no pixels.
    Mirror(Screen& screen, client::Display& display, const Look& look);

    /// Shows the screen as it is now, or throws.
    void show_once();
    /// Looks at the screen every `period` until the descriptor `stop` is readable. A failure that may pass is
    /// logged once.
    void run(std::chrono::nanoseconds period, int stop);

private:
    using Clock = std::chrono::steady_clock;

    /// Returns whether it went well.
    bool try_step();
    void step();
    void take_events();
    void follow_display();
    bool capture();
    void send_changes();
    bool is_resting() const { return asleep_ || !display_.connection().connected(); }

    Screen& screen_;
    client::Display& display_;
    Look look_;
    client::Info shape_;
    std::unique_ptr<Painter> painter_;

    /// The display's settings and shape must be asked for again.
    bool stale_ = true;
    bool asleep_ = false;
    std::vector<std::uint8_t> sent_;
    long long sent_number_ = 0;
    Clock::time_point last_seen_ = Clock::now();
    std::string last_failure_;
};

}  // namespace lcdfb::mirror
