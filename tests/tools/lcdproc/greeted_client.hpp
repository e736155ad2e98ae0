#pragma once

#include <gmock/gmock.h>

#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "lcdproc/controls.hpp"
#include "lcdproc/screen_scheduler.hpp"
#include "lcdproc/session.hpp"
#include "pixel/text.hpp"

namespace lcdfb::test {

using Utf8Lines = std::vector<std::string>;

/// A client that has said hello.
class GreetedClient {
    std::optional<lcdproc::Controls> own_controls_;

public:
    /// For tests without buttons.
    explicit GreetedClient(lcdproc::ScreenScheduler& scheduler)
        : session{scheduler, own_controls_.emplace(scheduler)} {
        send("hello");
    }
    GreetedClient(lcdproc::ScreenScheduler& scheduler, lcdproc::Controls& controls)
        : session{scheduler, controls} {
        send("hello");
    }

    /// Sends lines, and returns what replies() does.
    Utf8Lines send(const std::string& commands) {
        session.receive(commands + '\n');
        return replies();
    }

    /// The lines that have come since the last call, with each refusal cut to "huh?".
    Utf8Lines replies() {
        Utf8Lines lines;
        std::istringstream stream{std::exchange(session.pending_output(), {})};
        for (std::string line; std::getline(stream, line);) {
            lines.push_back(line.starts_with("huh? ") ? "huh?" : line);
        }
        return lines;
    }

    lcdproc::Session session;
};

inline Utf8Lines lines_of(const lcdproc::RenderedScreen& view) {
    Utf8Lines lines;
    for (const std::u32string& row : view.rows) {
        lines.push_back(pixel::to_utf8(row));
    }
    return lines;
}

}  // namespace lcdfb::test
