#pragma once

#include <cstddef>
#include <cstdint>

#include "io/devices.hpp"

namespace lcdfb::io {

/// A mapped XRGB8888 framebuffer of a KMS card, all zero at first. The card outlives it.
class DumbBuffer {
public:
    DumbBuffer(int card, int width, int height);
    DumbBuffer(const DumbBuffer&) = delete;
    DumbBuffer& operator=(const DumbBuffer&) = delete;
    ~DumbBuffer();

    std::uint32_t framebuffer() const { return framebuffer_; }
    Scanout::Buffer view() const { return view_; }

private:
    void release();

    int card_;
    std::uint32_t handle_ = 0;
    std::uint32_t framebuffer_ = 0;
    Scanout::Buffer view_;
};

}  // namespace lcdfb::io
