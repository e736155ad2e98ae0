#include "client/connection.hpp"

#include <poll.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>

#include <algorithm>
#include <cerrno>
#include <nlohmann/json.hpp>

#include "client/address.hpp"
#include "client/retry.hpp"
#include "client/socket.hpp"

namespace lcdfb::client {
namespace {

using namespace std::chrono_literals;
using SteadyClock = Deadline::clock;

// For a program that makes calls, and never takes its events.
constexpr std::size_t most_events = 4096;

void watch(const io::Descriptor& poller, int descriptor) {
    epoll_event wanted{.events = EPOLLIN};
    if (::epoll_ctl(poller.get(), EPOLL_CTL_ADD, descriptor, &wanted) != 0) {
        throw system_error("can't watch the daemon's socket", errno);
    }
}

ErrorKind error_kind_of(int code) {
    switch (code) {
        case -32001:
            return ErrorKind::no_display;
        case -32002:
            return ErrorKind::unsupported;
        case -32003:
            return ErrorKind::offline;
        case -32602:
            return ErrorKind::invalid;
        default:
            return ErrorKind::other;
    }
}

Json result_of(Json reply) {
    if (const auto error = reply.find("error"); error != reply.end()) {
        throw Error{error_kind_of(error->value("code", 0)), error->value("message", "the daemon refused")};
    }
    return std::move(reply["result"]);
}

std::optional<Event> event_of(const Json& method, const Json& params) {
    Event event{.display = params.value("display", ""), .frame = params.value("frame", 0LL)};
    if (method == "frame" || method == "settings") {
        event.kind = method == "frame" ? Event::Kind::frame : Event::Kind::settings;
        return event;
    }
    for (const ButtonAction action : {ButtonAction::press, ButtonAction::release, ButtonAction::repeat}) {
        if (method == "button" && params.value("action", "") == name(action)) {
            event.kind = Event::Kind::button;
            event.button = params.value("button", "");
            event.action = action;
            return event;
        }
    }
    return std::nullopt;
}

}  // namespace

const char* name(ButtonAction action) {
    return action == ButtonAction::press ? "press" : action == ButtonAction::release ? "release" : "repeat";
}

Connection::Connection(ConnectionOptions options)
    : options_{std::move(options)},
      poller_{::epoll_create1(EPOLL_CLOEXEC)},
      timer_{::timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)} {
    if (!poller_ || !timer_) {
        throw system_error("can't make a connection", errno);
    }
    watch(poller_, timer_.get());
}

Json Connection::call(std::string_view method, const Json& params) {
    // Just after a restart, a layer's owner may not have renewed it yet.
    const auto may_be_renewed = [&](const Error& error) {
        return error.kind() == ErrorKind::no_display && SteadyClock::now() < reconnected_at_ + renewal_wait &&
               params.contains("display") && !layer_of(params.value("display", "")).empty();
    };
    Json result;
    retry(
        {.limit = options_.restart_wait + renewal_wait},
        [&] { result = call_across_restart(method, params); }, may_be_renewed);
    renewals_.note(method, params, result);
    return result;
}

Json Connection::call_across_restart(std::string_view method, const Json& params) {
    // The bound is for a request that makes the daemon hang up.
    for (int attempt = 0; attempt < 3; ++attempt) {
        if (!socket_) {
            connect_with_retries();
        }
        if (std::optional<Json> reply = exchange(method, params)) {
            return result_of(std::move(*reply));
        }
    }
    throw Error{ErrorKind::no_daemon,
                "the daemon at " + path_ + " keeps hanging up; see its log for the cause"};
}

std::optional<Event> Connection::next_event(std::chrono::milliseconds wait) {
    const Deadline deadline = wait < 0ms ? Deadline::max() : SteadyClock::now() + wait;
    std::optional<Event> event;
    do {
        collect_events();
        if (!events_.empty()) {
            event = std::move(events_.front());
            events_.pop_front();
        }
        arm_timer();
    } while (!event && SteadyClock::now() < deadline && wait_for(poller_.get(), POLLIN, deadline));
    return event;
}

