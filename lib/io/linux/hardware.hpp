#pragma once

#include <memory>

#include "io/hardware.hpp"

namespace lcdfb::io {

/// The board that this program runs on. Making it opens nothing, and threads may share it.
std::unique_ptr<Hardware> linux_hardware();

}  // namespace lcdfb::io
