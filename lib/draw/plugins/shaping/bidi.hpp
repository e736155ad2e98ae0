#pragma once

#include "draw/plugins/shaping.hpp"

// Unicode's bidirectional algorithm and Arabic joining, by FriBidi. ShapingPlugin describes the functions.
namespace lcdfb::draw::bidi {

std::vector<TextRun> find_runs(std::u32string_view line);
char32_t mirrored(char32_t character);
std::u32string joined_forms(std::u32string_view line);

}  // namespace lcdfb::draw::bidi
