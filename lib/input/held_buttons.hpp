#pragma once

#include <map>

#include "input/button_event.hpp"
#include "io/clock.hpp"

namespace lcdfb::input {

/// The buttons of one source that are down. Each press gets its repeats, and exactly one release.
class HeldButtons {
public:
    explicit HeldButtons(EmitEvent emit) : emit_{std::move(emit)} {}
    HeldButtons(const HeldButtons&) = delete;
    HeldButtons& operator=(const HeldButtons&) = delete;
    ~HeldButtons() { release_all(); }

    /// Does nothing where the button is so already.
    void set(const std::string& button, bool down, io::Time now);
    /// A press and a release, as for an encoder's detent.
    void tap(const std::string& button);
    void release_all();
    /// Returns when to call it again.
    io::Time repeat_if_due(io::Time now);

private:
    EmitEvent emit_;
    std::map<std::string, io::Time> repeat_at_;
};

}  // namespace lcdfb::input
