#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "display_thread.hpp"

namespace lcdfb::daemon {

/// The displays of the configuration that is in force, each with its thread. Only the socket thread uses it.
class DisplaySet {
public:
    using Post = std::function<void(std::function<void()>)>;

    /// Any thread may call `post_to_socket_thread`.
    DisplaySet(SharedResources& shared, Post post_to_socket_thread);
    /// Leaves each display as its `on_exit` says, and waits for that.
    ~DisplaySet();

    /// Starts and stops threads to match. Displays whose keys are unchanged, but for layers and buttons, run
    /// on undisturbed. If it throws, nothing has changed.
    void configure(const std::vector<config::DisplayConfig>& displays);

    /// In the file's order.
    const std::vector<std::shared_ptr<DisplayThread>>& threads() const { return threads_; }
    /// nullptr where there is no display of that name.
    DisplayThread* find(const std::string& name) const;

    /// A display keeps its listeners over a reload.
    const std::shared_ptr<ButtonRouter>& router(const std::string& display);

    /// Ends the layers, borrows and listening of a connection that has closed.
    void release(display::OwnerId owner);

    /// Calls `done` on the socket thread once every display's thread has answered, which none does before its
    /// first attempt to start or while it is stuck.
    void ping_all(std::function<void()> done);
    /// Whether no display's thread has hung since the last check.
    bool check_progress();

    SharedResources& shared() const { return shared_; }
    /// Any thread may call this.
    void post_to_socket_thread(std::function<void()> action) const { post_(std::move(action)); }

private:
    SharedResources& shared_;
    Post post_;
    std::map<std::string, std::shared_ptr<ButtonRouter>> routers_;
    std::vector<std::shared_ptr<DisplayThread>> threads_;
    /// Told to stop, and perhaps not finished yet.
    std::vector<std::shared_ptr<DisplayThread>> stopping_;
};

}  // namespace lcdfb::daemon
