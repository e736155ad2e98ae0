#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "chip/page/port.hpp"
#include "chip/page/screen.hpp"
#include "chip/page/self_test.hpp"

namespace lcdfb::chip {
namespace page {
namespace {

bool is_saving(Power power) {
    return power == Power::standby || power == Power::save;
}

// The driver of every page controller. Master and slaves take the same commands.
class PageDriver final : public Driver {
public:
    PageDriver(const PageSpec& spec, const Environment& environment)
        : spec_{spec},
          controller_{*spec.controller},
          port_{spec, environment},
          screen_{spec, bus_costs(spec, environment.wiring.access)},
          addresses_(spec.chips.size()),
          read_back_(controller_.ram_columns),
          heals_init_commands_{std::ranges::none_of(spec.init_commands, [&](std::uint8_t byte) {
              return changes_driver_state(controller_, byte);
          })} {}

    void start(const Settings& settings, const Frame& frame) override {
        settings_ = settings;
        screen_.reset(std::get<pixel::Bitmap>(frame));
        if (!controller_.reverse_display) {
            screen_.invert(settings.invert, addresses_);
        }
        restart();
        port_.release();
    }

    void apply(const Settings& settings) override {
        const Settings before = std::exchange(settings_, settings);
        Commands changes{spec_};
        if (settings.contrast != before.contrast) {
            changes.contrast(settings.contrast);
        }
        if (settings.invert != before.invert) {
            changes.reverse_display(settings.invert);
        }
        // Entering and leaving power save set the indicator themselves.
        if (settings.indicator != before.indicator &&
            (settings.power == before.power || !(is_saving(before.power) || is_saving(settings.power)))) {
            changes.indicator(settings);
        }
        port_.command_all(changes);
        if (settings.invert != before.invert && !controller_.reverse_display) {
            send(screen_.invert(settings.invert, addresses_));
        }
        if (settings.power != before.power) {
            change_power(before.power);
        }
        port_.release();
    }

    void show(const Frame& frame) override {
        send(screen_.show(std::get<pixel::Bitmap>(frame), addresses_));
        port_.release();
    }

    void heal() override {
        bool upset = false;
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            port_.command(chip, Commands{spec_}.nop().leave_special_modes());
            upset = (spec_.reads && port_.wait_until_ready(chip) != expected_status()) || upset;
            port_.command(chip, all_registers());
            if (heals_init_commands_) {
                port_.command(chip, spec_.init_commands);
            }
            upset = refresh_ram(chip, spec_.reads) || upset;
        }
        upsets_ += upset ? 1 : 0;
        port_.release();
    }

    Counters counters() const override {
        return {.bus_bytes = port_.bytes(), .bus_transfers = port_.transfers(), .upsets = upsets_};
    }

