#include <fmt/format.h>

#include "rpc/method_work.hpp"
#include "rpc/results.hpp"

namespace lcdfb::daemon {
namespace {

std::string show_picture(const LayerStack& layers, display::Display& display, bool covered = false) {
    display.show(layers.picture());
    display.require_online();
    return frame_result(current_status(display), covered);
}

Area whole_of(const Layer& layer) {
    return {0, 0, layer.record.properties.width, layer.record.properties.height};
}

std::string show_drawn(Layer& layer, Area drawn, LayerStack& layers, display::Display& display) {
    layers.take_frame(layer);
    return show_picture(layers, display, layers.hides(layer, drawn));
}

Area area_of(const std::vector<TextRows::CellRange>& ranges, const Layer& layer) {
    const bool in_cells = layer.config.traits.characters.has_value();
    const int cell_width = in_cells ? 1 : pixel::font_width;
    const int cell_height = in_cells ? 1 : pixel::font_height;
    Area area;
    for (const TextRows::CellRange& range : ranges) {
        const int right =
            range.length ? (range.column + std::max(*range.length, 1)) * cell_width : whole_of(layer).right;
        area = area.joined(
            {range.column * cell_width, range.row * cell_height, right, (range.row + 1) * cell_height});
    }
    return area;
}

void check_place(const config::DisplayConfig& config, const TextEdit& edit) {
    require_up_to("row", edit.row.value_or(0), config.text_grid().rows - 1);
    require_up_to("column", edit.column.value_or(0), config.text_grid().columns - 1);
}

}  // namespace

MethodWork present_work() {
    return [](Layer& layer, LayerStack& layers, display::Display& display) {
        layer.canvas->present();
        return show_drawn(layer, whole_of(layer), layers, display);
    };
}

MethodWork text_work(const config::DisplayConfig& config, const Request& request) {
    if (request.layer.empty()) {
        check_place(config, request.text);
    }
    return [edit = request.text](Layer& layer, LayerStack& layers, display::Display& display) {
        check_place(layer.config, edit);
        const auto ranges = layer.canvas->write_text(edit);
        return show_drawn(layer, edit.replaces_all() ? whole_of(layer) : area_of(ranges, layer), layers,
                          display);
    };
}

MethodWork glyph_work(const config::DisplayConfig& config, const Request& request) {
    if (!config.traits.characters) {
        throw_unsupported(config, "has no user-defined glyphs; draw into the framebuffer instead");
    }
    require_up_to("the number of rows", static_cast<int>(request.glyph_rows.size()),
                  config.traits.characters->cell_height);
    std::optional<pixel::Dots> dots;
    if (!request.glyph_rows.empty()) {
        std::ranges::copy(request.glyph_rows, dots.emplace().begin());
    }
    return
        [character = request.character, dots](Layer& layer, LayerStack& layers, display::Display& display) {
            Layer& bottom = layers.find("");
            if (!bottom.canvas->define_glyph(character, dots)) {
                throw RpcError{ErrorCode::invalid_params,
                               fmt::format("a display has at most {} glyphs; take one back with empty rows",
                                           Canvas::max_glyphs)};
            }
            // A program defines its glyphs before its first text, for which a new layer still has to wait.
            if (layer.in_picture) {
                layer.canvas->present();
                layers.take_frame(layer);
            }
            layers.take_frame(bottom);
            return show_picture(layers, display);
        };
}

MethodWork reinit_work() {
    return [](Layer&, LayerStack& layers, display::Display& display) {
        display.restart();
        return show_picture(layers, display);
    };
}

MethodWork layer_work(const Request& request, const ShmDirectory& directory, display::OwnerId caller) {
    return [wanted = request.layer_request, &directory, caller](Layer&, LayerStack& layers,
                                                                display::Display& display) {
        const Layer& layer = layers.apply(wanted, caller);
        display.show(layers.picture());
        return layer_info_result(layer, layers.now(), current_status(display), directory);
    };
}

MethodWork layers_work(const ShmDirectory& directory) {
    return [&directory](Layer&, LayerStack& layers, display::Display& display) {
        const display::Status status = current_status(display);
        std::vector<std::string> infos;
        for (const auto& layer : layers.upper_layers()) {
            infos.push_back(layer_info_result(*layer, layers.now(), status, directory));
        }
        return fmt::format("[{}]", fmt::join(infos, ","));
    };
}

MethodWork remove_layer_work(const Request& request) {
    return [name = request.layer_request.name](Layer&, LayerStack& layers, display::Display& display) {
        layers.remove(name);
        return show_picture(layers, display);
    };
}

}  // namespace lcdfb::daemon
