#include "display/panel.hpp"

#include <algorithm>

#include "display/backend.hpp"

namespace lcdfb::display {
namespace {

constexpr std::chrono::seconds retry_period{1};

// A cause that quotes a measurement is still the same cause.
std::string without_digits(std::string text) {
    std::erase_if(text, [](unsigned char letter) { return std::isdigit(letter) != 0; });
    return text;
}

}  // namespace

chip::Frame blank_frame(const chip::Traits& traits) {
    if (const auto& grid = traits.characters) {
        return chip::TextFrame{.cells = std::u32string(grid->columns * grid->rows, U' ')};
    }
    if (traits.gray_levels > 2) {
        return pixel::Graymap{traits.glass.width, traits.glass.height, traits.gray_levels};
    }
    return pixel::Bitmap{traits.glass.width, traits.glass.height};
}

Panel::Panel(const config::DisplayConfig& config, io::Hardware& hardware, io::Clock& clock, std::mutex& turn)
    : config_{config},
      environment_{
          .hardware = hardware, .wiring = config.wiring, .name = config.name, .simulated = config.simulated},
      clock_{clock},
      turn_{turn},
      frame_{blank_frame(config.traits)},
      settings_{config.first_settings()} {}

Panel::~Panel() {
    close();
}

template <typename Action>
void Panel::use_wires(Action action) {
    const std::lock_guard lock{turn_};
    try {
        action();
        const auto delay = driver_->supervise();
        supervise_at_ = delay ? clock_.now() + *delay : never;
    } catch (const std::runtime_error& failure) {
        go_offline(failure.what());
    }
}

io::Time Panel::attend() {
    const io::Time now = clock_.now();
    if (now >= retry_at_) {
        restart();
    } else if (now >= heal_at_) {
        use_wires([&] {
            driver_->heal();
            ++totals_.heals;
            heal_at_ = after(clock_.now(), config_.heal_every);
        });
    } else if (now >= supervise_at_) {
        use_wires([] {});
    }
    return std::min({retry_at_, heal_at_, supervise_at_});
}

bool Panel::show(const chip::Frame& frame) {
    if (frame == frame_) {
        return false;
    }
    frame_ = frame;
    if (online()) {
        use_wires([&] {
            driver_->show(frame_);
            ++totals_.frames;
        });
    }
    return true;
}

void Panel::apply(const chip::Settings& settings) {
    if (std::exchange(settings_, settings) != settings && online()) {
        use_wires([&] {
            driver_->apply(settings_);
            backlight_->set(settings_.backlight);
        });
    }
}

void Panel::restart() {
    use_wires([&] {
        if (!driver_) {
            open();
        }
        driver_->start(settings_, frame_);
        ++totals_.frames;
        retry_at_ = never;
        heal_at_ = after(clock_.now(), config_.heal_every);
    });
    if (online() && !error_.empty()) {
        error_.clear();
        report(config_, io::Priority::notice, "online");
    }
}

std::vector<std::string> Panel::self_test() {
    std::vector<std::string> faults;
    if (online()) {
        use_wires([&] { faults = driver_->self_test(); });
    }
    return faults;
}

void Panel::close() {
    const std::lock_guard lock{turn_};
    release();
}

std::vector<pixel::Cell> Panel::cells() const {
    return online() ? driver_->cells() : std::vector<pixel::Cell>{};
}

Panel::Totals Panel::totals() const {
    Totals totals = totals_;
    if (online()) {
        const chip::Counters current = driver_->counters();
        totals.driver.bus_bytes += current.bus_bytes;
        totals.driver.bus_transfers += current.bus_transfers;
        totals.driver.upsets += current.upsets;
        totals.driver.scan = current.scan;
    }
    return totals;
}

void Panel::open() {
    driver_ =
        std::visit([&](const auto& spec) { return chip::open_driver(spec, environment_); }, config_.spec);
    backlight_.emplace(config_, environment_.hardware, settings_.backlight);
}

void Panel::release() {
    totals_ = totals();
    totals_.driver.scan.reset();
    driver_.reset();
    backlight_.reset();
    retry_at_ = heal_at_ = supervise_at_ = never;
}

void Panel::go_offline(const std::string& cause) {
    release();
    retry_at_ = clock_.now() + retry_period;
    if (error_.empty()) {
        ++totals_.errors;
    }
    if (without_digits(cause) != without_digits(error_)) {
        report(config_, io::Priority::error, cause);
    }
    error_ = cause;
}

}  // namespace lcdfb::display
