#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/hardware.hpp"
#include "io/wiring.hpp"

namespace lcdfb::io {

/// A display's GPIO lines by role, with levels as the chip sees them. It hides inverted wiring, lines shared
/// with other displays or spread over chips, and whether libgpiod or (with GpioAccess::gpiomem) the registers
/// move them.
class Pins {
public:
    struct Role {
        std::string name;
        bool idle_high = false;
        /// The lines can become inputs. They are then claimed apart, which costs a call of their own.
        bool readable = false;
    };

    /// Claims the lines of those roles that are wired, already at their idle level.
    Pins(Hardware& hardware, const Wiring& wiring, const std::vector<Role>& roles);
    ~Pins();

    /// The bits of a role, next to each other with its first line lowest; 0 where it is not wired.
    Levels mask(std::string_view role) const;
    /// The bit of one of a role's lines; 0 where there is no such line.
    Levels mask(std::string_view role, std::size_t index) const;

    /// Changes the lines in `mask`, in no given order. It makes no call where nothing changes.
    /// Returns whether any line changed, once the change has reached the pins.
    bool set(Levels mask, Levels levels);
    /// Turns the readable lines into inputs, until make_outputs().
    void make_inputs();
    /// The levels of the readable lines.
    Levels read();
    /// Turns the readable lines back into outputs, at the levels that they were last set to.
    void make_outputs();

    /// The number of GPIO calls so far.
    std::uint64_t calls() const { return calls_; }

private:
    struct LineGroup;

    std::vector<std::pair<std::string, Levels>> masks_;
    std::vector<LineGroup> groups_;
    Levels inverted_ = 0;
    std::uint64_t calls_ = 0;
};

}  // namespace lcdfb::io
