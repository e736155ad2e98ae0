#include "display/display.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "config/lines.hpp"
#include "display/report.hpp"
#include "io/progress.hpp"

namespace lcdfb::display {
namespace {

constexpr std::chrono::seconds retry_period{1};
constexpr std::chrono::seconds slow_transfer{1};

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

Display::Display(const config::DisplayConfig& config, const Dependencies& dependencies)
    : config_{config},
      clock_{dependencies.clock},
      wires_mutex_{dependencies.wires.mutex},
      backend_{config, dependencies.kernel},
      environment_{.hardware = backend_.hardware(),
                   .wiring = config.wiring,
                   .name = config.name,
                   .simulated = config.simulated,
                   .shared_resets = &dependencies.wires.resets},
      settings_{config, dependencies.state_dir, clock_},
      place_cursor_{dependencies.place_cursor},
      frame_{blank_frame(config.traits)},
      applied_{settings_.for_driver()},
      backlight_{config, backend_.hardware()} {}

Display::~Display() {
    const auto lock = lock_wires();
    close_driver();
}

// The display that has the wires is watched itself.
std::unique_lock<std::mutex> Display::lock_wires() {
    const io::ExpectedWait waiting;
    return std::unique_lock{wires_mutex_};
}

void Display::warn_if_slow(io::Duration frame_time) {
    if (frame_time > slow_transfer && !config_.simulated && !config_.traits.scanned &&
        !std::exchange(warned_of_slow_bus_, true)) {
        report(config_, io::Priority::warning,
               fmt::format("sending the picture took {:.1f} s, and requests wait meanwhile; use a quicker "
                           "bus or GPIO chip",
                           std::chrono::duration<double>{frame_time}.count()));
    }
}

template <typename Action>
void Display::use_wires(Action action) {
    const auto lock = lock_wires();
    try {
        action();
        const auto delay = driver_->check_health();
        check_health_at_ = delay ? clock_.now() + *delay : never;
    } catch (const chip::GlassStillLit& failure) {
        glass_still_lit_ = true;
        go_offline(failure.what());
    } catch (const std::runtime_error& failure) {
        close_driver();
        go_offline(failure.what());
    }
}

io::Time Display::run_timers() {
    const io::Time rest_at = settings_.rest_if_due();
    apply_settings();
    const io::Time now = clock_.now();
    if (now >= retry_at_) {
        try_to_start();
    } else if (now >= check_health_at_) {
        use_wires([] {});
    }
    if (now >= heal_at_) {
        use_wires([&] { heal_some(); });
    }
    if (now >= retry_backlight_at_) {
        set_backlight();
    }
    const io::Time shift_at = shift_if_due();
    // A reload that can't be started is undone, and must not have dropped any kept setting by then.
    const io::Time save_at = has_been_online_ ? settings_.save_if_due() : never;
    return std::min({retry_at_, heal_at_, check_health_at_, retry_backlight_at_, rest_at, shift_at, save_at});
}

// One slice, so that a new frame waits for no more. Where frames keep the bus so busy that the heal would not
// be over in half a period, it catches up.
void Display::heal_some() {
    const int slices = driver_->heal_slices();
    const auto due = 2 * slices * (clock_.now() - heal_at_) / config_.heal_every;
    do {
        driver_->heal_slice(healed_slices_++);
    } while (healed_slices_ < std::min<std::int64_t>(due, slices));
    if (healed_slices_ == slices) {
        healed_slices_ = 0;
        ++totals_.heals;
        heal_at_ = after(clock_.now(), config_.heal_every);
    }
}

void Display::show(const chip::Frame& frame) {
    if (animate(frame)) {
        settings_.note_new_picture();
    }
    // A layer may have covered the cursor without changing a cell.
    apply_settings();
}

bool Display::animate(const chip::Frame& frame) {
    if (frame == frame_) {
        return false;
    }
    frame_ = frame;
    send_frame();
    return true;
}

void Display::send_frame() {
    if (online()) {
        use_wires([&] {
            const io::Time start = clock_.now();
            driver_->show(shift_.apply(frame_));
            warn_if_slow(clock_.now() - start);
            ++totals_.frames;
        });
    }
}

io::Time Display::shift_if_due() {
    if (lit() && clock_.now() >= shift_at_) {
        shift_at_ = never;
        shift_.step();
        send_frame();
    }
    shift_at_ = lit() ? std::min(shift_at_, after(clock_.now(), config_.shift_every)) : never;
    return shift_at_;
}

void Display::wake() {
    settings_.wake();
    apply_settings();
}

unsigned Display::read_buttons() {
    unsigned down = 0;
    if (online()) {
        use_wires([&] { down = driver_->read_buttons(); });
    }
    return down;
}

void Display::change_borrows(const std::function<bool(const Borrow&)>& ends,
                             const std::vector<Borrow>& fresh) {
    settings_.end_borrows(ends);
    for (const Borrow& borrow : fresh) {
        settings_.borrow(borrow);
    }
    apply_settings();
}

void Display::change(const Changes& changes, const std::string& layer) {
    require_online();
    SettingsInForce::Sources before = settings_.sources();
    settings_.choose(changes, layer);
    apply_settings();
    if (!online()) {
        settings_.undo_choice(std::move(before));
        apply_settings();
        require_online();
    }
    settings_.keep(changes, layer);
}

void Display::restart() {
    try_to_start();
    require_online();
}

std::vector<std::string> Display::self_test() {
    require_online();
    std::vector<std::string> faults;
    use_wires([&] { faults = driver_->self_test(); });
    require_online();
    return faults;
}

Snapshot Display::snapshot() {
    require_online();
    return take_snapshot(config_,
                         {.frame = shift_.apply(frame_), .settings = applied_, .cells = driver_->cells()},
                         backend_.model());
}

void Display::require_online() const {
    if (!online()) {
        throw Offline{"display " + config_.name + " is offline: " + error_};
    }
}

void Display::shut_down(config::OnExit on_exit, const chip::Frame& message) {
    if (on_exit == config::OnExit::message) {
        animate(message);
        settings_.choose({{find_setting("power"), static_cast<int>(chip::Power::on)},
                          {find_setting("cursor"), static_cast<int>(chip::Cursor::off)}});
    } else if (on_exit == config::OnExit::power_save) {
        settings_.choose({{find_setting("power"), static_cast<int>(chip::Power::save)}});
    }
    apply_settings();
    {
        const auto lock = lock_wires();
        close_driver();
    }
    if (has_been_online_) {
        settings_.save_now();
    }
    backend_.log_new_violations();
}

void Display::read_status(Status& status) {
    status.online = online();
    status.error = error_;
    status.settings = with_cursor_placed(settings_.in_force(), false);
    status.idle = settings_.idle();
    status.blanked = settings_.blanked();
    status.totals = totals();
    status.violations = backend_.log_new_violations();
}

void Display::open_driver() {
    const auto lock = lock_wires();
    try {
        open_driver_if_closed();
    } catch (const std::runtime_error&) {
        return;  // The first start meets the same failure, and reports it.
    }
}

void Display::open_driver_if_closed() {
    if (!driver_) {
        driver_ =
            std::visit([&](const auto& spec) { return chip::open_driver(spec, environment_); }, config_.spec);
    }
}

void Display::try_to_start() {
    use_wires([&] {
        open_driver_if_closed();
        driver_->start(applied_, shift_.apply(frame_));
        is_started_ = true;
        glass_still_lit_ = false;
        has_been_online_ = true;
        healed_slices_ = 0;
        ++totals_.frames;
        retry_at_ = never;
        heal_at_ = after(clock_.now(), config_.heal_every);
    });
    if (online() && !error_.empty()) {
        error_.clear();
        report(config_, io::Priority::notice, "online");
    }
    set_backlight();
}

void Display::set_backlight() {
    retry_backlight_at_ = never;
    if (!online()) {
        return;
    }
    backlight_.set(applied_.backlight);
    if (backlight_.failing()) {
        retry_backlight_at_ = clock_.now() + retry_period;
    } else if (!std::exchange(checked_dimmers_, true)) {
        warn_about_dimmers();
    }
}

void Display::warn_about_dimmers() {
    for (const config::KeyedDimmer& dimmer : config_.dimmers()) {
        const std::string warning =
            environment_.hardware.dimmer_warning(dimmer.settings, config::pi_gpios(config_.wiring));
        if (!warning.empty()) {
            report(config_, io::Priority::warning, fmt::format("{}: {}", dimmer.key, warning));
        }
    }
}

chip::Settings Display::with_cursor_placed(chip::Settings settings, bool hide_if_covered) const {
    const auto& grid = config_.traits.characters;
    if (grid && place_cursor_) {
        const CursorPlace place =
            place_cursor_(settings_.cursor_layer(), settings.cursor_row, settings.cursor_column);
        settings.cursor_row = std::clamp(place.row, 0, grid->rows - 1);
        settings.cursor_column = std::clamp(place.column, 0, grid->columns - 1);
        settings.cursor = place.hidden && hide_if_covered ? chip::Cursor::off : settings.cursor;
    }
    return settings;
}

void Display::apply_settings() {
    const chip::Settings settings = with_cursor_placed(settings_.for_driver(), true);
    if (std::exchange(applied_, settings) != settings && online()) {
        use_wires([&] { driver_->apply(applied_); });
        set_backlight();
    }
}

void Display::close_driver() {
    totals_ = totals();
    totals_.driver.scan.reset();
    driver_.reset();
    backlight_.close();
    is_started_ = glass_still_lit_ = false;
    retry_at_ = heal_at_ = check_health_at_ = never;
}

void Display::go_offline(const std::string& cause) {
    heal_at_ = check_health_at_ = never;
    retry_at_ = clock_.now() + retry_period;
    if (error_.empty()) {
        ++totals_.errors;
    }
    if (without_digits(cause) != without_digits(error_)) {
        report(config_, io::Priority::error, cause);
    }
    error_ = cause;
}

Totals Display::totals() const {
    Totals totals = totals_;
    if (driver_) {
        const chip::Counters current = driver_->counters();
        totals.driver.bus_bytes += current.bus_bytes;
        totals.driver.bus_transfers += current.bus_transfers;
        totals.driver.upsets += current.upsets;
        totals.driver.scan = current.scan;
    }
    return totals;
}

}  // namespace lcdfb::display
