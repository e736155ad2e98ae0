#pragma once

#include <gmock/gmock.h>

#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "lcdproc/session.hpp"
#include "lcdproc/stage.hpp"
#include "pixel/text.hpp"

namespace lcdfb::lcdproc {

using Lines = std::vector<std::string>;

/// A client that has said hello.
class Talker {
public:
    explicit Talker(Stage& stage) : session{stage} { send("hello"); }

    /// Sends lines, and returns what heard() does.
    Lines send(const std::string& commands) {
        session.receive(commands + '\n');
        return heard();
    }

    /// The lines that have come since the last call, with each refusal cut to "huh?".
    Lines heard() {
        Lines lines;
        std::istringstream stream{std::exchange(session.outbox(), {})};
        for (std::string line; std::getline(stream, line);) {
            lines.push_back(line.starts_with("huh? ") ? "huh?" : line);
        }
        return lines;
    }

    Session session;
};

inline Lines lines_of(const View& view) {
    Lines lines;
    for (const std::u32string& row : view.rows) {
        lines.push_back(pixel::to_utf8(row));
    }
    return lines;
}

}  // namespace lcdfb::lcdproc
