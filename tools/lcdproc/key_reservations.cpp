#include "key_reservations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "limits.hpp"
#include "words.hpp"

namespace lcdfb::lcdproc {

void KeyReservations::add(Session* owner, std::string_view key, bool exclusive) {
    if (key.size() > limits::key_name_bytes) {
        throw CommandError{
            fmt::format("a key's name may have {} bytes; use a shorter one", limits::key_name_bytes)};
    }
    std::size_t held = 0;
    for (const Reservation& other : reservations_) {
        if (other.key == key && (exclusive || other.exclusive)) {
            throw CommandError{fmt::format("Could not reserve key \"{}\"", key)};
        }
        held += other.owner == owner ? 1 : 0;
    }
    if (held == limits::keys) {
        throw CommandError{fmt::format("a client may reserve {} keys; delete one", limits::keys)};
    }
    reservations_.push_back({owner, std::string{key}, exclusive});
}

void KeyReservations::remove(const Session& owner, std::string_view key) {
    const auto found = std::find_if(reservations_.begin(), reservations_.end(), [&](const Reservation& held) {
        return held.owner == &owner && held.key == key;
    });
    if (found != reservations_.end()) {
        reservations_.erase(found);
    }
}

void KeyReservations::remove_all(const Session& owner) {
    std::erase_if(reservations_, [&](const Reservation& held) { return held.owner == &owner; });
}

Session* KeyReservations::recipient(std::string_view key, const Session* showing) const {
    for (const Reservation& held : reservations_) {
        if (held.key == key && (held.exclusive || held.owner == showing)) {
            return held.owner;
        }
    }
    return nullptr;
}

}  // namespace lcdfb::lcdproc
