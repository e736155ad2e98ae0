#pragma once

#include "lcdd_file.hpp"
#include "output.hpp"

namespace lcdfb::lcdproc::convert {

/// Notes each key that has not been read, unless its value asks for what lcdfb does anyway.
void note_leftovers(const LcddSection& section, Output& output);

}  // namespace lcdfb::lcdproc::convert
