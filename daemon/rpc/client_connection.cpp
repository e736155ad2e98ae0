#include "rpc/client_connection.hpp"

#include <sys/socket.h>

#include <array>
#include <cerrno>

#include "rpc/results.hpp"
#include "rpc/socket_server.hpp"

namespace lcdfb::daemon {
namespace {

// Beyond what the socket itself holds. A client that is further behind gets no new presses.
constexpr std::size_t max_unsent_notification_bytes = 256 * 1024;

}  // namespace

ClientConnection::ClientConnection(SocketServer& server, Waitable socket)
    : server_{server},
      socket_{std::move(socket)},
      output_{std::make_shared<ClientOutput>(socket_.native_handle())} {}

void ClientConnection::notify() {
    if (!subscriptions_.empty()) {
        notifications_pending_ = true;
        step();
    }
}

void ClientConnection::close() {
    if (!socket_.is_open()) {
        return;
    }
    const auto alive = shared_from_this();
    output_->stop();
    boost::system::error_code ignored;
    socket_.close(ignored);
    server_.displays().shared().subscribers -= static_cast<int>(subscriptions_.size());
    if (owner_ != 0) {
        server_.displays().release(owner_);
    }
    server_.remove(alive);
}

void ClientConnection::run_scheduled_step() {
    scheduled_ = false;
    step();
}

bool ClientConnection::sends_in_bulk() const {
    constexpr std::uint64_t usual_count = 4;
    return pipelined_count_ > usual_count;
}

void ClientConnection::schedule() {
    if (!std::exchange(scheduled_, true)) {
        server_.schedule(weak_from_this(), sends_in_bulk());
    }
}

void ClientConnection::step() {
    if (!socket_.is_open()) {
        return;
    }
    bool sent = send();
    if (sent && notifications_pending_) {
        queue_notifications();
        sent = send();
    }
    if (!sent) {
        wait_for(Waitable::wait_write, awaiting_writable_);
    } else if (request_running_ || scheduled_) {
        // Its next step is already on the way.
    } else if (next_request_ < message_.requests.size() || take_line()) {
        run_request();
    } else if (!input_ended_) {
        receive();
    } else if ((subscriptions_.empty() && !listens_) || output_->stopped()) {
        close();
    } else {
        // `echo ... | socat` ends its input at once, and goes on listening.
        wait_for(Waitable::wait_error, awaiting_hang_up_);
    }
    update_buffered_bytes();
}

bool ClientConnection::send() {
    if (output_->size() == 0) {
        return true;
    }
    const bool sent = output_->send();
    if (sent) {
        last_progress_ = std::chrono::steady_clock::now();
    }
    return sent;
}

void ClientConnection::receive() {
    std::array<char, read_size> block;
    const ssize_t count = ::recv(socket_.native_handle(), block.data(), block.size(), 0);
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
        pipelined_count_ = 0;
        wait_for(Waitable::wait_read, awaiting_readable_);
        return;
    }
    input_ended_ = count <= 0;
    // A client that waits for each reply sends little at a time, however quick it is.
    pipelined_count_ = static_cast<std::size_t>(count) < block.size() ? 0 : pipelined_count_ + 1;
    // The last line needs no line break.
    input_ += input_ended_ ? std::string_view{"\n"}
                           : std::string_view{block.data(), static_cast<std::size_t>(count)};
    schedule();
}

bool ClientConnection::take_line() {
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

void ClientConnection::run_request() {
    request_running_ = true;
    ++pipelined_count_;
    const auto with_self = [weak = weak_from_this()](auto member) {
        return [weak, member](const auto& argument) {
            if (const auto self = weak.lock(); self && self->socket_.is_open()) {
                (*self.*member)(argument);
            }
        };
    };
    dispatch(server_.displays(), message_.requests[next_request_],
             {.answer = with_self(&ClientConnection::finish_request),
              .subscribe = with_self(&ClientConnection::subscribe),
              .notify = notification_sender(),
              .has_room = [output = output_] { return output->size() < max_unsent_notification_bytes; },
              .owner = [this] { return owner(); },
              .job_class = sends_in_bulk() ? JobClass::bulk : JobClass::interactive});
}

void ClientConnection::finish_request(const Outcome& outcome) {
    listens_ = listens_ || (message_.requests[next_request_].method == Method::listen &&
                            std::holds_alternative<std::string>(outcome));
    if (const auto& id = message_.requests[next_request_].id) {
        const auto* result = std::get_if<std::string>(&outcome);
        const std::string reply =
            result != nullptr ? result_reply(*id, *result) : error_reply(*id, std::get<RpcError>(outcome));
        if (message_.batch) {
            batch_replies_ += (batch_replies_.empty() ? '[' : ',') + reply;
        } else {
            output_->append_line(reply);
        }
    }
    if (++next_request_ == message_.requests.size() && !batch_replies_.empty()) {
        output_->append_line(std::exchange(batch_replies_, {}) + ']');
    }
    request_running_ = false;
    schedule();
}

void ClientConnection::subscribe(const DisplayThread& thread) {
    const auto [subscription, fresh] = subscriptions_.try_emplace(thread.config().name);
    if (fresh) {
        // Counted first, so that no change falls between the status and the first notification.
        ++server_.displays().shared().subscribers;
        const display::Status status = thread.status().value_or(display::Status{});
        subscription->second = {
            .frame = status.totals.frames, .settings = status.settings, .idle = status.idle};
    }
}

std::function<void(const std::string&)> ClientConnection::notification_sender() {
    return [output = output_, weak = weak_from_this(),
            &displays = server_.displays()](const std::string& message) {
        output->append_line(message);
        if (!output->send()) {
            // Its step waits until the rest can be sent.
            displays.post_to_socket_thread([weak] {
                if (const auto self = weak.lock()) {
                    self->step();
                }
            });
        }
    };
}

display::OwnerId ClientConnection::owner() {
    if (owner_ == 0) {
        owner_ = server_.displays().shared().owners.add();
    }
    return owner_;
}

void ClientConnection::queue_notifications() {
    notifications_pending_ = false;
    for (auto& [name, last_sent] : subscriptions_) {
        const DisplayThread* thread = server_.displays().find(name);
        const auto status = thread != nullptr ? thread->status() : std::nullopt;
        if (status && (last_sent.settings != status->settings || last_sent.idle != status->idle)) {
            last_sent.settings = status->settings;
            last_sent.idle = status->idle;
            output_->append_line(settings_notification(thread->config(), *status));
        }
        if (status && std::exchange(last_sent.frame, status->totals.frames) != status->totals.frames) {
            output_->append_line(frame_notification(thread->config(), *status));
        }
    }
}

void ClientConnection::wait_for(Waitable::wait_type what, bool& waiting) {
    if (std::exchange(waiting, true)) {
        return;
    }
    socket_.async_wait(what, [weak = weak_from_this(), what, &waiting](const boost::system::error_code&) {
        if (const auto self = weak.lock()) {
            waiting = false;
            if (what == Waitable::wait_error) {
                self->output_->stop();
            }
            self->step();
        }
    });
}

void ClientConnection::update_buffered_bytes() {
    if (!socket_.is_open()) {
        return;
    }
    if (next_request_ == message_.requests.size()) {
        message_ = {};
        message_bytes_ = next_request_ = 0;
    }
    // A request that is under way is also copied into its job.
    const std::size_t now_buffered =
        input_.capacity() + output_->capacity() + batch_replies_.capacity() + 2 * message_bytes_;
    server_.update_buffered_bytes(std::exchange(buffered_bytes_, now_buffered), now_buffered);
}

}  // namespace lcdfb::daemon
