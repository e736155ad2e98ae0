#include "child_process.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "client/error.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr int status_not_runnable = 126;
constexpr int status_not_found = 127;
constexpr int status_of_signals = 128;

[[noreturn]] void execute(std::vector<std::string>& words) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);
    ::execvp(arguments.front(), arguments.data());
    const int error = errno;
    io::log(io::Priority::error, client::system_error("can't run " + words.front(), error).what());
    std::_Exit(error == ENOENT ? status_not_found : status_not_runnable);
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words,
                           const std::map<std::string, std::string>& variables) {
    // Where it is ignored, the kernel throws the status away.
    std::signal(SIGCHLD, SIG_DFL);
    process_ = ::fork();
    if (process_ < 0) {
        throw client::system_error("can't start " + words.front(), errno);
    }
    if (process_ == 0) {
        ::prctl(PR_SET_PDEATHSIG, SIGTERM);
        signals_.unblock();
        for (const auto& [name, value] : variables) {
            ::setenv(name.c_str(), value.c_str(), 1);
        }
        execute(words);
    }
}

std::optional<int> ChildProcess::poll() {
    while (const auto signal = signals_.next()) {
        // The terminal sends its signals to the command too.
        if (signal->number != SIGCHLD && !signal->from_kernel) {
            ::kill(process_, signal->number);
        }
    }
    int status = 0;
    if (::waitpid(process_, &status, WNOHANG) != process_) {
        return std::nullopt;
    }
    return WIFSIGNALED(status) ? status_of_signals + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace lcdfb::lcdctl
