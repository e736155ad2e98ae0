#include "draw/plugins/fonts/charset.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <string_view>

namespace lcdfb::draw {
namespace {

/// An encoding that iconv knows by another name, or only as a part of a larger one.
struct CharsetAlias {
    /// Without its year. An empty encoding stands for any.
    std::string_view registry;
    std::string_view encoding;
    const char* iconv_name;
    unsigned high_bits = 0;
    const char* prefix = "";
};

constexpr std::array charset_aliases{
    CharsetAlias{"JISX0201", "", "SHIFT_JIS"},
    CharsetAlias{"JISX0208", "", "EUC-JP", 0x8080},
    CharsetAlias{"JISC6226", "", "EUC-JP", 0x8080},
    CharsetAlias{"JISX0212", "", "EUC-JP", 0x8080, "\x8F"},
    CharsetAlias{"JISX0213", "1", "EUC-JISX0213", 0x8080},
    CharsetAlias{"JISX0213", "2", "EUC-JISX0213", 0x8080, "\x8F"},
    CharsetAlias{"GB2312", "", "EUC-CN", 0x8080},
    CharsetAlias{"KSC5601", "3", "JOHAB"},
    CharsetAlias{"KSC5601", "", "EUC-KR", 0x8080},
    CharsetAlias{"KSX1001", "", "EUC-KR", 0x8080},
    CharsetAlias{"CNS11643", "1", "EUC-TW", 0x8080},
    CharsetAlias{"CNS11643", "2", "EUC-TW", 0x8080, "\x8E\xA2"},
    CharsetAlias{"VISCII1", "", "VISCII"},
    CharsetAlias{"APPLE", "ROMAN", "MACINTOSH"},
    CharsetAlias{"MICROSOFT", "ANSI", "CP1252"},
};

/// In capitals, without its year and without anything that iconv would take for an option.
std::string plain_charset_name(std::string name) {
    name.resize(std::min(name.find('.'), name.size()));
    std::erase_if(name, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '-'; });
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char one) { return std::toupper(one); });
    return name;
}

}  // namespace

Charset::Charset(std::string registry, std::string encoding) {
    registry = plain_charset_name(std::move(registry));
    encoding = plain_charset_name(std::move(encoding));
    is_unicode_ =
        registry == "ISO10646" || registry == "UNICODE" || (registry == "ISO8859" && encoding == "1");
    is_unnamed_ = registry.empty() || registry == "FONTSPECIFIC" || encoding == "FONTSPECIFIC";
    if (keeps_codes()) {
        return;
    }
    for (const CharsetAlias& alias : charset_aliases) {
        if (alias.registry == registry && (alias.encoding.empty() || alias.encoding == encoding)) {
            high_bits_ = alias.high_bits;
            prefix_ = alias.prefix;
            open(alias.iconv_name);
            return;
        }
    }
    // As in KOI8-R, IBM-437, Microsoft-CP1251 and TIS620-0.
    const std::array names{registry + '-' + encoding, registry + encoding, encoding, registry};
    for (const std::string& name : names) {
        if (open(name)) {
            return;
        }
    }
}

bool Charset::open(const std::string& name) {
    if (name.empty()) {
        return false;  // That would be the locale's encoding.
    }
    if (iconv_t opened = iconv_open("UTF-32LE", name.c_str());
        reinterpret_cast<std::intptr_t>(opened) != -1) {
        converter_.reset(opened);
    }
    return converter_ != nullptr;
}

std::optional<char32_t> Charset::decode(unsigned code) {
    if (!converter_) {
        return keeps_codes() || code < 0x7F ? std::optional<char32_t>{code} : std::nullopt;
    }
    if (code > 0xFFFF) {
        return std::nullopt;
    }
    std::string bytes(1, static_cast<char>(code));
    if (code > 0xFF) {
        code |= high_bits_;
        bytes = prefix_ + static_cast<char>(code >> 8) + static_cast<char>(code);
    }
    std::array<unsigned char, 16> result{};
    char* input = bytes.data();
    char* output = reinterpret_cast<char*>(result.data());
    std::size_t input_left = bytes.size();
    std::size_t output_left = result.size();
    iconv(converter_.get(), &input, &input_left, &output, &output_left);
    // Some converters hold a letter back, in case an accent follows.
    iconv(converter_.get(), nullptr, nullptr, &output, &output_left);
    if (input_left != 0 || result.size() - output_left != 4) {
        return std::nullopt;
    }
    return result[0] | result[1] << 8 | result[2] << 16;
}

}  // namespace lcdfb::draw
