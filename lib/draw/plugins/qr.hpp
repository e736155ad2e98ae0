#pragma once

#include <optional>
#include <string>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// The encoder that needs libqrencode. Use it through widgets/qr_code.hpp.
struct QrPlugin {
    static constexpr const char* file_name = "lcdfb-qr.so";

    /// The smallest code, with a pixel for each module and no quiet zone. Nothing where the text is too long.
    std::optional<Image> (*encode)(const std::string& text);
};

}  // namespace lcdfb::draw
