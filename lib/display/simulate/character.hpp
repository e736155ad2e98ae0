#pragma once

#include <memory>

#include "chip/character/spec.hpp"
#include "sim/character/module.hpp"

namespace lcdfb::display {

/// The module's wiring and glass in the simulator's terms.
sim::CharacterModule describe_module(const chip::CharacterSpec& spec, const io::Wiring& wiring);

/// Puts that module on a board.
std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::CharacterSpec& spec,
                                         const io::Wiring& wiring);

}  // namespace lcdfb::display
