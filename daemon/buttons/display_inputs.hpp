#pragma once

#include <optional>

#include "buttons/input_thread.hpp"
#include "display/display.hpp"
#include "input/polled_buttons.hpp"

namespace lcdfb::daemon {

/// All the buttons of one display. Its thread uses it.
class DisplayInputs {
public:
    /// The first two outlive it. `emit` is called on either thread.
    DisplayInputs(const config::DisplayConfig& config, io::Hardware& kernel, input::EmitEvent emit);

    /// Inputs that have not changed run on undisturbed. A simulated display has no GPIO lines.
    void configure(input::InputSpec spec);
    /// Releases the lines, the devices and the buttons that are held.
    void close();
    /// Reads the buttons that are behind the display's own bus. Returns when to call it again.
    io::Time poll(display::Display& display);

private:
    const config::DisplayConfig& config_;
    io::Hardware& kernel_;
    input::EmitEvent emit_;
    std::optional<input::InputSpec> spec_;
    std::unique_ptr<InputThread> thread_;
    std::optional<input::PolledButtons> polled_;
};

}  // namespace lcdfb::daemon
