#pragma once

#include <string>

namespace lcdfb::lcdproc::convert {

/// The option --convert: reads an LCDd.conf, or standard input for "-", and prints lcdfb's configuration.
/// Throws std::runtime_error, whose text starts with the file and the line.
void print_converted(const std::string& path);

}  // namespace lcdfb::lcdproc::convert
