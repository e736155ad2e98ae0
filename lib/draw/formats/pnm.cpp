#include <algorithm>
#include <string>

#include "draw/formats/decoding.hpp"
#include "draw/formats/row_collector.hpp"

namespace lcdfb::draw {
namespace {

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

class PnmReader {
public:
    explicit PnmReader(std::string_view text)
        : rest_{text.substr(2)}, raw_{text[1] >= '4'}, kind_{(text[1] - '1') % 3} {}

    DecodedImage read(const ReadOptions& options) {
        const std::int64_t width = number();
        const Size size = checked_size(width, number(), options);
        const std::int64_t maximum = kind_ == bitmap ? 1 : number();
        if (maximum < 1 || maximum > 65535) {
            fail("its greatest value is not from 1 to 65535");
        }
        maximum_ = static_cast<unsigned>(maximum);
        const std::uint64_t least = least_row_bytes(size.width) * size.height;
        if (raw_) {
            end_header(least);
        }
        if (rest_.size() < least) {
            fail(cut_short);
        }
        RowCollector collector{size, options};
        std::vector<std::uint8_t> row(size.width);
        for (int y = 0; y < size.height; ++y) {
            read_row(row);
            collector.add(y, row);
        }
        return collector.finish();
    }

private:
    enum Kind { bitmap, graymap, pixmap };

    [[noreturn]] void fail(std::string_view cause) const {
        throw_damaged(kind_ == bitmap ? "PBM" : kind_ == graymap ? "PGM" : "PPM", cause);
    }

    void skip_comment() {
        if (rest_.starts_with('#')) {
            rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
        }
    }

    std::int64_t number(int most_digits = 18) {
        for (skip_comment(); !rest_.empty() && blanks.find(rest_[0]) != std::string_view::npos;
             skip_comment()) {
            rest_.remove_prefix(1);
        }
        if (rest_.empty() || !is_digit(rest_[0])) {
            fail(rest_.empty() ? cut_short : "it has something else where a whole number belongs");
        }
        std::int64_t value = 0;
        for (; most_digits > 0 && !rest_.empty() && is_digit(rest_[0]); --most_digits) {
            value = value * 10 + (rest_[0] - '0');
            rest_.remove_prefix(1);
        }
        return value;
    }

    std::uint64_t least_row_bytes(int width) const {
        if (raw_ && kind_ == bitmap) {
            return (width + 7) / 8;
        }
        return width * (kind_ == pixmap ? 3 : 1) * (raw_ && maximum_ > 255 ? 2 : 1);
    }

    // One blank ends the header. After a CR, only the length tells whether an LF is the first pixel.
    void end_header(std::uint64_t pixel_bytes) {
        skip_comment();
        const bool crlf = rest_.starts_with("\r\n") && rest_.size() >= pixel_bytes + 2;
        rest_.remove_prefix(std::min<std::size_t>(crlf ? 2 : 1, rest_.size()));
    }

    unsigned byte() {
        const auto value = static_cast<unsigned char>(rest_[0]);
        rest_.remove_prefix(1);
        return value;
    }

    unsigned sample() {
        std::int64_t value = raw_ ? byte() : number(kind_ == bitmap ? 1 : 18);
        if (raw_ && maximum_ > 255) {
            value = value << 8 | byte();
        }
        if (value > maximum_) {
            fail("a pixel is above its greatest value");
        }
        const auto level = static_cast<unsigned>(value);
        return maximum_ == 255 ? level : (level * 255 + maximum_ / 2) / maximum_;
    }

    void read_row(std::span<std::uint8_t> row) {
        unsigned bits = 0;
        for (std::size_t x = 0; x < row.size(); ++x) {
            if (kind_ == pixmap) {
                const unsigned red = sample();
                const unsigned green = sample();
                row[x] = luminance(red, green, sample());
            } else if (kind_ == graymap) {
                row[x] = sample();
            } else if (raw_) {
                bits = x % 8 == 0 ? byte() : bits << 1;
                row[x] = (bits & 0x80) != 0 ? black : white;
            } else {
                row[x] = white - sample();
            }
        }
    }

    std::string_view rest_;
    bool raw_;
    int kind_;
    unsigned maximum_ = 1;
};

}  // namespace

bool is_pnm(ByteSpan start) {
    std::string narrowed;
    const std::string_view text = as_text(start.first(std::min(start.size(), signature_size)), narrowed);
    return text.size() >= 2 && (text[0] == 'P' || text[0] == 'p') && text[1] >= '1' && text[1] <= '6';
}

DecodedImage read_pnm(ByteSpan bytes, const ReadOptions& options) {
    std::string narrowed;
    return PnmReader{as_text(bytes, narrowed)}.read(options);
}

}  // namespace lcdfb::draw
