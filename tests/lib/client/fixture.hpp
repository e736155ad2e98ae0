#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "client/connection.hpp"
#include "client/retry.hpp"
#include "tests/support/scratch.hpp"

namespace lcdfb::test {

inline auto fails_with(client::ErrorKind kind, const std::string& words) {
    return testing::Throws<client::Error>(
        testing::AllOf(testing::Property(&client::Error::kind, kind),
                       testing::Property(&client::Error::what, testing::HasSubstr(words))));
}

/// Jumps instead of waiting, and keeps the length of each wait in milliseconds.
class PauseRecorder : public io::Clock {
public:
    io::Time now() override { return now_; }
    void wait_until(io::Time deadline) override {
        pauses.push_back(static_cast<int>((deadline - now_) / std::chrono::milliseconds{1}));
        now_ = deadline;
    }

    std::vector<int> pauses;

private:
    io::Time now_{};
};

/// A folder with a path that is short enough for a socket, whatever $TMPDIR is.
class SocketFolder {
public:
    SocketFolder() : path_{"/tmp/lcdfb-test-XXXXXX"} { path_ = ::mkdtemp(path_.data()); }
    SocketFolder(const SocketFolder&) = delete;
    SocketFolder& operator=(const SocketFolder&) = delete;
    ~SocketFolder() { std::filesystem::remove_all(path_); }

    std::string operator/(const std::string& name) const { return path_ + "/" + name; }

private:
    std::string path_;
};

/// A folder for a daemon's socket and framebuffer, and a connection to that socket.
class ClientFixture : public testing::Test {
protected:
    void SetUp() override {
        ::unsetenv("LCDFB_SOCKET");
        ::setenv("XDG_RUNTIME_DIR", (folder / "run").c_str(), 1);
    }

    SocketFolder folder;
    std::string socket = folder / "socket";
    std::string file = folder / "main.fb";
    client::Connection connection{{.socket = socket}};
};

}  // namespace lcdfb::test
