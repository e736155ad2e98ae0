#include <fmt/core.h>

#include <utility>

#include "chip/page/control.hpp"
#include "chip/page/self_test.hpp"

namespace lcdfb::chip {
namespace page {
namespace {

std::unique_ptr<Control> make_control(const Control::Parts& parts) {
    switch (parts.spec.facts().commands) {
        case CommandSet::oled:
            return make_oled_control(parts);
        case CommandSet::ks0108:
            return make_ks0108_control(parts);
        case CommandSet::lcd:
            break;
    }
    return make_lcd_control(parts);
}

// The driver of every page chip.
class PageDriver final : public Driver {
public:
    PageDriver(const PageSpec& spec, const Environment& environment)
        : spec_{spec},
          facts_{spec.facts()},
          link_{spec, environment},
          ram_{spec, link_, bus_costs(spec, environment.wiring.access)},
          control_{make_control({.spec = spec, .link = link_, .ram = ram_, .settings = settings_})} {}

    void start(const Settings& settings, const Frame& frame) override {
        settings_ = settings;
        ram_.start_with(std::get<pixel::Bitmap>(frame), settings.invert && !facts_.reverse_display);
        control_->restart();
        link_.release();
    }

    void apply(const Settings& settings) override {
        const Settings before = std::exchange(settings_, settings);
        if (settings.invert != before.invert && !facts_.reverse_display) {
            ram_.invert(settings.invert);
        }
        control_->apply_changes(before);
        link_.release();
    }

    void show(const Frame& frame) override {
        ram_.show(std::get<pixel::Bitmap>(frame));
        link_.release();
    }

    // Each chip's registers, and then each of its pages.
    int heal_slices() const override { return static_cast<int>(spec_.chips.size()) * (1 + facts_.pages()); }

    void heal_slice(int slice) override {
        const std::size_t chip = slice / (1 + facts_.pages());
        const int step = slice % (1 + facts_.pages());
        ram_.forget_address(chip);
        const bool wrong = step == 0 ? control_->heal_registers(chip)
                                     : ram_.refresh_page(chip, facts_.pages() - step, spec_.reads);
        if (step == facts_.pages()) {
            control_->finish_heal(chip);
        }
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
        for (std::size_t chip = 0; chip < spec_.chips.size(); ++chip) {
            for (const std::string& fault : test_chip(spec_, link_, chip)) {
                faults.push_back(spec_.chips.size() > 1 ? fmt::format("chip {}: {}", chip, fault) : fault);
            }
        }
        control_->restart();
        link_.release();
        return faults;
    }

private:
    const PageSpec& spec_;
    const PageFacts& facts_;
    PageLink link_;
    RamWriter ram_;
    Settings settings_;
    std::unique_ptr<Control> control_;
    bool heal_found_upset_ = false;
    std::uint64_t upsets_ = 0;
};

}  // namespace
}  // namespace page

std::unique_ptr<Driver> open_driver(const PageSpec& spec, const Environment& environment) {
    return std::make_unique<page::PageDriver>(spec, environment);
}

}  // namespace lcdfb::chip
