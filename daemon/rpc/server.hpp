#pragma once

#include <deque>
#include <memory>
#include <unordered_set>

#include "fleet.hpp"
#include "rpc/asio.hpp"
#include "rpc/connection.hpp"

namespace lcdfb::daemon {

/// Accepts clients, and bounds what they can make the daemon hold.
class Server {
public:
    static constexpr std::size_t max_connections = 2048;
    /// For all clients together.
    static constexpr std::size_t max_held_bytes = 12 * 1024 * 1024;

    /// `listener` is a listening socket; the server works on a duplicate.
    Server(asio::io_context& loop, const io::Descriptor& listener, Fleet& fleet);

    /// Passes the displays' news on to subscribers.
    void notify();

    // For connections.

    Fleet& fleet() const { return fleet_; }
    /// Gives a connection a turn soon. All that are `flooding` get one turn between them for each of the
    /// loop's.
    void schedule(std::weak_ptr<Connection> connection, bool flooding);
    /// A connection's share has changed. Past the limit, the clients that are stuck longest are closed.
    void account(std::size_t before, std::size_t after);
    void forget(const std::shared_ptr<Connection>& connection);

private:
    void serve_flooder();
    void wait_for_client();
    void accept();
    void warn(const std::string& message);

    asio::io_context& loop_;
    Waitable listener_;
    asio::steady_timer pause_;
    Fleet& fleet_;
    std::size_t room_;
    std::unordered_set<std::shared_ptr<Connection>> connections_;
    std::deque<std::weak_ptr<Connection>> flooders_;
    std::size_t held_ = 0;
    std::optional<std::chrono::steady_clock::time_point> last_warning_;
};

}  // namespace lcdfb::daemon
