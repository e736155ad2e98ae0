#pragma once

#include <optional>

#include "io/descriptor.hpp"
#include "mirror/kms_planes.hpp"
#include "mirror/read_only_mapping.hpp"

namespace lcdfb::mirror {

/// Another program's framebuffer, mapped for one reading. Framebuffer numbers are reused, so none is kept.
class KmsBuffer {
public:
    /// Throws MissingPermission or io::DeviceError.
    KmsBuffer(int card, const PlaneState& plane);
    KmsBuffer(const KmsBuffer&) = delete;
    KmsBuffer& operator=(const KmsBuffer&) = delete;
    ~KmsBuffer();

    /// Nothing where the program has removed the framebuffer meanwhile.
    const std::optional<MappedPlane>& mapped() const { return mapped_; }

private:
    const std::uint8_t* map(int card, std::uint32_t handle, std::uint64_t size);
    void synchronize(std::uint64_t phase) const;

    io::Descriptor shared_;
    std::optional<ReadOnlyMapping> mapping_;
    std::optional<MappedPlane> mapped_;
};

}  // namespace lcdfb::mirror
