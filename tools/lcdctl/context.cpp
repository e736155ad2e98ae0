#include "context.hpp"

#include <fmt/core.h>

#include <utility>

#include "client/address.hpp"
#include "files.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {
namespace {

std::optional<std::string> describe_outage(const std::exception& failure) {
    const auto* error = dynamic_cast<const client::Error*>(&failure);
    // The next frame is drawn for the new shape, so this needs no warning.
    if (error != nullptr && error->kind() == client::ErrorKind::reshaped) {
        return "";
    }
    return client::describe_temporary(failure, "the daemon has gone; waiting for it");
}

}  // namespace

client::Connection& CommandContext::connection() {
    return connection_ ? *connection_ : connection_.emplace(options_.connection());
}

client::Display& CommandContext::display() {
    return display_ ? *display_ : display_.emplace(connection(), options_.display);
}

client::Display& CommandContext::lazy_display() {
    constexpr auto query = client::Display::FirstQuery::when_needed;
    return display_ ? *display_ : display_.emplace(connection(), options_.display, query);
}

client::Display& CommandContext::whole_display() {
    const std::string name = client::display_of(client::chosen_display(options_.display));
    return whole_display_ ? *whole_display_ : whole_display_.emplace(connection(), name);
}

client::OutageGuard CommandContext::guard_against_outages() {
    connection().set_restart_wait({});
    return client::OutageGuard{{.describe = describe_outage}};
}

void CommandContext::warn_if_covered() {
    if (display_ && display_->covered() && !std::exchange(warned_of_cover_, true)) {
        io::log(io::Priority::warning,
                "all that was drawn is covered by a layer, or lies off the glass; see \"lcdctl layers\"");
    }
}

void CommandContext::report_frame(long long frame) {
    warn_if_covered();
    if (json()) {
        print(fmt::format("{{\"frame\":{}}}\n", frame));
    }
}

}  // namespace lcdfb::lcdctl
