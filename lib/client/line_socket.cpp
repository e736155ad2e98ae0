#include "client/line_socket.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>

namespace lcdfb::client {
namespace {

// Far above the largest snapshot.
constexpr std::size_t longest_line = 32 << 20;

}  // namespace

bool LineSocket::send(std::string_view bytes, Deadline deadline) {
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

std::optional<std::string> LineSocket::receive(Deadline deadline) {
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
