#pragma once

#include <functional>

#include "commands/commands.hpp"

namespace lcdfb::lcdctl {

/// No glass shows more characters than this in a row.
inline constexpr std::size_t longest_plain_text = 1024;

/// Lays lines out and shows them. Returns the frame's number.
using WriteText = std::function<long long(draw::TextLines)>;

/// Opens the font. Both arguments outlive the result.
WriteText make_text_writer(CommandContext& context, const TextOptions& options);

}  // namespace lcdfb::lcdctl
