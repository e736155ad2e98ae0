#include "client/program/outage_guard.hpp"

#include "io/log.hpp"

namespace lcdfb::client {

std::optional<std::string> describe_temporary(const std::exception& failure, const char* if_no_daemon) {
    const auto* error = dynamic_cast<const Error*>(&failure);
    if (error == nullptr || !error->is_temporary()) {
        return std::nullopt;
    }
    return error->kind() == ErrorKind::no_daemon && if_no_daemon != nullptr ? if_no_daemon : error->what();
}

bool OutageGuard::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& failure) {
        if (!accept(failure)) {
            throw;
        }
        return false;
    }
    record_success();
    return true;
}

void OutageGuard::attempt_for(std::chrono::milliseconds limit, const std::function<void()>& work,
                              io::Clock& clock) {
    retry(
        {.limit = limit}, work, [this](const Error& error) { return accept(error); }, clock);
    record_success();
}

bool OutageGuard::accept(const std::exception& failure) {
    using Warn = OutagePolicy::Warn;
    std::optional<std::string> text = policy_.describe(failure);
    if (!text) {
        return false;
    }
    const bool is_news = policy_.warn == Warn::on_each_change ? text != failure_ : !failure_;
    if (policy_.warn != Warn::never && is_news && !text->empty()) {
        io::log(io::Priority::warning, *text);
    }
    failure_ = std::move(text);
    return true;
}

void OutageGuard::record_success() {
    if (failure_ && !policy_.recovery_notice.empty()) {
        io::log(io::Priority::notice, policy_.recovery_notice);
    }
    failure_.reset();
}

}  // namespace lcdfb::client
