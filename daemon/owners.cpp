#include "owners.hpp"

#include <cstdlib>

namespace lcdfb::daemon {

Owners::Owners() : last_{display::OwnerId{::arc4random()} << 31} {}

display::OwnerId Owners::add() {
    const std::lock_guard lock{mutex_};
    return *open_.insert(++last_).first;
}

void Owners::remove(display::OwnerId owner) {
    const std::lock_guard lock{mutex_};
    open_.erase(owner);
}

void Owners::remove_all() {
    const std::lock_guard lock{mutex_};
    open_.clear();
}

bool Owners::contains(display::OwnerId owner) const {
    const std::lock_guard lock{mutex_};
    return open_.contains(owner);
}

void Owners::leave_borrows(const std::string& display, std::vector<display::Borrow> borrows) {
    const std::lock_guard lock{mutex_};
    left_borrows_[display] = std::move(borrows);
}

std::vector<display::Borrow> Owners::take_borrows(const std::string& display) {
    const std::lock_guard lock{mutex_};
    const auto left = left_borrows_.extract(display);
    return left ? left.mapped() : std::vector<display::Borrow>{};
}

}  // namespace lcdfb::daemon
