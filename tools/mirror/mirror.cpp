#include "mirror/mirror.hpp"

#include <poll.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <tuple>

#include "io/log.hpp"

namespace lcdfb::mirror {
namespace {

using namespace std::chrono_literals;

// Between two programs a screen has no picture for a moment, which should not flash the panel.
constexpr auto longest_gap = 1s;
constexpr auto retry_period = 500ms;

auto painted_for(const client::Info& info) {
    return std::tie(info.width, info.height, info.format, info.dither, info.gray_levels);
}

}  // namespace

Mirror::Mirror(Screen& screen, client::Display& display, const Look& look)
    : screen_{screen},
      display_{display},
      look_{look},
      shape_{display.info()},
      painter_{std::make_unique<Painter>(shape_, look)} {}

void Mirror::show_once() {
    if (!capture()) {
        throw io::DeviceError{"the screen shows nothing; start a program on it, or wake it"};
    }
    display_.show(shape_, painter_->frame());
}

void Mirror::run(std::chrono::nanoseconds period, int stop) {
    display_.subscribe();
    for (Clock::time_point next = Clock::now();;) {
        const bool well = try_step();
        next = std::max(next + (well ? period : retry_period), Clock::now());
        // A resting mirror waits for the daemon alone.
        const bool resting = well && is_resting();
        std::array<pollfd, 2> waits{
            {{.fd = stop, .events = POLLIN}, {.fd = display_.connection().descriptor(), .events = POLLIN}}};
        const auto pause =
            std::chrono::ceil<std::chrono::milliseconds>(std::max(next - Clock::now(), Clock::duration{}));
        ::poll(waits.data(), resting ? 2 : 1, resting ? -1 : static_cast<int>(pause.count()));
        if (waits[0].revents != 0) {
            return;
        }
        if (resting) {
            next = Clock::now();
        }
    }
}

bool Mirror::try_step() {
    std::string failure;
    try {
        step();
    } catch (const MissingRight&) {
        throw;
    } catch (const io::DeviceError& error) {
        failure = error.what();
    } catch (const client::Error& error) {
        if (!error.passing() && error.fault() != client::Fault::no_display) {
            throw;
        }
        stale_ = true;
        failure = error.what();
    }
    if (!failure.empty() && failure != last_failure_) {
        io::log(io::Priority::warning, failure);
    }
    last_failure_ = failure;
    return failure.empty();
}

void Mirror::step() {
    take_events();
    if (stale_ && display_.connection().connected()) {
        follow_display();
    }
    if (is_resting()) {
        // An open card would keep the console from coming back.
        screen_.rest();
        return;
    }
    if (capture()) {
        last_seen_ = Clock::now();
    } else if (Clock::now() - last_seen_ > longest_gap) {
        painter_->paint_blank();
    } else {
        return;
    }
    send_changes();
}

void Mirror::take_events() {
    using Kind = client::Event::Kind;
    while (const auto event = display_.connection().next_event(0ms)) {
        // A frame that is not the mirror's own may be that of a reloaded configuration.
        stale_ = stale_ || event->kind != Kind::frame || event->frame != sent_number_;
        if (event->kind == Kind::reconnected) {
            sent_.clear();
        }
    }
}

void Mirror::follow_display() {
    const client::Info& info = display_.refresh();
    if (painted_for(info) != painted_for(shape_)) {
        painter_ = std::make_unique<Painter>(info, look_);
        shape_ = info;
        sent_.clear();
    }
    // A panel that has blanked by itself is woken by the next picture, so it must get that.
    const client::Json settings = display_.call("get", {});
    asleep_ = settings.value("power", "on") != "on" && !settings.value("blanked", false);
    stale_ = false;
}

bool Mirror::capture() {
    return screen_.capture([this](const Scene& scene) { painter_->paint(scene); });
}

void Mirror::send_changes() {
    const auto frame = painter_->frame();
    if (!std::ranges::equal(frame, sent_)) {
        sent_number_ = display_.show(shape_, frame);
        sent_.assign(frame.begin(), frame.end());
    }
}

}  // namespace lcdfb::mirror