    std::vector<std::string> self_test() override {
        if (!spec_.reads) {
            return Driver::self_test();
        }
        std::vector<std::string> faults;
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            for (const std::string& fault : test_chip(spec_, port_, chip)) {
                faults.push_back(addresses_.size() > 1 ? fmt::format("chip {}: {}", chip, fault) : fault);
            }
        }
        restart();
        port_.release();
        return faults;
    }

private:
    // The datasheet's initialisation, from any state.
    void restart() {
        const bool saving = is_saving(settings_.power);
        if (saving) {
            port_.switch_supply(false);
        }
        // An external supply may come on only while RES is low.
        if (!port_.pulse_reset(!saving && controller_.power_circuits)) {
            reset_by_commands();
        }

        // The power circuits must be on, or the chip in power save, within 5 ms of reset.
        Commands first{spec_};
        if (saving) {
            first.indicator(settings_).display(false).entire_display(true).lcd_drive(settings_.contrast);
        } else {
            first.lcd_drive(settings_.contrast).power_control().indicator(settings_);
        }
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            if (spec_.reads) {
                port_.wait_until_ready(chip);
            }
            port_.command(chip, first);
        }

        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            port_.command(chip, spec_.init_commands);
            port_.command(chip,
                          Commands{spec_}.reverse_display(settings_.invert).start_line(screen_.start_line()));
            refresh_ram(chip, false);
        }
        if (!saving) {
            light();
        }
    }

    // The reset command leaves the display and power save as an earlier program left them.
    void reset_by_commands() {
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            port_.reset_by_command(chip);
            port_.command(
                chip, Commands{spec_}.leave_special_modes().display(false).leave_power_save(Indicator::off));
        }
    }

    void change_power(Power before) {
        if (is_saving(settings_.power)) {
            Commands commands{spec_};
            if (is_saving(before)) {
                // Sleep or standby is chosen as power save starts.
                commands.leave_power_save(Indicator::off);
            }
            port_.command_all(commands.indicator(settings_).display(false));
            port_.switch_supply(false);
            port_.command_all(Commands{spec_}.entire_display(true));
        } else if (!is_saving(before)) {
            port_.command_all(Commands{spec_}.display(settings_.power == Power::on));
        } else if (spec_.supply != PageSpec::Supply::internal && port_.has_supply() && port_.owns_reset()) {
            restart();
        } else {
            port_.command_all(Commands{spec_}.leave_power_save(settings_.indicator).power_control());
            light();
        }
    }

    void light() {
        port_.switch_supply(true);
        if (settings_.power == Power::on) {
            port_.command_all(Commands{spec_}.display(true));
        }
    }

    // Each command sets a register to what a healthy chip already holds. Waking sends power control anew.
    Commands all_registers() const {
        Commands commands{spec_};
        commands.lcd_drive(settings_.contrast)
            .reverse_display(settings_.invert)
            .start_line(screen_.start_line());
        if (is_saving(settings_.power)) {
            return commands.indicator(settings_).display(false).entire_display(true);
        }
        return commands.leave_power_save(settings_.indicator)
            .power_control()
            .display(settings_.power == Power::on);
    }

    std::uint8_t expected_status() const {
        return status::adc_normal | (settings_.power == Power::on ? 0 : status::display_off);
    }

    // Writes every page, or with `compare` those that read back wrong. Returns whether any did.
    bool refresh_ram(std::size_t chip, bool compare) {
        bool wrong = false;
        addresses_[chip] = {};
        // The icon row comes first, so that the page left selected is one that the next frame may need.
        for (int page = controller_.pages() - 1; page >= 0; --page) {
            if (compare && holds_page(chip, page)) {
                continue;
            }
            wrong = compare;
            send(chip, Commands{spec_}, {.page = page, .column = 0, .count = controller_.ram_columns});
        }
        return wrong;
    }

    bool holds_page(std::size_t chip, int page) {
        port_.command(chip, Commands{spec_}.page(page).column(0));
        port_.read(chip, read_back_);
        addresses_[chip] = {.page = page};
        const int valid_bits = page < controller_.ram_lines / 8 ? 0xFF : 0x01;
        return std::ranges::equal(read_back_, screen_.page(chip, page), [=](int found, int wanted) {
            return ((found ^ wanted) & valid_bits) == 0;
        });
    }

    void send(const Screen::Update& update) {
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            Commands leading{spec_};
            if (update.scrolled) {
                leading.start_line(screen_.start_line());
            }
            const std::vector<Run>& runs = update.plans[chip].runs;
            if (runs.empty()) {
                port_.command(chip, leading);
            }
            for (const Run& run : runs) {
                send(chip, &run == &runs.front() ? leading : Commands{spec_}, run);
            }
        }
    }

    void send(std::size_t chip, Commands commands, const Run& run) {
        Address& address = addresses_[chip];
        if (run.page != address.page) {
            commands.page(run.page);
        }
        if (run.column != address.column) {
            commands.column(run.column);
        }
        port_.command(chip, commands);
        port_.write(chip, screen_.page(chip, run.page).subspan(run.column, run.count));
        address = {.page = run.page, .column = run.column + run.count};
    }

    const PageSpec& spec_;
    const Controller& controller_;
    Port port_;
    Screen screen_;
    Settings settings_;
    std::vector<Address> addresses_;
    std::vector<std::uint8_t> read_back_;
    /// Repeating them can't blink or wake the panel.
    bool heals_init_commands_;
    std::uint64_t upsets_ = 0;
};

}  // namespace
}  // namespace page

std::unique_ptr<Driver> open_driver(const PageSpec& spec, const Environment& environment) {
    return std::make_unique<page::PageDriver>(spec, environment);
}

}  // namespace lcdfb::chip
