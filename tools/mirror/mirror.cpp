#include "mirror/mirror.hpp"

#include <algorithm>
#include <tuple>

#include "client/program/outage_guard.hpp"
#include "client/wait.hpp"

namespace lcdfb::mirror {
namespace {

using namespace std::chrono_literals;

// Between two programs a screen has no picture for a moment, which should not blank the glass.
constexpr auto longest_gap = 1s;
constexpr auto retry_period = 500ms;

std::optional<std::string> describe_failure(const std::exception& failure) {
    const auto* error = dynamic_cast<const client::Error*>(&failure);
    const bool display_is_gone = error != nullptr && error->kind() == client::ErrorKind::no_display;
    const bool device_failed = dynamic_cast<const io::DeviceError*>(&failure) != nullptr &&
                               dynamic_cast<const MissingPermission*>(&failure) == nullptr;
    return display_is_gone || device_failed ? failure.what() : client::describe_temporary(failure);
}

auto render_inputs(const client::Info& info) {
    return std::tie(info.width, info.height, info.format, info.dither, info.gray_levels, info.emissive);
}

}  // namespace

Mirror::Mirror(Screen& screen, client::Display& display, const RenderOptions& rendering)
    : screen_{screen},
      display_{display},
      rendering_{rendering},
      shape_{display.info()},
      renderer_{std::make_unique<FrameRenderer>(shape_, rendering)} {}

void Mirror::show_once() {
    if (!capture()) {
        throw io::DeviceError{"the screen shows nothing; start a program on it, or wake it"};
    }
    display_.show(shape_, renderer_->frame());
}

void Mirror::run(std::chrono::nanoseconds period, int stop) {
    display_.subscribe();
    client::OutageGuard guard{
        {.describe = describe_failure, .warn = client::OutagePolicy::Warn::on_each_change}};
    for (SteadyClock::time_point next = SteadyClock::now();;) {
        const bool succeeded = guard.attempt([this] {
            try {
                step();
            } catch (const client::Error&) {
                stale_ = true;
                throw;
            }
        });
        next = std::max(next + (succeeded ? period : retry_period), SteadyClock::now());
        // A paused mirror waits only for the daemon's events.
        const bool paused = succeeded && is_paused();
        const int events = paused ? display_.connection().descriptor() : -1;
        if (client::wait_until_readable({stop, events}, paused ? client::Deadline::max() : next) == stop) {
            return;
        }
        if (paused) {
            next = SteadyClock::now();
        }
    }
}

void Mirror::step() {
    take_events();
    if (stale_ && display_.connection().connected()) {
        refresh_display();
    }
    if (is_paused()) {
        // An open card would keep the console from coming back.
        screen_.close();
        return;
    }
    if (capture()) {
        last_seen_ = SteadyClock::now();
    } else if (SteadyClock::now() - last_seen_ > longest_gap) {
        renderer_->render_blank();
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

void Mirror::refresh_display() {
    const client::Info& info = display_.refresh();
    if (render_inputs(info) != render_inputs(shape_)) {
        renderer_ = std::make_unique<FrameRenderer>(info, rendering_);
        shape_ = info;
        sent_.clear();
    }
    if (!info.drawn) {
        sent_.clear();
    }
    // A display that has blanked by itself is woken by the next picture, so it must get that.
    const client::Settings settings = display_.get();
    powered_down_ = settings.power.value_or("on") != "on" && !settings.blanked;
    stale_ = false;
}

bool Mirror::capture() {
    return screen_.capture([this](const ScreenContents& contents) { renderer_->render(contents); });
}

void Mirror::send_changes() {
    const auto frame = renderer_->frame();
    if (!std::ranges::equal(frame, sent_)) {
        sent_number_ = display_.show(shape_, frame);
        sent_.assign(frame.begin(), frame.end());
    }
}

}  // namespace lcdfb::mirror
