#include "charset.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>

#include "pixel/text.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr int first_upper_byte = 0x80;
// In a private use plane. A stand-in is one of these plus its byte.
constexpr char32_t invisible_stand_ins = 0xF3000;
constexpr char32_t undefined_stand_ins = 0xF3100;

using IconvHandle = std::unique_ptr<void, decltype(&::iconv_close)>;

[[noreturn]] void refuse_charset(std::string_view name, const char* cause) {
    throw std::invalid_argument{
        fmt::format("\"{}\" {}; give one such as latin1, iso-8859-15, cp1251, koi8-r or utf-8", name, cause)};
}

/// In small letters and without punctuation, which is a spelling that iconv has for the usual charsets.
std::string compact_name(std::string_view name) {
    std::string compact;
    for (const unsigned char letter : name) {
        if (letter != '-' && letter != '_' && letter != ' ') {
            compact += static_cast<char>(std::tolower(letter));
        }
    }
    for (const std::string_view windows : {"windows", "win"}) {
        if (compact.starts_with(windows)) {
            return compact.replace(0, windows.size(), "cp");
        }
    }
    return compact.starts_with("8859") ? "iso" + compact : compact;
}

IconvHandle open_iconv(std::string_view name) {
    // iconv skips other characters, and takes an empty name for the locale's charset.
    const auto is_plain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || std::string_view{"-_.:"}.find(static_cast<char>(letter)) < 4;
    };
    for (const std::string& spelling : {std::string{name}, compact_name(name)}) {
        if (spelling.empty() || !std::all_of(spelling.begin(), spelling.end(), is_plain)) {
            continue;
        }
        if (iconv_t opened = ::iconv_open("UTF-8", spelling.c_str());
            reinterpret_cast<std::intptr_t>(opened) != -1) {
            return {opened, &::iconv_close};
        }
    }
    refuse_charset(name, "is not a charset that \"iconv -l\" lists");
}

/// Empty if the charset leaves the byte undefined, and nothing if the byte only starts a character.
std::optional<std::string> convert_byte(const IconvHandle& converter, int code) {
    char byte = static_cast<char>(code);
    std::array<char, 32> text{};
    char* input = &byte;
    char* output = text.data();
    std::size_t input_left = 1;
    std::size_t output_left = text.size();
    ::iconv(converter.get(), &input, &input_left, &output, &output_left);
    if (input_left > 0) {
        return errno == EILSEQ ? std::optional{std::string{}} : std::nullopt;
    }
    // Some converters hold a letter back, in case an accent follows.
    ::iconv(converter.get(), nullptr, nullptr, &output, &output_left);
    return output == text.data() ? std::nullopt : std::optional{std::string{text.data(), output}};
}

std::string text_or_stand_in(int byte, const std::string& text) {
    if (byte == 0xFF && (text.empty() || text == "ÿ")) {
        return "\xFF";
    }
    const std::vector<std::u32string> lines = pixel::decode_lines(text);
    if (lines.size() == 1 && lines.front().size() == 1 && text.size() > 1) {
        return text;
    }
    const char32_t stand_in = (text.empty() ? undefined_stand_ins : invisible_stand_ins) + byte;
    return pixel::to_utf8({&stand_in, 1});
}

/// The bytes of the first character; 0 if it is not UTF-8.
std::size_t utf8_length(std::string_view bytes) {
    utf8proc_int32_t character = 0;
    return std::max<utf8proc_ssize_t>(
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                         static_cast<utf8proc_ssize_t>(bytes.size()), &character),
        0);
}

}  // namespace

Charset::Charset(std::string_view name) : is_utf8_{compact_name(name) == "utf8"} {
    std::vector<std::string> texts(0x100);
    if (!is_utf8_) {
        const IconvHandle converter = open_iconv(name);
        for (int byte = 0; byte <= 0xFF; ++byte) {
            const std::optional<std::string> text = convert_byte(converter, byte);
            if (!text) {
                refuse_charset(name, "is a multi-byte charset, and of those only UTF-8 is supported");
            }
            texts[byte] = *text;
        }
        for (char letter = ' '; letter <= '~'; ++letter) {
            if (texts[letter] != std::string{letter}) {
                refuse_charset(name, "does not include ASCII, which the protocol's commands need");
            }
        }
    }
    for (int byte = first_upper_byte; byte <= 0xFF; ++byte) {
        upper_half_.push_back(text_or_stand_in(byte, texts[byte]));
    }
}

std::string Charset::decode(std::string_view bytes) const {
    if (upper_half_.empty()) {
        return std::string{bytes};
    }
    std::string text;
    while (!bytes.empty()) {
        const auto byte = static_cast<unsigned char>(bytes.front());
        const std::size_t kept = byte < first_upper_byte ? 1 : is_utf8_ ? utf8_length(bytes) : 0;
        text += kept > 0 ? bytes.substr(0, kept) : upper_half_[byte - first_upper_byte];
        bytes.remove_prefix(std::max<std::size_t>(kept, 1));
    }
    return text;
}

std::string Charset::encode(std::string_view text) const {
    std::string bytes;
    while (!text.empty()) {
        const auto found = static_cast<unsigned char>(text.front()) < first_upper_byte
                               ? upper_half_.end()
                               : std::find_if(upper_half_.begin(), upper_half_.end(),
                                              [&](const std::string& one) { return text.starts_with(one); });
        const bool kept = found == upper_half_.end();
        bytes += kept ? text.front() : static_cast<char>(first_upper_byte + (found - upper_half_.begin()));
        text.remove_prefix(kept ? 1 : found->size());
    }
    return bytes;
}

char32_t shown_as(char32_t character) {
    const char32_t group = character & ~char32_t{0xFF};
    return group == invisible_stand_ins ? U' ' : group == undefined_stand_ins ? U'\uFFFD' : character;
}

bool is_utf8(std::string_view bytes) {
    while (const std::size_t length = utf8_length(bytes)) {
        bytes.remove_prefix(length);
    }
    return bytes.empty();
}

}  // namespace lcdfb::lcdproc
