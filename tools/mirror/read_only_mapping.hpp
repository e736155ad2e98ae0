#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace lcdfb::mirror {

/// A device's memory, mapped for reading.
class ReadOnlyMapping {
public:
    /// Gives nothing, and leaves errno, where the device refuses.
    static std::optional<ReadOnlyMapping> of(int descriptor, std::uint64_t offset, std::uint64_t size);

    const std::uint8_t* bytes() const { return bytes_.get(); }

private:
    struct Unmap {
        std::size_t size;
        void operator()(std::uint8_t* bytes) const;
    };

    ReadOnlyMapping(std::uint8_t* bytes, std::size_t size) : bytes_{bytes, Unmap{size}} {}

    std::unique_ptr<std::uint8_t, Unmap> bytes_;
};

}  // namespace lcdfb::mirror
