#pragma once

#include <deque>
#include <memory>
#include <unordered_set>

#include "display_set.hpp"
#include "rpc/asio.hpp"
#include "rpc/client_connection.hpp"

namespace lcdfb::daemon {

/// Accepts clients, and bounds what they can make the daemon hold.
class SocketServer {
public:
    static constexpr std::size_t max_connections = 2048;
    /// For all clients together.
    static constexpr std::size_t max_buffered_bytes = 12 * 1024 * 1024;

    /// `listener` is a listening socket; the server works on a duplicate.
    SocketServer(asio::io_context& loop, const io::Descriptor& listener, DisplaySet& displays);

    /// Tells subscribers what has changed.
    void notify();

    // For connections.

    DisplaySet& displays() const { return displays_; }
    /// Runs a connection's next step soon. All that send in bulk share one step in each pass of the loop.
    void schedule(std::weak_ptr<ClientConnection> connection, bool sends_in_bulk);
    /// A connection's share has changed. Past the limit, the clients that are stuck longest are closed.
    void update_buffered_bytes(std::size_t before, std::size_t after);
    void remove(const std::shared_ptr<ClientConnection>& connection);

private:
    void serve_bulk_client();
    void wait_for_client();
    void accept();
    void warn(const std::string& message);

    asio::io_context& loop_;
    Waitable listener_;
    asio::steady_timer accept_retry_timer_;
    DisplaySet& displays_;
    std::size_t connection_limit_;
    std::unordered_set<std::shared_ptr<ClientConnection>> connections_;
    std::deque<std::weak_ptr<ClientConnection>> bulk_clients_;
    std::size_t buffered_bytes_ = 0;
    std::optional<std::chrono::steady_clock::time_point> last_warning_;
};

}  // namespace lcdfb::daemon
