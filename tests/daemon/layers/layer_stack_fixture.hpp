#pragma once

#include <gtest/gtest.h>

#include "io/files.hpp"
#include "layers/layer_stack.hpp"
#include "tests/daemon/shm_fixture.hpp"

namespace lcdfb::test {

/// The layers of a display called "a", on real files and a simulated clock.
struct LayerStackFixture : ShmFixture {
    /// Also stands for a restart of the daemon.
    void start(const std::string& keys) {
        stack.reset();
        config = config::parse_config("[display.a]\nbackend = 'sim'\n" + keys, "test").displays.at(0);
        stack = std::make_unique<daemon::LayerStack>(daemon::LayerStack::Dependencies{
            .config = config, .directory = directory, .inotify = inotify, .clock = clock, .owners = owners});
    }

    /// Returns whether the picture has changed meanwhile.
    bool pass(io::Duration time = std::chrono::milliseconds{60}) {
        bool changed = false;
        for (const io::Time end = clock.now() + time; clock.now() < end;) {
            changed = stack->poll(true) == daemon::Canvas::Change::picture || changed;
            clock.wait(std::chrono::milliseconds{10});
        }
        return changed;
    }

    /// An empty `layer` is the bottom one.
    void write(const std::string& layer, const std::string& ending, const std::string& bytes) {
        write_file(directory.path_of((layer.empty() ? "a" : "a." + layer) + ending), bytes);
    }

    void put(const std::string& name, const config::LayerChanges& changes) {
        stack->apply({.name = name, .changes = changes}, 0);
    }

    config::DisplayConfig config;
    daemon::Owners owners;
    std::unique_ptr<daemon::LayerStack> stack;
};

}  // namespace lcdfb::test
