#include "rpc/server.hpp"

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
std::size_t room_for_clients() {
    constexpr rlim_t reserve = 512;
    rlimit limit{};
    ::getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur =
        std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, Server::max_connections + reserve));
    ::setrlimit(RLIMIT_NOFILE, &limit);
    return std::min<rlim_t>(Server::max_connections, limit.rlim_cur - std::min(reserve, limit.rlim_cur / 4));
}

void give_turn(const std::weak_ptr<Connection>& weak) {
    if (const auto connection = weak.lock()) {
        connection->take_turn();
    }
}

}  // namespace

Server::Server(asio::io_context& loop, const io::Descriptor& listener, Fleet& fleet)
    : loop_{loop},
      listener_{loop, ::fcntl(listener.get(), F_DUPFD_CLOEXEC, 0)},
      pause_{loop},
      fleet_{fleet},
      room_{room_for_clients()} {
    listener_.non_blocking(true);
    wait_for_client();
}

void Server::notify() {
    // A connection may close others in its step.
    const std::vector<std::shared_ptr<Connection>> all{connections_.begin(), connections_.end()};
    for (const auto& connection : all) {
        connection->notify();
    }
}

void Server::schedule(std::weak_ptr<Connection> connection, bool flooding) {
    if (!flooding) {
        asio::post(loop_, [connection = std::move(connection)] { give_turn(connection); });
        return;
    }
    flooders_.push_back(std::move(connection));
    if (flooders_.size() == 1) {
        serve_flooder();
    }
}

void Server::serve_flooder() {
    asio::post(loop_, [this] {
        // It stays in the queue during its turn, so that scheduling it again starts no second round.
        give_turn(flooders_.front());
        flooders_.pop_front();
        if (!flooders_.empty()) {
            serve_flooder();
        }
    });
}

void Server::account(std::size_t before, std::size_t after) {
    held_ = held_ - before + after;
    while (held_ > max_held_bytes) {
        // While the limit is passed, some client holds more than an even share of it.
        constexpr std::size_t even_share = max_held_bytes / max_connections;
        const auto rank = [](const auto& connection) {
            return std::pair{connection->held() <= even_share, connection->last_progress()};
        };
        (*std::ranges::min_element(connections_, {}, rank))->close();
        warn(
            "clients hold too much in unfinished messages and unread replies; closing those that are stuck "
            "longest");
    }
}

void Server::forget(const std::shared_ptr<Connection>& connection) {
    held_ -= connection->held();
    connections_.erase(connection);
}

void Server::wait_for_client() {
    listener_.async_wait(Waitable::wait_read, [this](const boost::system::error_code& error) {
        if (!error) {
            accept();
        }
    });
}

void Server::accept() {
    constexpr int clients_a_turn = 64;
    for (int count = 0; count < clients_a_turn; ++count) {
        io::Descriptor client{
            ::accept4(listener_.native_handle(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)};
        if (!client && (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED)) {
            break;
        }
        if (!client) {
            warn("can't accept a client: " + io::error_text(errno));
            pause_.expires_after(100ms);
            pause_.async_wait([this](const boost::system::error_code& error) {
                if (!error) {
                    wait_for_client();
                }
            });
            return;
        }
        if (connections_.size() < room_) {
            (*connections_.insert(std::make_shared<Connection>(*this, Waitable{loop_, client.release()}))
                  .first)
                ->start();
            continue;
        }
        const std::string cause = fmt::format("lcdfbd has its limit of {} connections; close some", room_);
        const std::string reply = error_reply("null", {ErrorCode::internal, cause}) + '\n';
        ::send(client.get(), reply.data(), reply.size(), MSG_NOSIGNAL);
        warn(cause);
    }
    wait_for_client();
}

// Clients must not be able to fill the log.
void Server::warn(const std::string& message) {
    const auto now = std::chrono::steady_clock::now();
    if (!last_warning_ || now - *last_warning_ > 1min) {
        last_warning_ = now;
        io::log(io::Priority::warning, message);
    }
}

}  // namespace lcdfb::daemon
