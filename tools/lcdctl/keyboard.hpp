#pragma once

#include <termios.h>

#include <chrono>
#include <optional>

#include "client/program/stop_signals.hpp"

namespace lcdfb::lcdctl {

/// A keystroke is its character, or one of these.
namespace keystroke {
inline constexpr int none = 0;
inline constexpr int enter = '\n';
/// q, Escape, Ctrl-C, or a signal to end.
inline constexpr int quit = -1;
inline constexpr int end_of_input = -2;
inline constexpr int up = -3;
inline constexpr int down = -4;
inline constexpr int right = -5;
inline constexpr int left = -6;
}  // namespace keystroke

/// Single keystrokes from standard input. While it lives, a signal to end is one too, so that a command can
/// put the display and the terminal back as they were.
class Keyboard {
public:
    enum class Source { terminal_only, any };

    explicit Keyboard(Source source);
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;
    ~Keyboard();

    bool is_terminal() const { return saved_mode_.has_value(); }
    /// Gives keystroke::none when the time is up, or `other` is readable.
    int wait(std::chrono::milliseconds longest, int other = -1);

private:
    int read_keystroke();

    std::optional<termios> saved_mode_;
    client::StopSignals signals_;
    int input_ = -1;
};

}  // namespace lcdfb::lcdctl
