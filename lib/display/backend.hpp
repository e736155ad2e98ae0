#pragma once

#include <fstream>
#include <memory>

#include "config/config.hpp"
#include "io/hardware.hpp"
#include "sim/model.hpp"

namespace lcdfb::display {

/// What a display's wires lead to: the kernel, or a simulated board of its own with a model of the module.
class Backend {
public:
    Backend(const config::DisplayConfig& config, io::Hardware& kernel);
    ~Backend();

    io::Hardware& hardware() { return board_ ? *board_ : kernel_; }
    /// nullptr for a real display.
    sim::Model* model() { return model_.get(); }

    /// Logs the violations that are new, brings the trace's file up to date, and returns the number so far.
    std::uint64_t log_new_violations();

private:
    const config::DisplayConfig& config_;
    io::Hardware& kernel_;
    std::unique_ptr<std::ofstream> trace_;
    std::unique_ptr<sim::Board> board_;
    std::unique_ptr<sim::Model> model_;
    std::size_t logged_ = 0;
};

}  // namespace lcdfb::display
