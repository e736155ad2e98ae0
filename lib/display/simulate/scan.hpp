#pragma once

#include <memory>

#include "chip/scan/spec.hpp"
#include "sim/scan/module.hpp"

namespace lcdfb::display {

/// The module's wiring and glass in the simulator's terms.
sim::ScanModule describe_module(const chip::ScanSpec& spec, const io::Wiring& wiring);

/// Puts that module on a board.
std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::ScanSpec& spec,
                                         const io::Wiring& wiring);

}  // namespace lcdfb::display
