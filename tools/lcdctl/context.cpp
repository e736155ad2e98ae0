#include "context.hpp"

#include <fmt/core.h>

#include <thread>
#include <utility>

#include "files.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {

using namespace std::chrono_literals;

client::Display& Context::display() {
    return display_ ? *display_ : display_.emplace(connection_, options_.display);
}

void Context::report_frame(long long frame) const {
    if (json()) {
        print(fmt::format("{{\"frame\":{}}}\n", frame));
    }
}

Persistence::Persistence(client::Connection& connection) {
    connection.set_restart_patience(0ms);
}

bool Persistence::attempt(const std::function<void()>& work) {
    try {
        work();
        warned_ = false;
        return true;
    } catch (const client::Error& error) {
        if (!error.passing()) {
            throw;
        }
        if (!std::exchange(warned_, true) && error.fault() != client::Fault::reshaped) {
            const bool away = error.fault() == client::Fault::no_daemon;
            io::log(io::Priority::warning, away ? "the daemon has gone; waiting for it" : error.what());
        }
        return false;
    }
}

void Persistence::insist(const std::function<void()>& work) {
    for (const auto end = std::chrono::steady_clock::now() + 5s; std::chrono::steady_clock::now() < end;) {
        if (attempt(work)) {
            return;
        }
        std::this_thread::sleep_for(100ms);
    }
    work();
}

}  // namespace lcdfb::lcdctl
