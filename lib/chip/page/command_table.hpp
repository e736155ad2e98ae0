#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "chip/page/spec.hpp"

// What a chip makes of the bytes in `init_commands`.
namespace lcdfb::chip::page {

/// Whether the chip's datasheet lists the byte as a command for users.
bool is_command(const PageFacts& facts, std::uint8_t byte);

/// Each command with its arguments. The last may lack some.
std::vector<std::span<const std::uint8_t>> split_commands(const PageFacts& facts,
                                                          std::span<const std::uint8_t> bytes);
int count_arguments(const PageFacts& facts, std::uint8_t command);

/// The first command that changes a register which the driver sets itself, other than an address.
std::optional<std::uint8_t> find_drivers_register(const PageFacts& facts,
                                                  std::span<const std::uint8_t> bytes);

/// PageFacts::usual_registers, without those that the module's own commands set.
std::vector<std::uint8_t> usual_registers(const PageSpec& spec);

}  // namespace lcdfb::chip::page
