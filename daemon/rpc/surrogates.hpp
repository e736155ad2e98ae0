#pragma once

#include <string>
#include <string_view>

namespace lcdfb::daemon {

/// JSON with U+FFFD for each half of a surrogate pair that stands alone. A language that counts in UTF-16
/// leaves one when it shortens a title.
std::string replace_lone_surrogates(std::string_view json);

}  // namespace lcdfb::daemon
