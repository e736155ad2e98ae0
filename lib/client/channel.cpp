#include "client/channel.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "client/error.hpp"

namespace lcdfb::client {
namespace {

// Far above the largest snapshot.
constexpr std::size_t longest_line = 32 << 20;

}  // namespace

bool wait_for(int descriptor, short events, Deadline deadline) {
    using std::chrono::milliseconds;
    pollfd watched{.fd = descriptor, .events = events};
    while (true) {
        const auto left = std::chrono::ceil<milliseconds>(deadline - Deadline::clock::now());
        const int ready =
            ::poll(&watched, 1, std::clamp(left, milliseconds{0}, milliseconds{1 << 30}).count());
        if (ready > 0) {
            return true;
        }
        if (ready < 0 && errno != EINTR) {
            throw system_error("can't wait for the daemon", errno);
        }
        if (Deadline::clock::now() >= deadline) {
            return false;
        }
    }
}

bool Channel::send(std::string_view bytes, Deadline deadline) {
    while (!bytes.empty()) {
        const auto sent = ::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent >= 0) {
            bytes.remove_prefix(sent);
        } else if (errno != EAGAIN || !wait_for(socket_.get(), POLLOUT, deadline)) {
            return false;
        }
    }
    return true;
}

std::optional<std::string> Channel::receive(Deadline deadline) {
    std::size_t searched = 0;
    while (true) {
        if (const auto end = received_.find('\n', searched); end != std::string::npos) {
            std::string line = received_.substr(0, end);
            received_.erase(0, end + 1);
            return line;
        }
        searched = received_.size();
        if (closed_ || !wait_for(socket_.get(), POLLIN, deadline)) {
            return std::nullopt;
        }
        std::array<char, 16384> chunk;
        const auto count = ::recv(socket_.get(), chunk.data(), chunk.size(), MSG_DONTWAIT);
        if (count > 0 && received_.size() < longest_line) {
            received_.append(chunk.data(), count);
        } else if (count >= 0 || errno != EAGAIN) {
            closed_ = true;
        }
    }
}

}  // namespace lcdfb::client
