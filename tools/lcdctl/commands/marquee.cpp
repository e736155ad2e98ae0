#include <algorithm>
#include <cmath>
#include <thread>

#include "commands/commands.hpp"
#include "draw/widgets/marquee.hpp"

namespace lcdfb::lcdctl {

long long play_marquee(CommandContext& context, const draw::PixelMarquee& marquee, const client::Info& shape,
                       int top) {
    using Seconds = std::chrono::duration<double>;
    // Liquid crystal follows no more, so a quick marquee moves by several whole pixels.
    constexpr double most_frames_a_second = 30;
    draw::Image shown = marquee.at(0);
    const long long frame = show_image(context.display(), shape, shown, {}, top);
    if (!marquee.moves()) {
        return frame;
    }
    client::OutageGuard guard = context.guard_against_outages();
    const double period =
        marquee.seconds_a_pixel() * std::ceil(1 / most_frames_a_second / marquee.seconds_a_pixel());
    const auto start = std::chrono::steady_clock::now();
    while (true) {
        // A bus that is too slow drops frames, and keeps the speed.
        const double step =
            std::floor(Seconds{std::chrono::steady_clock::now() - start}.count() / period) + 1;
        std::this_thread::sleep_until(start + Seconds{step * period});
        draw::Image next = marquee.at(step * period + marquee.seconds_a_pixel() / 2);
        if (next != shown && guard.attempt([&] { show_image(context.display(), shape, next, {}, top); })) {
            shown = std::move(next);
            context.warn_if_covered();
        }
    }
}

}  // namespace lcdfb::lcdctl
