#pragma once

#include <functional>
#include <string>
#include <vector>

// Taking a letter and its accents apart, for a font or a ROM that lacks the whole.
namespace lcdfb::pixel {

/// The same letter with one of its accents, and last with none, such as ê and e for ế. Empty for any other
/// character.
std::vector<char32_t> with_fewer_accents(char32_t character);

/// Writes each voiced kana as its plain kana and a sign of its own, such as カ゛ for ガ, unless
/// `stays_whole`.
std::u32string split_voiced_kana(std::u32string_view line,
                                 const std::function<bool(char32_t)>& stays_whole = {});

}  // namespace lcdfb::pixel
