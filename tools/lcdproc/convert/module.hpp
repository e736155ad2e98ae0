#pragma once

#include <string_view>

#include "lcdd_file.hpp"
#include "output.hpp"

namespace lcdfb::lcdproc::convert {

struct ModuleSize {
    int rows = 0;
    /// Each has an E pin of its own.
    int chips = 1;
};

/// Converts what the driver's section says about the module: its chip, size, ROM and speed.
ModuleSize convert_module(LcddSection& driver, Output& output);

/// The charset that CharMap makes LCDd expect of clients; empty for Latin-1.
std::string_view client_charset(LcddSection& driver);

}  // namespace lcdfb::lcdproc::convert