void Connection::connect() {
    ConnectedSocket connected = connect_to_first(
        path_.empty() ? socket_candidates(options_.socket) : std::vector{path_}, options_.timeout);
    watch(poller_, connected.descriptor.get());
    socket_number_ = connected.descriptor.get();
    path_ = connected.path;
    socket_.emplace(std::move(connected.descriptor));
    reconnected_at_ = generation_++ > 0 ? SteadyClock::now() : reconnected_at_;
    renewals_.renew([this](std::string_view method, const Json& params) {
        std::optional<Json> reply = exchange(method, params);
        return reply && reply->contains("result") ? std::optional<Json>{std::move((*reply)["result"])}
                                                  : std::nullopt;
    });
    if (socket_ && !renewals_.empty()) {
        queue({.kind = Event::Kind::reconnected});
    }
}

void Connection::connect_with_retries() {
    const RetrySchedule schedule{.limit = generation_ == 0 ? options_.start_wait : options_.restart_wait};
    // A daemon that is starting makes its socket first, and then opens it to the group.
    const auto may_be_starting = [](const Error& error) {
        return error.kind() == ErrorKind::no_daemon || error.kind() == ErrorKind::permission;
    };
    retry(
        schedule, [this] { connect(); }, may_be_starting);
}

void Connection::disconnect() {
    // Closing alone would leave it watched, if a forked child still has the socket.
    ::epoll_ctl(poller_.get(), EPOLL_CTL_DEL, socket_number_, nullptr);
    socket_.reset();
    if (!renewals_.empty()) {
        queue({.kind = Event::Kind::disconnected});
    }
    arm_timer();
}

std::optional<Json> Connection::exchange(std::string_view method, const Json& params) {
    if (!socket_) {
        return std::nullopt;
    }
    const Json request{{"jsonrpc", "2.0"},
                       {"id", 1},
                       {"method", method},
                       {"params", params.is_null() ? Json::object() : params}};
    const Deadline deadline = SteadyClock::now() + options_.timeout;
    // If sending fails, the daemon may still have said why before it hung up.
    socket_->send(request.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n', deadline);
    if (std::optional<Json> reply = receive(deadline)) {
        arm_timer();
        return reply;
    }
    // After a time-out too, since a late answer would be taken for the next call's.
    const bool hung_up = socket_->closed();
    disconnect();
    if (!hung_up) {
        throw Error{ErrorKind::timeout,
                    "the daemon at " + path_ + " does not answer; see its log, or restart it"};
    }
    return std::nullopt;
}

/// Queues notifications until a reply comes.
std::optional<Json> Connection::receive(Deadline deadline) {
    while (const std::optional<std::string> line = socket_ ? socket_->receive(deadline) : std::nullopt) {
        Json message = Json::parse(*line, nullptr, false);
        if (message.contains("result") || (message.contains("error") && message["error"].is_object())) {
            return message;
        }
        if (!message.contains("method") || !message["params"].is_object()) {
            disconnect();
            throw Error{ErrorKind::other,
                        "what listens at " + path_ + " is not lcdfbd; check the socket's path"};
        }
        if (std::optional<Event> event = event_of(message["method"], message["params"])) {
            queue(std::move(*event));
        }
    }
    return std::nullopt;
}

void Connection::collect_events() {
    if (!socket_ && !renewals_.empty() && events_.empty()) {
        try {
            connect();
        } catch (const Error&) {
            return;  // Still away: the timer asks for another try.
        }
    }
    receive(SteadyClock::now());
    if (socket_ && socket_->closed()) {
        disconnect();
    }
}

void Connection::queue(Event event) {
    if (event.kind != Event::Kind::button) {
        std::erase_if(events_, [&](const Event& old) {
            return old.kind == event.kind && old.display == event.display;
        });
    } else if (events_.size() >= most_events) {
        const auto oldest = std::ranges::find(events_, Event::Kind::button, &Event::kind);
        events_.erase(oldest != events_.end() ? oldest : events_.begin());
    }
    events_.push_back(std::move(event));
    arm_timer();
}

/// The timer makes descriptor() readable for the work that the socket can't announce.
void Connection::arm_timer() {
    itimerspec setting{};
    if (!events_.empty() || (socket_ && socket_->has_line())) {
        setting.it_value.tv_nsec = 1;
    } else if (!socket_ && !renewals_.empty()) {
        setting.it_value.tv_nsec = std::chrono::nanoseconds{usual_retry_pause}.count();
    }
    ::timerfd_settime(timer_.get(), 0, &setting, nullptr);
}

}  // namespace lcdfb::client
