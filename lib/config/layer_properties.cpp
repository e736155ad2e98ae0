#include "config/layer_properties.hpp"

#include <fmt/core.h>

#include "config/config.hpp"
#include "config/spelling.hpp"

namespace lcdfb::config {
namespace {

constexpr int longest_side = 4096;
constexpr int most_areas = 4;
constexpr int farthest_place = 65535;
constexpr int highest_z = 1000;

void check_range(const char* name, int value, int least, int most) {
    if (value < least || value > most) {
        throw LayerError{fmt::format("a layer's {} can't be {}; give {} to {}", name, value, least, most)};
    }
}

int length_to_edge(const char* side, const char* coordinate, int start, int edge) {
    if (start >= edge) {
        throw LayerError{fmt::format("{} = {} is outside the display, so give the layer's {} too", coordinate,
                                     start, side)};
    }
    return edge - start;
}

}  // namespace

LayerProperties bottom_layer(const DisplayConfig& display) {
    if (const auto& grid = display.traits.characters) {
        return {.width = grid->columns, .height = grid->rows, .z = 0};
    }
    return {
        .width = display.layout().width, .height = display.layout().height, .z = 0, .format = display.format};
}

void check_layer_name(const std::string& name) {
    if (!is_plain_name(name)) {
        throw LayerError{fmt::format("a layer can't be called {}; use up to {} of a-z, A-Z, 0-9, _ and -",
                                     in_quotes(name), longest_plain_name)};
    }
}

void check_layer(const DisplayConfig& display, const LayerProperties& layer) {
    check_range("width", layer.width, 1, longest_side);
    check_range("height", layer.height, 1, longest_side);
    check_range("z", layer.z, 1, highest_z);
    const LayerProperties whole = bottom_layer(display);
    if (layer.width * layer.height > most_areas * whole.width * whole.height) {
        throw LayerError{fmt::format(
            "a layer of {}x{} has more than {} times the area of this {}x{} display; make it smaller",
            layer.width, layer.height, most_areas, whole.width, whole.height)};
    }
}

LayerProperties apply_changes(const DisplayConfig& display, const std::optional<LayerProperties>& before,
                              const LayerChanges& changes) {
    const LayerProperties whole = bottom_layer(display);
    if (changes.format && display.traits.characters) {
        throw LayerError{"a character display has no pixels, so its layers have no format; leave it out"};
    }
    LayerProperties layer = before.value_or(LayerProperties{.format = whole.format});
    layer.x = changes.x.value_or(layer.x);
    layer.y = changes.y.value_or(layer.y);
    check_range("x", layer.x, -farthest_place, farthest_place);
    check_range("y", layer.y, -farthest_place, farthest_place);
    layer.width = before || changes.width ? changes.width.value_or(layer.width)
                                          : length_to_edge("width", "x", layer.x, whole.width);
    layer.height = before || changes.height ? changes.height.value_or(layer.height)
                                            : length_to_edge("height", "y", layer.y, whole.height);
    layer.z = changes.z.value_or(layer.z);
    layer.opaque = changes.opaque.value_or(layer.opaque);
    layer.visible = changes.visible.value_or(layer.visible);
    layer.format = changes.format.value_or(layer.format);
    check_layer(display, layer);
    return layer;
}

DisplayConfig as_display(const DisplayConfig& display, const std::string& name,
                         const LayerProperties& layer) {
    DisplayConfig result{.name = name.empty() ? display.name : display.name + '.' + name,
                         .chip = display.chip,
                         .simulated = display.simulated,
                         .traits = display.traits,
                         .format = layer.format,
                         .dither = display.dither,
                         .update = display.update};
    chip::Traits& traits = result.traits;
    traits.notes = {};
    if (traits.characters) {
        traits.characters->columns = layer.width;
        traits.characters->rows = layer.height;
    } else {
        traits.glass = {.width = layer.width, .height = layer.height};
        traits.chip_widths = {layer.width};
        traits.reversed_chips = {};
        traits.common_lines = 0;
    }
    return result;
}

}  // namespace lcdfb::config
