#pragma once

#include <unistd.h>

#include <csignal>

#include "files/inotify.hpp"
#include "files/shm_directory.hpp"
#include "sim/board.hpp"
#include "tests/support/scratch.hpp"

namespace lcdfb::test {

/// Real files and inotify, on a clock that moves only when told to.
struct ShmFixture {
    ShmFixture() { std::signal(SIGIO, SIG_IGN); }

    Scratch scratch;
    daemon::ShmDirectory directory{scratch / "shm", ::getegid()};
    daemon::Inotify inotify;
    sim::Board board;
    io::Clock& clock = board.clock();
};

}  // namespace lcdfb::test
