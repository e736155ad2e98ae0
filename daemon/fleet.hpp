#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "screen.hpp"

namespace lcdfb::daemon {

/// The screens of the configuration that is in force. Only the socket thread uses it.
class Fleet {
public:
    /// Runs a function on the socket thread; any thread may call it.
    using Defer = std::function<void(std::function<void()>)>;

    Fleet(Screen::Commons& commons, Defer defer);
    /// Leaves each display as its `on_exit` says, and waits for that.
    ~Fleet();

    /// Starts and stops screens to match. Those whose keys are unchanged run on undisturbed. If it throws,
    /// nothing has changed.
    void configure(const std::vector<config::DisplayConfig>& displays);

    /// In the file's order.
    const std::vector<std::shared_ptr<Screen>>& screens() const { return screens_; }
    /// nullptr where there is none of that name.
    Screen* find(const std::string& name) const;

    /// Calls `done` on the socket thread once every screen's thread has answered, which none does before its
    /// first attempt to start or while it is stuck.
    void call_roll(std::function<void()> done);

    Screen::Commons& commons() const { return commons_; }
    const Defer& defer() const { return defer_; }

private:
    Screen::Commons& commons_;
    Defer defer_;
    std::vector<std::shared_ptr<Screen>> screens_;
    /// Told to stop, and perhaps still at it.
    std::vector<std::shared_ptr<Screen>> retired_;
};

}  // namespace lcdfb::daemon
