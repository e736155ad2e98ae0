#include "rpc/socket_server.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>

#include "io/error.hpp"
#include "io/log.hpp"

namespace lcdfb::daemon {
namespace {

using namespace std::chrono_literals;

// Clients must never take the descriptors that displays need to come back online.
std::size_t connection_limit() {
    constexpr rlim_t reserve = 512;
    rlimit limit{};
    ::getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur =
        std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, SocketServer::max_connections + reserve));
    ::setrlimit(RLIMIT_NOFILE, &limit);
    return std::min<rlim_t>(SocketServer::max_connections,
                            limit.rlim_cur - std::min(reserve, limit.rlim_cur / 4));
}

void run_step_of(const std::weak_ptr<ClientConnection>& weak) {
    if (const auto connection = weak.lock()) {
        connection->run_scheduled_step();
    }
}

}  // namespace

SocketServer::SocketServer(asio::io_context& loop, const io::Descriptor& listener, DisplaySet& displays)
    : loop_{loop},
      listener_{loop, ::fcntl(listener.get(), F_DUPFD_CLOEXEC, 0)},
      accept_retry_timer_{loop},
      displays_{displays},
      connection_limit_{connection_limit()} {
    listener_.non_blocking(true);
    wait_for_client();
}

void SocketServer::notify() {
    // A connection may close others in its step.
    const std::vector<std::shared_ptr<ClientConnection>> all{connections_.begin(), connections_.end()};
    for (const auto& connection : all) {
        connection->notify();
    }
}

void SocketServer::schedule(std::weak_ptr<ClientConnection> connection, bool sends_in_bulk) {
    if (!sends_in_bulk) {
        asio::post(loop_, [connection = std::move(connection)] { run_step_of(connection); });
        return;
    }
    bulk_clients_.push_back(std::move(connection));
    if (bulk_clients_.size() == 1) {
        serve_bulk_client();
    }
}

void SocketServer::serve_bulk_client() {
    asio::post(loop_, [this] {
        // It stays in the queue during its step, so that scheduling it again starts no second round.
        run_step_of(bulk_clients_.front());
        bulk_clients_.pop_front();
        if (!bulk_clients_.empty()) {
            serve_bulk_client();
        }
    });
}

void SocketServer::update_buffered_bytes(std::size_t before, std::size_t after) {
    buffered_bytes_ = buffered_bytes_ - before + after;
    while (buffered_bytes_ > max_buffered_bytes) {
        // While the limit is passed, some client holds more than an even share of it.
        constexpr std::size_t even_share = max_buffered_bytes / max_connections;
        const auto rank = [](const auto& connection) {
            return std::pair{connection->buffered_bytes() <= even_share, connection->last_progress()};
        };
        (*std::ranges::min_element(connections_, {}, rank))->close();
        warn(
            "clients hold too much in unfinished messages and unread replies; closing those that are stuck "
            "longest");
    }
}

void SocketServer::remove(const std::shared_ptr<ClientConnection>& connection) {
    buffered_bytes_ -= connection->buffered_bytes();
    connections_.erase(connection);
}

void SocketServer::wait_for_client() {
    listener_.async_wait(Waitable::wait_read, [this](const boost::system::error_code& error) {
        if (!error) {
            accept();
        }
    });
}

void SocketServer::accept() {
    constexpr int clients_at_once = 64;
    for (int count = 0; count < clients_at_once; ++count) {
        io::Descriptor client{
            ::accept4(listener_.native_handle(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)};
        if (!client && (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED)) {
            break;
        }
        if (!client) {
            warn("can't accept a client: " + io::error_text(errno));
            accept_retry_timer_.expires_after(100ms);
            accept_retry_timer_.async_wait([this](const boost::system::error_code& error) {
                if (!error) {
                    wait_for_client();
                }
            });
            return;
        }
        if (connections_.size() < connection_limit_) {
            (*connections_
                  .insert(std::make_shared<ClientConnection>(*this, Waitable{loop_, client.release()}))
                  .first)
                ->start();
            continue;
        }
        const std::string cause =
            fmt::format("lcdfbd has its limit of {} connections; close some", connection_limit_);
        const std::string reply = error_reply("null", {ErrorCode::internal, cause}) + '\n';
        ::send(client.get(), reply.data(), reply.size(), MSG_NOSIGNAL);
        warn(cause);
    }
    wait_for_client();
}

// Clients must not be able to fill the log.
void SocketServer::warn(const std::string& message) {
    const auto now = std::chrono::steady_clock::now();
    if (!last_warning_ || now - *last_warning_ > 1min) {
        last_warning_ = now;
        io::log(io::Priority::warning, message);
    }
}

}  // namespace lcdfb::daemon
