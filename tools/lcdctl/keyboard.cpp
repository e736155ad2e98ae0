#include "keyboard.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>

#include "client/wait.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr int escape = 0x1B;

/// The next byte of an escape sequence, which follows at once; 0 if there is none.
int following_byte(int input) {
    pollfd watched{.fd = input, .events = POLLIN};
    unsigned char byte = 0;
    return ::poll(&watched, 1, 50) > 0 && ::read(input, &byte, 1) == 1 ? byte : 0;
}

int escape_sequence(int input) {
    int byte = following_byte(input);
    if (byte != '[' && byte != 'O') {
        return byte == 0 ? keystroke::quit : keystroke::none;
    }
    do {
        byte = following_byte(input);
    } while (byte >= '0' && byte <= ';');
    return byte >= 'A' && byte <= 'D'
               ? std::array{keystroke::up, keystroke::down, keystroke::right, keystroke::left}[byte - 'A']
               : keystroke::none;
}

}  // namespace

Keyboard::Keyboard(Source source) : signals_{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE} {
    // A job in the background would be stopped for touching the terminal.
    if (termios mode{}; ::tcgetpgrp(STDIN_FILENO) == ::getpgrp() && ::tcgetattr(STDIN_FILENO, &mode) == 0) {
        saved_mode_ = mode;
        mode.c_lflag &= ~(ICANON | ECHO);
        mode.c_cc[VMIN] = 1;
        mode.c_cc[VTIME] = 0;
        // Suspending would leave the shell with this mode.
        mode.c_cc[VSUSP] = _POSIX_VDISABLE;
        ::tcsetattr(STDIN_FILENO, TCSANOW, &mode);
    }
    input_ = is_terminal() || source == Source::any ? STDIN_FILENO : -1;
}

Keyboard::~Keyboard() {
    if (saved_mode_) {
        ::tcsetattr(STDIN_FILENO, TCSAFLUSH, &*saved_mode_);
    }
    signals_.unblock();
}

int Keyboard::wait(std::chrono::milliseconds longest, int other) {
    const std::optional<int> ready = client::wait_until_readable({signals_.descriptor(), input_, other},
                                                                 client::Deadline::clock::now() + longest);
    if (signals_.consume()) {
        return keystroke::quit;
    }
    return ready == input_ ? read_keystroke() : keystroke::none;
}

int Keyboard::read_keystroke() {
    constexpr int control_d = 4;
    unsigned char byte = 0;
    if (::read(input_, &byte, 1) != 1 || byte == control_d) {
        return keystroke::end_of_input;
    }
    const int letter = byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
    return letter == escape ? escape_sequence(input_) : letter == 'q' ? keystroke::quit : letter;
}

}  // namespace lcdfb::lcdctl
