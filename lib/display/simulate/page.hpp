#pragma once

#include <memory>

#include "chip/page/spec.hpp"
#include "sim/model.hpp"

namespace lcdfb::display {

/// Puts a module with this glass and wiring on the board. The result is a sim::PageModel.
std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::PageSpec& spec,
                                         const io::Wiring& wiring);

}  // namespace lcdfb::display
