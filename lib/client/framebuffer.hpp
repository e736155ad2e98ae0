#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "client/retry.hpp"

namespace lcdfb::client {

// Neither function maps the file, since another program that truncates it would then crash this one. Neither
// keeps it open, since the daemon polls a file for as long as it has a writer.

/// Writes a frame, or its part from `offset` on, over the old one with one call, never truncating.
void write_framebuffer(const std::string& path, std::span<const std::uint8_t> frame, std::size_t offset = 0,
                       io::Clock& clock = sleeping_clock());

/// Reads the file over `frame`. Where the file is short, the rest of `frame` stays as it is.
void read_framebuffer(const std::string& path, std::span<std::uint8_t> frame);

}  // namespace lcdfb::client
