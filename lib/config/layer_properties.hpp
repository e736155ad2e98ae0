#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "pixel/format.hpp"

// What the configuration and the socket both say of a layer.
namespace lcdfb::config {

struct DisplayConfig;

inline constexpr std::size_t max_layers = 32;

/// A layer that can't be had. The text is "cause; cure".
class LayerError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// In the framebuffer's pixels, or in cells on a character display.
struct LayerProperties {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    int z = 1;
    bool opaque = true;
    bool visible = true;
    pixel::Format format = pixel::Format::mono;

    bool operator==(const LayerProperties&) const = default;
};

/// The properties that a user has given.
struct LayerChanges {
    std::optional<int> x;
    std::optional<int> y;
    std::optional<int> width;
    std::optional<int> height;
    std::optional<int> z;
    std::optional<bool> opaque;
    std::optional<bool> visible;
    std::optional<pixel::Format> format;
};

struct ConfiguredLayer {
    std::string name;
    LayerProperties properties;
};

/// Those of the layer that a display's own files are.
LayerProperties bottom_layer(const DisplayConfig& display);

// These throw LayerError.

void check_layer_name(const std::string& name);
void check_layer(const DisplayConfig& display, const LayerProperties& layer);
/// Without `before`, what is not given gets its default.
LayerProperties apply_changes(const DisplayConfig& display, const std::optional<LayerProperties>& before,
                              const LayerChanges& changes);

/// A layer is drawn on like an upright display of its size, called DISPLAY.NAME. An empty name is the bottom
/// one.
DisplayConfig as_display(const DisplayConfig& display, const std::string& name, const LayerProperties& layer);

}  // namespace lcdfb::config
