#include "rpc/connection.hpp"

#include <sys/socket.h>

#include <array>
#include <cerrno>

#include "rpc/results.hpp"
#include "rpc/server.hpp"

namespace lcdfb::daemon {
namespace {

// Small, since each of a thousand clients may have this much waiting.
constexpr std::size_t read_size = 2048;

void discard(std::string& buffer, std::size_t count) {
    buffer.erase(0, count);
    if (buffer.empty() || buffer.capacity() > 2 * (buffer.size() + read_size)) {
        buffer.shrink_to_fit();
    }
}

}  // namespace

Connection::Connection(Server& server, Waitable socket) : server_{server}, socket_{std::move(socket)} {}

void Connection::notify() {
    if (!subscriptions_.empty()) {
        has_news_ = true;
        step();
    }
}

void Connection::close() {
    if (!socket_.is_open()) {
        return;
    }
    const auto alive = shared_from_this();
    boost::system::error_code ignored;
    socket_.close(ignored);
    server_.fleet().commons().listeners -= static_cast<int>(subscriptions_.size());
    server_.forget(alive);
}

void Connection::take_turn() {
    scheduled_ = false;
    step();
}

bool Connection::flooding() const {
    constexpr std::uint64_t usual_streak = 4;
    return streak_ > usual_streak;
}

void Connection::schedule() {
    if (!std::exchange(scheduled_, true)) {
        server_.schedule(weak_from_this(), flooding());
    }
}

void Connection::step() {
    if (!socket_.is_open()) {
        return;
    }
    bool sent = send();
    if (sent && has_news_) {
        queue_news();
        sent = send();
    }
    if (!sent) {
        wait_for(Waitable::wait_write, awaiting_room_);
    } else if (request_running_ || scheduled_) {
        // Its turn comes again by itself.
    } else if (next_request_ < message_.requests.size() || take_line()) {
        run_request();
    } else if (!input_ended_) {
        receive();
    } else if (subscriptions_.empty() || deaf_) {
        close();
    } else {
        // `echo ... | socat` ends its input at once, and goes on listening.
        wait_for(Waitable::wait_error, awaiting_hang_up_);
    }
    account();
}

bool Connection::send() {
    if (output_.empty()) {
        return true;
    }
    const ssize_t count =
        deaf_ ? 0 : ::send(socket_.native_handle(), output_.data(), output_.size(), MSG_NOSIGNAL);
    deaf_ = deaf_ || (count < 0 && errno != EAGAIN && errno != EINTR);
    discard(output_, deaf_ ? output_.size() : std::max<ssize_t>(count, 0));
    if (output_.empty()) {
        last_progress_ = std::chrono::steady_clock::now();
    }
    return output_.empty();
}

void Connection::receive() {
    std::array<char, read_size> block;
    const ssize_t count = ::recv(socket_.native_handle(), block.data(), block.size(), 0);
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
        streak_ = 0;
        wait_for(Waitable::wait_read, awaiting_input_);
        return;
    }
    input_ended_ = count <= 0;
    // A client that waits for each reply sends little at a time, however quick it is.
    streak_ = static_cast<std::size_t>(count) < block.size() ? 0 : streak_ + 1;
    // The last line needs no line break.
    input_ += input_ended_ ? std::string_view{"\n"}
                           : std::string_view{block.data(), static_cast<std::size_t>(count)};
    schedule();
}

bool Connection::take_line() {
    while (true) {
        const std::size_t end = input_.find('\n');
        const bool whole = end != std::string::npos;
        if (!whole && !skipping_ && input_.size() <= max_message_bytes) {
            return false;
        }
        const std::string_view line = std::string_view{input_}.substr(0, end);
        const bool wanted =
            !skipping_ && (!whole || line.find_first_not_of(" \t\r") != std::string_view::npos);
        if (wanted) {
            message_ = parse_message(line);
            message_bytes_ = line.size() + message_.requests.size() * sizeof(Request);
            next_request_ = 0;
            last_progress_ = std::chrono::steady_clock::now();
        }
        skipping_ = !whole;
        discard(input_, whole ? end + 1 : end);
        if (wanted || !whole) {
            return wanted;
        }
    }
}

void Connection::run_request() {
    request_running_ = true;
    ++streak_;
    const auto with_self = [weak = weak_from_this()](auto member) {
        return [weak, member](const auto& argument) {
            if (const auto self = weak.lock(); self && self->socket_.is_open()) {
                (*self.*member)(argument);
            }
        };
    };
    carry_out(server_.fleet(), message_.requests[next_request_],
              {.answer = with_self(&Connection::finish_request),
               .subscribe = with_self(&Connection::subscribe),
               .lane = flooding() ? Screen::Lane::bulk : Screen::Lane::usual});
}

void Connection::finish_request(const Outcome& outcome) {
    if (const auto& id = message_.requests[next_request_].id) {
        const auto* result = std::get_if<std::string>(&outcome);
        const std::string reply =
            result != nullptr ? result_reply(*id, *result) : error_reply(*id, std::get<RpcError>(outcome));
        if (message_.batch) {
            batch_replies_ += (batch_replies_.empty() ? '[' : ',') + reply;
        } else {
            output_ += reply + '\n';
        }
    }
    if (++next_request_ == message_.requests.size() && !batch_replies_.empty()) {
        output_ += std::exchange(batch_replies_, {}) + "]\n";
    }
    request_running_ = false;
    schedule();
}

void Connection::subscribe(const Screen& screen) {
    const auto [subscription, fresh] = subscriptions_.try_emplace(screen.config().name);
    if (fresh) {
        // Counted first, so that no change falls between the status and the first notification.
        ++server_.fleet().commons().listeners;
        const display::Status status = screen.status().value_or(display::Status{});
        subscription->second = {.frame = status.totals.frames, .settings = status.settings};
    }
}

void Connection::queue_news() {
    has_news_ = false;
    for (auto& [name, told] : subscriptions_) {
        const Screen* screen = server_.fleet().find(name);
        const auto status = screen != nullptr ? screen->status() : std::nullopt;
        if (status && std::exchange(told.settings, status->settings) != status->settings) {
            output_ += settings_notification(screen->config(), *status) + '\n';
        }
        if (status && std::exchange(told.frame, status->totals.frames) != status->totals.frames) {
            output_ += frame_notification(screen->config(), *status) + '\n';
        }
    }
}

void Connection::wait_for(Waitable::wait_type what, bool& waiting) {
    if (std::exchange(waiting, true)) {
        return;
    }
    socket_.async_wait(what, [weak = weak_from_this(), what, &waiting](const boost::system::error_code&) {
        if (const auto self = weak.lock()) {
            waiting = false;
            self->deaf_ = self->deaf_ || what == Waitable::wait_error;
            self->step();
        }
    });
}

void Connection::account() {
    if (!socket_.is_open()) {
        return;
    }
    if (next_request_ == message_.requests.size()) {
        message_ = {};
        message_bytes_ = next_request_ = 0;
    }
    // A request that is under way is also copied into its job.
    const std::size_t now_held =
        input_.capacity() + output_.capacity() + batch_replies_.capacity() + 2 * message_bytes_;
    server_.account(std::exchange(held_, now_held), now_held);
}

}  // namespace lcdfb::daemon
