#include "keyboard.hpp"

#include <poll.h>
#include <sys/signalfd.h>

#include <array>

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
        return byte == 0 ? key::quit : key::none;
    }
    do {
        byte = following_byte(input);
    } while (byte >= '0' && byte <= ';');
    return byte >= 'A' && byte <= 'D' ? std::array{key::up, key::down, key::right, key::left}[byte - 'A']
                                      : key::none;
}

}  // namespace

Keyboard::Keyboard(Source source) {
    sigset_t ending;
    sigemptyset(&ending);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
        sigaddset(&ending, signal);
    }
    ::sigprocmask(SIG_BLOCK, &ending, &saved_signals_);
    signals_ = io::Descriptor{::signalfd(-1, &ending, SFD_CLOEXEC)};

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
    ::sigprocmask(SIG_SETMASK, &saved_signals_, nullptr);
}

int Keyboard::wait(std::chrono::milliseconds longest, int other) {
    std::array<pollfd, 3> watched{{{signals_.get(), POLLIN}, {input_, POLLIN}, {other, POLLIN}}};
    ::poll(watched.data(), watched.size(), static_cast<int>(longest.count()));
    if (signalfd_siginfo signal{};
        watched[0].revents != 0 && ::read(signals_.get(), &signal, sizeof signal) > 0) {
        return key::quit;
    }
    return watched[1].revents != 0 ? read_key() : key::none;
}

int Keyboard::wait() {
    int pressed = key::none;
    while (pressed == key::none) {
        pressed = wait(std::chrono::hours{1});
    }
    return pressed;
}

int Keyboard::read_key() {
    constexpr int control_d = 4;
    unsigned char byte = 0;
    if (::read(input_, &byte, 1) != 1 || byte == control_d) {
        return key::end_of_input;
    }
    const int letter = byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
    return letter == escape ? escape_sequence(input_) : letter == 'q' ? key::quit : letter;
}

}  // namespace lcdfb::lcdctl
