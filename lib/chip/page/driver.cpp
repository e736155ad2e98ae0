#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "chip/page/link.hpp"
#include "chip/page/self_test.hpp"
#include "chip/page/shadow_ram.hpp"

namespace lcdfb::chip {
namespace page {
namespace {

bool is_saving(Power power) {
    return power == Power::standby || power == Power::save;
}

// The driver of every page chip. Master and slaves take the same commands.
class PageDriver final : public Driver {
public:
    PageDriver(const PageSpec& spec, const Environment& environment)
        : spec_{spec},
          facts_{spec.facts()},
          link_{spec, environment},
          shadow_{spec, bus_costs(spec, environment.wiring.access)},
          addresses_(spec.chips.size()),
          read_back_(facts_.ram_columns),
          heals_init_commands_{std::ranges::none_of(
              spec.init_commands, [&](std::uint8_t byte) { return changes_driver_state(facts_, byte); })} {}

    void start(const Settings& settings, const Frame& frame) override {
        settings_ = settings;
        shadow_.reset(std::get<pixel::Bitmap>(frame));
        if (!facts_.reverse_display) {
            shadow_.invert(settings.invert, addresses_);
        }
        restart();
        link_.release();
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
        link_.command_all(changes);
        if (settings.invert != before.invert && !facts_.reverse_display) {
            send(shadow_.invert(settings.invert, addresses_));
        }
        if (settings.power != before.power) {
            change_power(before.power);
        }
        link_.release();
    }

    void show(const Frame& frame) override {
        send(shadow_.show(std::get<pixel::Bitmap>(frame), addresses_));
        link_.release();
    }

    // Each chip's registers, and then each of its pages.
    int heal_slices() const override { return static_cast<int>(addresses_.size()) * (1 + facts_.pages()); }

    void heal_slice(int slice) override {
        const std::size_t chip = slice / (1 + facts_.pages());
        const int step = slice % (1 + facts_.pages());
        const bool wrong =
            step == 0 ? heal_registers(chip) : refresh_page(chip, facts_.pages() - step, spec_.reads);
        heal_found_upset_ = wrong || (heal_found_upset_ && slice > 0);
        upsets_ += heal_found_upset_ && slice + 1 == heal_slices() ? 1 : 0;
        link_.release();
    }

    Counters counters() const override {
        return {.bus_bytes = link_.bytes(), .bus_transfers = link_.transfers(), .upsets = upsets_};
    }

    std::vector<std::string> self_test() override {
        if (!spec_.reads) {
            return Driver::self_test();
        }
        std::vector<std::string> faults;
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            for (const std::string& fault : test_chip(spec_, link_, chip)) {
                faults.push_back(addresses_.size() > 1 ? fmt::format("chip {}: {}", chip, fault) : fault);
            }
        }
        restart();
        link_.release();
        return faults;
    }

private:
    // The datasheet's initialisation, from any state.
    void restart() {
        const bool saving = is_saving(settings_.power);
        if (saving) {
            link_.switch_supply(false);
        }
        // An external supply may come on only while RES is low.
        if (!link_.pulse_reset(!saving && facts_.power_circuits)) {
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
                link_.wait_until_ready(chip);
            }
            link_.command(chip, first);
        }

        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            link_.command(chip, spec_.init_commands);
            link_.command(chip,
                          Commands{spec_}.reverse_display(settings_.invert).start_line(shadow_.start_line()));
            // The icon row comes first, so that the page left selected is one that the next frame may need.
            for (int page = facts_.pages() - 1; page >= 0; --page) {
                refresh_page(chip, page, false);
            }
        }
        if (!saving) {
            power_up();
        }
    }

    // The reset command leaves the display and power save as an earlier program left them.
    void reset_by_commands() {
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            link_.reset_by_command(chip);
            link_.command(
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
            link_.command_all(commands.indicator(settings_).display(false));
            link_.switch_supply(false);
            link_.command_all(Commands{spec_}.entire_display(true));
        } else if (!is_saving(before)) {
            link_.command_all(Commands{spec_}.display(settings_.power == Power::on));
        } else if (spec_.power_control != PageSpec::PowerControl::internal && link_.has_supply() &&
                   link_.owns_reset()) {
            restart();
        } else {
            link_.command_all(Commands{spec_}.leave_power_save(settings_.indicator).power_control());
            power_up();
        }
    }

    void power_up() {
        link_.switch_supply(true);
        if (settings_.power == Power::on) {
            link_.command_all(Commands{spec_}.display(true));
        }
    }

    // Each command sets a register to what a healthy chip already holds. Waking sends power control anew.
    Commands all_registers() const {
        Commands commands{spec_};
        commands.lcd_drive(settings_.contrast)
            .reverse_display(settings_.invert)
            .start_line(shadow_.start_line());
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

    // Returns whether the status was wrong.
    bool heal_registers(std::size_t chip) {
        link_.command(chip, Commands{spec_}.nop().leave_special_modes());
        const bool wrong = spec_.reads && link_.wait_until_ready(chip) != expected_status();
        link_.command(chip, all_registers());
        if (heals_init_commands_) {
            link_.command(chip, spec_.init_commands);
        }
        addresses_[chip] = {};
        return wrong;
    }

    // Writes a page, or with `compare` only if it reads back wrong. Returns whether it did.
    bool refresh_page(std::size_t chip, int page, bool compare) {
        addresses_[chip] = {};
        if (compare && holds_page(chip, page)) {
            return false;
        }
        send(chip, Commands{spec_}, {.page = page, .column = 0, .count = facts_.ram_columns});
        return compare;
    }

    bool holds_page(std::size_t chip, int page) {
        link_.command(chip, Commands{spec_}.page(page).column(0));
        link_.read(chip, read_back_);
        addresses_[chip] = {.page = page};
        const int valid_bits = page < facts_.ram_lines / 8 ? 0xFF : 0x01;
        return std::ranges::equal(read_back_, shadow_.page(chip, page), [=](int found, int wanted) {
            return ((found ^ wanted) & valid_bits) == 0;
        });
    }

    void send(const ShadowRam::RamUpdate& update) {
        for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
            Commands leading{spec_};
            if (update.scrolled) {
                leading.start_line(shadow_.start_line());
            }
            const std::vector<ColumnRun>& runs = update.plans[chip].runs;
            if (runs.empty()) {
                link_.command(chip, leading);
            }
            for (const ColumnRun& run : runs) {
                send(chip, &run == &runs.front() ? leading : Commands{spec_}, run);
            }
        }
    }

    void send(std::size_t chip, Commands commands, const ColumnRun& run) {
        PageAddress& address = addresses_[chip];
        if (run.page != address.page) {
            commands.page(run.page);
        }
        if (run.column != address.column) {
            commands.column(run.column);
        }
        link_.command(chip, commands);
        link_.write(chip, shadow_.page(chip, run.page).subspan(run.column, run.count));
        address = {.page = run.page, .column = run.column + run.count};
    }

    const PageSpec& spec_;
    const PageFacts& facts_;
    PageLink link_;
    ShadowRam shadow_;
    Settings settings_;
    std::vector<PageAddress> addresses_;
    std::vector<std::uint8_t> read_back_;
    /// Repeating them can't blink or wake the glass.
    bool heals_init_commands_;
    bool heal_found_upset_ = false;
    std::uint64_t upsets_ = 0;
};

}  // namespace
}  // namespace page

std::unique_ptr<Driver> open_driver(const PageSpec& spec, const Environment& environment) {
    return std::make_unique<page::PageDriver>(spec, environment);
}

}  // namespace lcdfb::chip
