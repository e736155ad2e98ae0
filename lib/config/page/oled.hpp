#pragma once

#include <span>

#include "config/family.hpp"

namespace lcdfb::config::page {

/// The OLED module that is usual at one size. All of them are mirrored in x and in y.
struct UsualOled {
    std::string_view chip;
    int width = 0;
    int height = 0;
    int segment_offset = 0;
    int common_offset = 0;
    bool alternating = true;
    int contrast = 0;
    /// As the items of a TOML list.
    std::string_view init_commands;
};

std::span<const UsualOled> usual_oleds();

/// Supplies the keys of the glass that the table leaves out. Returns the contrast to start with.
int add_usual_oled_keys(DisplayKeys& keys);

}  // namespace lcdfb::config::page
