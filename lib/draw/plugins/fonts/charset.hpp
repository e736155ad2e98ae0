#pragma once

#include <iconv.h>

#include <optional>
#include <string>

#include "draw/plugins/library_pointer.hpp"

namespace lcdfb::draw {

/// Tells which characters a bitmap font's codes stand for.
class Charset {
public:
    /// Takes the last two fields of an X font name, such as "KOI8" and "R". Both may be empty.
    Charset(std::string registry, std::string encoding);

    /// Whether the names say what the codes mean.
    bool is_known() const { return is_unicode_ || converter_; }
    /// Whether each code is taken as the character of that number. So it is, too, where nothing is named.
    bool keeps_codes() const { return is_unicode_ || is_unnamed_; }
    /// Of an encoding that is named but not known, it gives only ASCII.
    std::optional<char32_t> decode(unsigned code);

private:
    bool open(const std::string& name);

    LibraryPointer<void, iconv_close> converter_;
    /// How EUC spells a code of a 94x94 set: these bytes, and then the code with these bits set.
    std::string prefix_;
    unsigned high_bits_ = 0;
    bool is_unicode_ = false;
    bool is_unnamed_ = false;
};

}  // namespace lcdfb::draw
