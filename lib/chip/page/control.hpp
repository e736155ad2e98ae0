#pragma once

#include <memory>

#include "chip/page/link.hpp"
#include "chip/page/ram_writer.hpp"

namespace lcdfb::chip::page {

/// The sequences of commands that start, switch and heal the chips of one CommandSet.
class Control {
public:
    /// All of it outlives the control.
    struct Parts {
        const PageSpec& spec;
        PageLink& link;
        RamWriter& ram;
        /// Those that the chips are to have.
        const Settings& settings;
    };

    virtual ~Control() = default;

    /// The datasheet's initialisation, from any state. All RAM is written before the glass lights.
    virtual void restart() = 0;
    virtual void apply_changes(const Settings& before) = 0;
    /// Gives each register what a healthy chip already holds. Returns whether the status read back wrong.
    virtual bool heal_registers(std::size_t chip) = 0;
    /// What comes after a heal's RAM.
    virtual void finish_heal(std::size_t /*chip*/) {}
};

std::unique_ptr<Control> make_lcd_control(const Control::Parts& parts);
std::unique_ptr<Control> make_oled_control(const Control::Parts& parts);
std::unique_ptr<Control> make_ks0108_control(const Control::Parts& parts);

inline bool is_saving(Power power) {
    return power == Power::standby || power == Power::save;
}

}  // namespace lcdfb::chip::page
