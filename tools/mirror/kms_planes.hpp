#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mirror/screen_contents.hpp"

namespace lcdfb::mirror {

/// Owns what a libdrm call has allocated.
template <typename Object>
using DrmPointer = std::unique_ptr<Object, void (*)(Object*)>;

struct PlaneState {
    std::uint32_t framebuffer = 0;
    draw::Rect source;
    draw::Rect target;

    bool operator==(const PlaneState&) const = default;
};

/// What a CRTC scans out.
struct CrtcState {
    int width = 0;
    int height = 0;
    /// False while the screen is switched off, though it keeps its buffers.
    bool lit = true;
    /// The lowest first.
    std::vector<PlaneState> planes;

    bool operator==(const CrtcState&) const = default;
};

/// Asks a card for its state. It changes nothing, and makes no connector probe its monitor.
class PlaneReader {
public:
    /// `card` outlives it. Throws io::DeviceError where the card has no such connector.
    PlaneReader(int card, const std::string& connector);

    /// The connector's output, or the first that has planes; one without planes where there is none.
    CrtcState read();

private:
    using Properties = std::map<std::string_view, std::uint64_t>;

    Properties properties(std::uint32_t object, std::uint32_t type);
    std::vector<std::uint32_t> candidate_crtcs() const;
    CrtcState read(std::uint32_t crtc);

    int card_;
    std::vector<std::uint32_t> crtcs_;
    std::vector<std::uint32_t> planes_;
    std::optional<std::uint32_t> connector_;
    std::map<std::uint32_t, std::string> property_names_;
};

}  // namespace lcdfb::mirror
