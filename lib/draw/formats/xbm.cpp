#include <algorithm>
#include <cctype>
#include <charconv>
#include <string>

#include "draw/formats/decoding.hpp"
#include "draw/formats/row_collector.hpp"

namespace lcdfb::draw {
namespace {

/// Reads a C literal in small letters.
std::optional<std::int64_t> c_integer(std::string_view word) {
    const int base = word.starts_with("0x") ? 16 : word.starts_with("0b") ? 2 : 10;
    word = word.substr(base == 10 ? 0 : 2);
    word = word.substr(0, word.find_last_not_of("ul") + 1);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
    return error == std::errc{} && end == word.data() + word.size() ? std::optional{value} : std::nullopt;
}

class XbmReader {
public:
    explicit XbmReader(std::string_view text) : rest_{text} {}

    DecodedImage read(const ReadOptions& options) {
        const Size size = read_declarations(options);
        const std::vector<std::uint8_t> bits = read_array(size);
        RowCollector collector{size, options};
        std::vector<std::uint8_t> row(size.width);
        for (int y = 0; y < size.height; ++y) {
            const std::uint8_t* source = &bits[row_bytes(size) * y];
            for (int x = 0; x < size.width; ++x) {
                row[x] = (source[x / 8] >> x % 8 & 1) != 0 ? black : white;
            }
            collector.add(y, row);
        }
        return collector.finish();
    }

private:
    void skip_past(std::size_t found, std::size_t length) {
        rest_.remove_prefix(found == std::string_view::npos ? rest_.size() : found + length);
    }

    /// The next word in small letters, or a brace. It is empty at the end. Comments and other signs are
    /// skipped.
    std::string next_token() {
        const auto in_word = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
        while (!rest_.empty() && !in_word(rest_[0]) && rest_[0] != '{' && rest_[0] != '}') {
            if (rest_.starts_with("/*")) {
                skip_past(rest_.find("*/", 2), 2);
            } else if (rest_.starts_with("//")) {
                skip_past(rest_.find_first_of("\r\n"), 1);
            } else {
                negative_ = rest_[0] == '-';
                rest_.remove_prefix(1);
            }
        }
        const std::size_t length = std::find_if_not(rest_.begin(), rest_.end(), in_word) - rest_.begin();
        std::string token{rest_.substr(0, std::max<std::size_t>(length, 1))};
        rest_.remove_prefix(token.size());
        for (char& letter : token) {
            letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        }
        return token;
    }

    /// Reads up to the array's opening brace.
    Size read_declarations(const ReadOptions& options) {
        std::optional<std::int64_t> width;
        std::optional<std::int64_t> height;
        std::string name;
        for (std::string token; !(token = next_token()).empty() && token != "{"; name = token) {
            if (const auto number = c_integer(token); number && name.ends_with("width")) {
                width = number;
            } else if (number && name.ends_with("height")) {
                height = number;
            } else if (token == "short" || token == "uint16_t") {
                value_bytes_ = 2;
            }
        }
        if (!width && !height) {
            throw_unknown_format();
        }
        if (!width || !height) {
            throw_damaged("XBM", rest_.empty() ? cut_short : "it does not define both a width and a height");
        }
        return checked_size(*width, *height, options);
    }

    std::size_t row_bytes(Size size) const {
        return (size.width + 8 * value_bytes_ - 1) / (8 * value_bytes_) * value_bytes_;
    }

    std::vector<std::uint8_t> read_array(Size size) {
        const std::size_t wanted = row_bytes(size) * size.height;
        const std::int64_t limit = 1 << 8 * value_bytes_;
        std::vector<std::uint8_t> bits;
        for (std::string token; (token = next_token()) != "}";) {
            const std::optional<std::int64_t> value = c_integer(token);
            if (!value || *value >= limit) {
                throw_damaged("XBM", rest_.empty() ? cut_short : "its array has a value that does not fit");
            }
            // Some programs end the array with a spare value.
            if (bits.size() > wanted) {
                throw_damaged("XBM", "its array is too long for its width and height");
            }
            for (int byte = 0; byte < value_bytes_; ++byte) {
                bits.push_back(static_cast<std::uint8_t>((negative_ ? -*value : *value) >> 8 * byte));
            }
        }
        if (bits.size() < wanted) {
            throw_damaged("XBM", "its array is too short for its width and height");
        }
        return bits;
    }

    std::string_view rest_;
    /// Whether a minus sign stood before the last token, as it may in an array of `char`.
    bool negative_ = false;
    /// 1 in the X11 format, and 2 in X10's.
    int value_bytes_ = 1;
};

}  // namespace

bool may_be_xbm(ByteSpan start) {
    std::string narrowed;
    const std::string_view text = as_text(start.first(std::min(start.size(), signature_size)), narrowed);
    return text.starts_with('#') || text.starts_with("/*") || text.starts_with("//");
}

DecodedImage read_xbm(ByteSpan bytes, const ReadOptions& options) {
    std::string narrowed;
    return XbmReader{as_text(bytes, narrowed)}.read(options);
}

}  // namespace lcdfb::draw
