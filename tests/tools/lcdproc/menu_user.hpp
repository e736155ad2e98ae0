#pragma once

#include <algorithm>
#include <sstream>

#include "tests/tools/lcdproc/greeted_client.hpp"

namespace lcdfb::test {

/// Somebody at the buttons, and a client named Demo.
class MenuUser {
public:
    explicit MenuUser(const std::string& commands = "", const lcdproc::CellGeometry& geometry = {},
                      bool knob = false)
        : scheduler{geometry, false}, controls{scheduler, knob} {
        EXPECT_THAT(client.send("client_set -name Demo\n" + commands),
                    ::testing::Not(::testing::Contains("huh?")));
    }

    void act(const std::string& button, client::ButtonAction action, int milliseconds = 0) {
        controls.take({.kind = client::Event::Kind::button, .button = button, .action = action},
                      client::Deadline{std::chrono::milliseconds{milliseconds}});
    }

    /// Presses and releases each of these buttons, and returns what heard() does.
    std::string press(const std::string& buttons) {
        std::istringstream names{buttons};
        for (std::string name; names >> name;) {
            act(name, client::ButtonAction::press);
            act(name, client::ButtonAction::release);
        }
        return heard();
    }

    std::string send(const std::string& commands) {
        client.session.receive(commands + '\n');
        return heard();
    }

    /// The client's new lines, joined by '|', without "success" and the word "menuevent".
    std::string heard() {
        controls.view();
        std::string all;
        std::istringstream stream{std::exchange(client.session.pending_output(), {})};
        for (std::string line; std::getline(stream, line);) {
            if (line != "success") {
                all += (all.empty() ? "" : "|") + line.substr(line.starts_with("menuevent ") ? 10 : 0);
            }
        }
        return all;
    }

    /// The rows, joined by '|'.
    std::string picture() {
        std::string all;
        for (const std::string& line : lines_of(controls.view())) {
            all += (all.empty() ? "" : "|") + line;
        }
        return all;
    }

    lcdproc::ScreenScheduler scheduler;
    lcdproc::Controls controls;
    GreetedClient client{scheduler, controls};
};

}  // namespace lcdfb::test
