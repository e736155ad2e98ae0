#pragma once

#include <vector>

#include "input/held_buttons.hpp"

namespace lcdfb::input {

/// Buttons that give no edges, and have to be read again and again. No two readings fall into one bounce, so
/// they need no other debouncing.
class PolledButtons {
public:
    /// `names` are those of the bits from 0.
    PolledButtons(std::vector<std::string> names, io::Duration debounce, EmitEvent emit);

    /// When the next reading is wanted.
    io::Time due() const { return due_; }
    /// `pressed` has a bit for each button. One that is down at the first reading counts once it has been up.
    void take_reading(unsigned pressed, io::Time now);

private:
    std::vector<std::string> names_;
    io::Duration period_;
    HeldButtons buttons_;
    unsigned never_up_ = ~0U;
    io::Time due_{};
};

}  // namespace lcdfb::input
