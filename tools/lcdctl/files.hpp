#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/descriptor.hpp"

namespace lcdfb::lcdctl {

/// A file, or standard input for "-".
class InputFile {
public:
    explicit InputFile(const std::string& path);

    /// For messages.
    const std::string& name() const { return name_; }
    bool is_terminal() const;
    /// Whether a read would return without waiting longer than this.
    bool ready(std::chrono::milliseconds wait = {}) const;

    /// Waits for at least one byte. Returns 0 at the end.
    std::size_t read_some(std::span<std::uint8_t> target);
    /// Fills `target`, unless the input ends first. Returns how much it read.
    std::size_t read(std::span<std::uint8_t> target);
    /// Waits for at least one byte more than the last call gave, unless the input ends. Gives all that it has
    /// seen, which later reads still get.
    std::span<const std::uint8_t> peek_further();
    /// Appends all that is left. Returns false as soon as `bytes` would have more than `limit`.
    bool read_rest(std::vector<std::uint8_t>& bytes, std::size_t limit);

private:
    std::size_t read_from_file(std::span<std::uint8_t> target);

    std::string name_;
    io::Descriptor file_;
    std::vector<std::uint8_t> peeked_;
};

/// Whether a GIF, a PNG or a WebP is next. It waits for no more bytes than it takes to tell, and uses none
/// up.
bool starts_with_animation(InputFile& input);

/// All of an image's file. What is no image, or is too long, is refused before it is read.
std::vector<std::uint8_t> read_image_file(InputFile& input);

/// Writes a file, or standard output for "-".
void write_output(const std::string& path, std::string_view bytes);

/// Writes to standard output at once.
inline void print(std::string_view text) {
    write_output("-", text);
}

}  // namespace lcdfb::lcdctl
