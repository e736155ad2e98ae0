#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "client/program/stop_signals.hpp"

namespace lcdfb::lcdctl {

/// A user's command. It gets the signals that are sent to this program, and SIGTERM if this one is killed.
class ChildProcess {
public:
    /// No shell reads the words. `variables` are added to its environment.
    ChildProcess(std::vector<std::string> words, const std::map<std::string, std::string>& variables);

    /// Is readable when poll() has work.
    int descriptor() const { return signals_.descriptor(); }
    /// Once the command has ended, its status as a shell gives it: 127 if it wasn't found, and 128 + N after
    /// signal N.
    std::optional<int> poll();

private:
    client::StopSignals signals_{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGCHLD};
    pid_t process_ = 0;
};

}  // namespace lcdfb::lcdctl
