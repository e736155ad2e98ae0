#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lcdfb::pixel {

/// One bit a pixel, as in PBM: rows padded to whole bytes, the leftmost pixel in the top bit, 1 is dark.
/// The padding bits are always 0.
class Bitmap {
public:
    Bitmap() = default;
    Bitmap(int width, int height) : width_{width}, height_{height}, bytes_(stride() * height) {}

    int width() const { return width_; }
    int height() const { return height_; }
    std::size_t stride() const { return (width_ + 7) / 8; }

    std::span<std::uint8_t> bytes() { return bytes_; }
    std::span<const std::uint8_t> bytes() const { return bytes_; }
    std::span<std::uint8_t> row(int y) { return bytes().subspan(y * stride(), stride()); }
    std::span<const std::uint8_t> row(int y) const { return bytes().subspan(y * stride(), stride()); }

    bool at(int x, int y) const { return (bytes_[y * stride() + x / 8] & (0x80 >> (x % 8))) != 0; }
    void set(int x, int y, bool dark) {
        std::uint8_t& byte = bytes_[y * stride() + x / 8];
        const int bit = 0x80 >> (x % 8);
        byte = dark ? byte | bit : byte & ~bit;
    }

    bool operator==(const Bitmap&) const = default;

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<std::uint8_t> bytes_;
};

/// One byte a pixel, from 0 (blank) to levels() - 1 (dark).
class Graymap {
public:
    Graymap() = default;
    Graymap(int width, int height, int levels)
        : width_{width}, height_{height}, levels_{levels}, bytes_(static_cast<std::size_t>(width) * height) {}

    int width() const { return width_; }
    int height() const { return height_; }
    int levels() const { return levels_; }

    std::span<std::uint8_t> bytes() { return bytes_; }
    std::span<const std::uint8_t> bytes() const { return bytes_; }
    std::span<std::uint8_t> row(int y) { return bytes().subspan(y * width_, width_); }
    std::span<const std::uint8_t> row(int y) const { return bytes().subspan(y * width_, width_); }

    std::uint8_t at(int x, int y) const { return bytes_[y * width_ + x]; }
    void set(int x, int y, std::uint8_t level) { bytes_[y * width_ + x] = level; }

    bool operator==(const Graymap&) const = default;

private:
    int width_ = 0;
    int height_ = 0;
    int levels_ = 2;
    std::vector<std::uint8_t> bytes_;
};

}  // namespace lcdfb::pixel
