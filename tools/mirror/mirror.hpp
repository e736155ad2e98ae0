#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "client/display.hpp"
#include "mirror/frame_renderer.hpp"
#include "mirror/screen.hpp"

namespace lcdfb::mirror {

/// Keeps a display showing a screen. Both outlive it.
class Mirror {
public:
    /// Throws where the display has no pixels.
    Mirror(Screen& screen, client::Display& display, const RenderOptions& rendering);

    /// Shows the screen as it is now, or throws.
    void show_once();
    /// Looks at the screen every `period` until the descriptor `stop` is readable. A failure that may pass is
    /// logged once.
    void run(std::chrono::nanoseconds period, int stop);

private:
    using SteadyClock = std::chrono::steady_clock;

    void step();
    void take_events();
    void refresh_display();
    bool capture();
    void send_changes();
    bool is_paused() const { return powered_down_ || !display_.connection().connected(); }

    Screen& screen_;
    client::Display& display_;
    RenderOptions rendering_;
    client::Info shape_;
    std::unique_ptr<FrameRenderer> renderer_;

    /// The display's settings and shape must be asked for again.
    bool stale_ = true;
    bool powered_down_ = false;
    std::vector<std::uint8_t> sent_;
    long long sent_number_ = 0;
    SteadyClock::time_point last_seen_ = SteadyClock::now();
};

}  // namespace lcdfb::mirror
