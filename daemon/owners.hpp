#pragma once

#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "display/settings_in_force.hpp"

namespace lcdfb::daemon {

/// The connections that hold layers or borrows or listen for buttons. Any thread may call it.
class Owners {
public:
    Owners();

    /// The result is never 0, nor one that an earlier run of the daemon has given.
    display::OwnerId add();
    void remove(display::OwnerId owner);
    void remove_all();
    bool contains(display::OwnerId owner) const;

    /// A display that is being replaced in a reload leaves its borrows for its successor.
    void leave_borrows(const std::string& display, std::vector<display::Borrow> borrows);
    std::vector<display::Borrow> take_borrows(const std::string& display);

private:
    mutable std::mutex mutex_;
    display::OwnerId last_;
    std::set<display::OwnerId> open_;
    std::map<std::string, std::vector<display::Borrow>> left_borrows_;
};

}  // namespace lcdfb::daemon
