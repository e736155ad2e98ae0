#include "display/backend.hpp"

#include <fmt/core.h>

#include <cerrno>

#include "display/report.hpp"
#include "display/simulate/character.hpp"
#include "display/simulate/page.hpp"
#include "display/simulate/scan.hpp"
#include "io/error.hpp"
#include "io/gpiomem.hpp"

namespace lcdfb::display {

Backend::Backend(const config::DisplayConfig& config, io::Hardware& kernel)
    : config_{config}, kernel_{kernel} {
    if (!config.simulated) {
        return;
    }
    sim::BoardOptions options;
    if (io::register_layout(config.wiring.gpiochip) != nullptr) {
        options.label = config.wiring.gpiochip;
    }
    board_ = std::make_unique<sim::Board>(options);
    model_ =
        std::visit([&](const auto& spec) { return attach_model(*board_, spec, config.wiring); }, config.spec);
    if (!config.vcd_path.empty()) {
        trace_ = std::make_unique<std::ofstream>(config.vcd_path);
        if (*trace_) {
            board_->trace(trace_.get());
        } else {
            report(config, io::Priority::warning,
                   fmt::format("can't write {}: {}; there will be no trace", config.vcd_path,
                               io::error_text(errno)));
        }
    }
}

Backend::~Backend() {
    if (trace_) {
        board_->trace(nullptr);
    }
}

std::uint64_t Backend::log_new_violations() {
    if (!board_) {
        return 0;
    }
    const auto lock = board_->lock();
    if (trace_) {
        trace_->flush();
    }
    const std::uint64_t count = board_->violation_count();
    if (logged_ < std::min<std::uint64_t>(count, sim::Board::kept_violations)) {
        const auto violations = board_->violations();
        for (; logged_ < violations.size(); ++logged_) {
            report(config_, io::Priority::warning,
                   "the model saw a violation: " + describe(violations[logged_]));
        }
    }
    return count;
}

}  // namespace lcdfb::display
