#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::lcdproc {

class Session;

/// Who has asked for which key. A null owner is the server.
class KeyReservations {
public:
    /// Throws CommandError at a clash or a limit.
    void add(Session* owner, std::string_view key, bool exclusive);
    /// Drops one reservation, if there is one.
    void remove(const Session& owner, std::string_view key);
    void remove_all(const Session& owner);

    /// The client that gets the key while a screen of `showing` is on the display. Null is the server.
    Session* recipient(std::string_view key, const Session* showing) const;

private:
    struct Reservation {
        Session* owner;
        std::string key;
        bool exclusive;
    };

    std::vector<Reservation> reservations_;
};

}  // namespace lcdfb::lcdproc
