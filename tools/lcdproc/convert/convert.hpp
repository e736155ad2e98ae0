#pragma once

#include <string>
#include <string_view>

namespace lcdfb::lcdproc::convert {

/// The lcdfb.toml that matches an LCDd.conf, with comments on what it lacks. Throws FileError.
std::string convert_lcdd_conf(std::string_view bytes);

}  // namespace lcdfb::lcdproc::convert
