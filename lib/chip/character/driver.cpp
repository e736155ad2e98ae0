#include <algorithm>

#include "bus/character/backpack.hpp"
#include "bus/character/gpio_link.hpp"
#include "chip/character/chip_updater.hpp"
#include "chip/character/self_test.hpp"
#include "chip/character/spec.hpp"

namespace lcdfb::chip {
namespace character {
namespace {

std::unique_ptr<bus::CharacterLink> open_link(const CharacterSpec& spec, const Environment& environment) {
    if (spec.backpack) {
        return bus::open_backpack(environment.hardware, *spec.backpack);
    }
    return bus::open_gpio_link(environment.hardware, environment.wiring, spec.timing(), spec.reads);
}

class CharacterDriver : public Driver {
public:
    CharacterDriver(const CharacterSpec& spec, const Environment& environment)
        : spec_{spec}, clock_{environment.hardware.clock()}, link_{open_link(spec, environment)} {
        updaters_.reserve(spec.chips);
        for (int chip = 0; chip < spec.chips; ++chip) {
            updaters_.emplace_back(*link_, clock_, spec, chip);
        }
    }

    void start(const Settings& settings, const Frame& frame) override {
        for (ChipUpdater& updater : updaters_) {
            updater.set(std::get<TextFrame>(frame));
        }
        restart(settings);
    }

    void apply(const Settings& settings) override {
        const bool supply = settings.power != Power::save;
        if (supply && !supplied_) {
            link_->set_switches(true, false);
            clock_.wait(spec_.vlcd_settle);
        }
        for (ChipUpdater& updater : updaters_) {
            updater.apply(settings);
        }
        link_->set_switches(supply, supply && settings.backlight > 0);
        supplied_ = supply;
        settings_ = settings;
    }

    void show(const Frame& frame) override {
        for (ChipUpdater& updater : updaters_) {
            updater.set(std::get<TextFrame>(frame));
            updater.update();
        }
    }

    // Each chip's state and glyphs, and then its cells.
    int heal_slices() const override { return 2 * spec_.chips; }

    void heal_slice(int slice) override {
        ChipUpdater& updater = updaters_[slice / 2];
        if (slice == 0) {
            link_->set_idle();
            heal_found_upset_ = false;
        }
        if (slice % 2 == 0) {
            heal_found_upset_ = updater.heal_state() || heal_found_upset_;
        } else {
            updater.heal_cells();
        }
        upsets_ += heal_found_upset_ && slice + 1 == heal_slices() ? 1 : 0;
    }

    std::vector<std::string> self_test() override {
        if (!spec_.reads) {
            return Driver::self_test();
        }
        std::vector<std::string> faults;
        for (int chip = 0; chip < spec_.chips; ++chip) {
            for (std::string& fault : test_wires(*link_, clock_, spec_, chip)) {
                if (std::ranges::find(faults, fault) == faults.end()) {
                    faults.push_back(std::move(fault));
                }
            }
        }
        restart(settings_);
        return faults;
    }

    unsigned read_buttons() override { return link_->read_buttons(); }

    Counters counters() const override {
        Counters counters{.bus_transfers = link_->transfers(), .upsets = upsets_};
        for (const ChipUpdater& updater : updaters_) {
            counters.bus_bytes += updater.bytes();
        }
        return counters;
    }

    std::vector<pixel::Cell> cells() const override {
        std::vector<pixel::Cell> cells(spec_.columns * spec_.rows);
        if (settings_.power == Power::on) {
            for (const ChipUpdater& updater : updaters_) {
                updater.describe(cells);
            }
        }
        return cells;
    }

private:
    void restart(Settings settings) {
        link_->set_idle();
        clock_.wait(spec_.slowed(spec_.facts().power_on_time));
        for (ChipUpdater& updater : updaters_) {
            updater.start();
        }
        apply(settings);
    }

    const CharacterSpec& spec_;
    io::Clock& clock_;
    std::unique_ptr<bus::CharacterLink> link_;
    std::vector<ChipUpdater> updaters_;
    Settings settings_;
    bool supplied_ = false;
    bool heal_found_upset_ = false;
    std::uint64_t upsets_ = 0;
};

}  // namespace
}  // namespace character

std::unique_ptr<Driver> open_driver(const CharacterSpec& spec, const Environment& environment) {
    return std::make_unique<character::CharacterDriver>(spec, environment);
}

}  // namespace lcdfb::chip
