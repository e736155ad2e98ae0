#pragma once

#include <functional>
#include <map>

#include "io/clock.hpp"

namespace lcdfb::chip {

/// Tells the drivers of displays that share a RES line when one of them has ended the reset. Use it under the
/// mutex that those displays share.
class SharedResets {
public:
    /// It gets the time at which RES went back to rest.
    using Listener = std::function<void(io::Time)>;

    /// `line` is the line's number in io::Wiring::shared, and `driver` only tells listeners apart.
    void listen(const void* driver, int line, Listener listener) {
        listeners_[driver] = {line, std::move(listener)};
    }
    void forget(const void* driver) { listeners_.erase(driver); }

    void announce(const void* driver, int line, io::Time released) const {
        for (const auto& [other, entry] : listeners_) {
            if (other != driver && entry.first == line) {
                entry.second(released);
            }
        }
    }

private:
    std::map<const void*, std::pair<int, Listener>> listeners_;
};

}  // namespace lcdfb::chip
