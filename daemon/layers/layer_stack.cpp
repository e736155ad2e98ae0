#include "layers/layer_stack.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/spelling.hpp"
#include "display/report.hpp"
#include "io/files.hpp"
#include "layers/coverage.hpp"

namespace lcdfb::daemon {
namespace {

constexpr std::size_t max_record_bytes = 16 * 1024;
// For its text, its notes and the records, each of which takes a page of memory at least.
constexpr std::size_t room_beside_pixels = 16 * 1024;

bool have_same_files(const config::LayerProperties& one, const config::LayerProperties& other) {
    return one.width == other.width && one.height == other.height && one.format == other.format;
}

bool has_expired(const LayerRecord& record, io::Time now) {
    return record.expires_at != display::never && (now >= record.expires_at || now < record.timed_at);
}

}  // namespace

LayerStack::LayerStack(const Dependencies& dependencies)
    : dependencies_{dependencies}, config_{dependencies.config}, composer_{config_} {
    layers_.push_back(open({.properties = bottom_layer(config_)}));
    restore();
    arrange();
    composer_.compose(placed_, layers_.front()->area());
    configure(config_.layers);
}

void LayerStack::restore() {
    const std::string text =
        dependencies_.directory.read_private(config_.name + ".layers", max_record_bytes).value_or("");
    const bool in_cells = config_.traits.characters.has_value();
    for (const LayerRecord& record : parse_layer_records(text, !in_cells)) {
        Canvas::remove_files(dependencies_.directory, config_.name + '.' + record.name);
    }
    for (LayerRecord& record : parse_layer_records(text, in_cells)) {
        const std::string address = config_.name + '.' + record.name;
        last_serial_ = std::max(last_serial_, record.serial);
        try {
            config::check_layer(config_, record.properties);
            if (!has_expired(record, now()) &&
                (record.owner == 0 || dependencies_.owners.contains(record.owner))) {
                layers_.push_back(open(std::move(record)));
                continue;
            }
        } catch (const config::LayerError& error) {
            display::report(config_, io::Priority::warning,
                            fmt::format("layer {} is gone: {}", address, error.what()));
        }
        Canvas::remove_files(dependencies_.directory, address);
    }
    if (!text.empty()) {
        save();
    }
}

std::unique_ptr<Layer> LayerStack::open(LayerRecord record) const {
    auto layer = std::make_unique<Layer>();
    layer->config = as_display(config_, record.name, record.properties);
    layer->record = std::move(record);
    layer->canvas = Canvas::open({.config = layer->config,
                                  .directory = dependencies_.directory,
                                  .inotify = dependencies_.inotify,
                                  .clock = dependencies_.clock});
    layer->composed = layer->canvas->frame();
    return layer;
}

template <typename Condition>
bool LayerStack::remove_if(Condition condition) {
    Area uncovered;
    for (auto layer = layers_.begin() + 1; layer != layers_.end();) {
        if (!condition((*layer)->record)) {
            ++layer;
            continue;
        }
        uncovered = uncovered.joined((*layer)->area());
        const std::string address = (*layer)->config.name;
        layer = layers_.erase(layer);
        Canvas::remove_files(dependencies_.directory, address);
    }
    if (uncovered.empty()) {
        return false;
    }
    save();
    arrange();
    return composer_.compose(placed_, uncovered);
}

Canvas::Change LayerStack::poll(bool lit) {
    using Change = Canvas::Change;
    dependencies_.inotify.drain();
    const io::Time time = now();
    Change result = remove_if([&](const LayerRecord& record) { return has_expired(record, time); })
                        ? Change::picture
                        : Change::none;
    for (std::size_t index = 0; index < layers_.size(); ++index) {
        Layer& layer = *layers_[index];
        const Change change = layer.canvas->poll(time, lit && layer.record.properties.visible);
        if (change != Change::none && take_frame(layer) && result != Change::picture) {
            result = change;
        }
    }
    return result;
}

io::Time LayerStack::due() const {
    io::Time due = display::never;
    for (const auto& layer : layers_) {
        due = std::min({due, layer->canvas->due(), layer->record.expires_at});
    }
    return due;
}

chip::Frame LayerStack::render(const std::string& text) const {
    const chip::Frame upright = layers_.front()->canvas->render(text);
    const PlacedFrame alone{.frame = &upright, .area = layers_.front()->area()};
    Composer composer{config_};
    composer.compose({&alone, 1}, alone.area);
    return composer.picture();
}

Layer* LayerStack::look_up(const std::string& name) const {
    const auto found =
        std::ranges::find_if(layers_, [&](const auto& layer) { return layer->record.name == name; });
    return found != layers_.end() ? found->get() : nullptr;
}

Layer& LayerStack::find(const std::string& name) const {
    Layer* layer = look_up(name);
    if (layer == nullptr) {
        throw NoSuchLayer{
            fmt::format("display {} has no layer {}; make it with \"lcdctl layer\", or see \"lcdctl layers\"",
                        config_.name, config::in_quotes(name))};
    }
    return *layer;
}

std::span<const PlacedFrame> LayerStack::above(const Layer& layer) const {
    const auto own = std::ranges::find(placed_, &layer.composed, &PlacedFrame::frame);
    return {own == placed_.end() ? own : own + 1, placed_.end()};
}

bool LayerStack::hides(const Layer& layer, Area part) const {
    const Area area = layer.area();
    return layer.in_picture &&
           is_covered(part.moved(area.left, area.top).within(area).within(layers_.front()->area()),
                      above(layer));
}

display::CursorPlace LayerStack::place_cursor(const std::string& name, int row, int column) const {
    const Layer* layer = look_up(name);
    if (layer == nullptr) {
        return {.row = row, .column = column, .hidden = true};
    }
    const Area area = layer->area();
    const int x = area.left + column;
    const int y = area.top + row;
    return {.row = y,
            .column = x,
            .hidden = !layer->in_picture || !area.within(layers_.front()->area()).contains(x, y) ||
                      is_cell_covered(x, y, above(*layer))};
}

bool LayerStack::take_frame(Layer& layer) {
    const Area area = layer.area();
    Area damage = copy_changes(layer.canvas->frame(), area.right - area.left, layer.composed)
                      .moved(area.left, area.top);
    if (!layer.in_picture && layer.record.properties.visible) {
        arrange();
        damage = area;
    }
    return layer.in_picture && composer_.compose(placed_, damage);
}

Layer& LayerStack::apply(const LayerRequest& request, display::OwnerId caller) {
    const Layer* existing = look_up(request.name);
    LayerRecord record = existing != nullptr ? existing->record : LayerRecord{.name = request.name};
    record.properties = apply_changes(
        config_, existing != nullptr ? std::optional{record.properties} : std::nullopt, request.changes);
    if (request.owned) {
        const bool is_others = record.owner != 0 && record.owner != caller;
        if (is_others || (*request.owned && existing != nullptr && record.owner == 0)) {
            throw config::LayerError{fmt::format(
                "layer {} exists already, and can't be taken over; choose another name, or remove it first",
                existing->config.name)};
        }
        record.owner = *request.owned ? caller : 0;
    }
    if (request.lifetime) {
        record.timed_at = now();
        record.expires_at =
            *request.lifetime == io::Duration::max() ? display::never : record.timed_at + *request.lifetime;
    }
    return put(std::move(record), false);
}

Layer& LayerStack::put(LayerRecord record, bool keeps_files) {
    Layer* layer = look_up(record.name);
    const Area before = layer != nullptr ? layer->area() : Area{};
    if (layer == nullptr && upper_layers().size() >= config::max_layers) {
        throw config::LayerError{
            fmt::format("a display has at most {} layers; remove one first", config::max_layers)};
    }
    if (layer != nullptr && have_same_files(layer->record.properties, record.properties)) {
        layer->record = std::move(record);
    } else {
        const config::LayerProperties& shape = record.properties;
        dependencies_.directory.require_room(pixel::Layout{shape.width, shape.height, shape.format}.size() +
                                             room_beside_pixels);
        record.serial = layer != nullptr ? record.serial : ++last_serial_;
        std::erase_if(layers_, [&](const auto& known) { return known.get() == layer; });
        arrange();
        // First, so that no crash leaves files that nobody knows of.
        save(&record);
        if (layer != nullptr || !keeps_files) {
            Canvas::remove_files(dependencies_.directory, config_.name + '.' + record.name);
        }
        layer = layers_.emplace_back(open(std::move(record))).get();
    }
    save();
    arrange();
    composer_.compose(placed_, before);
    composer_.compose(placed_, layer->area());
    return *layer;
}

void LayerStack::remove(const std::string& name) {
    find(name);
    remove_if([&](const LayerRecord& record) { return record.name == name; });
}

void LayerStack::remove_ownerless() {
    remove_if([&](const LayerRecord& record) {
        return record.owner != 0 && !dependencies_.owners.contains(record.owner);
    });
}

void LayerStack::configure(const std::vector<config::ConfiguredLayer>& configured) {
    remove_if([&](const LayerRecord& record) {
        return record.configured &&
               std::ranges::find(configured, record.name, &config::ConfiguredLayer::name) == configured.end();
    });
    for (const auto& [name, properties] : configured) {
        // What a program has changed stays, for as long as the table does.
        const Layer* existing = look_up(name);
        if (existing != nullptr && existing->record.configured == properties) {
            continue;
        }
        try {
            put({.name = name,
                 .properties = properties,
                 .serial = existing != nullptr ? existing->record.serial : 0,
                 .configured = properties},
                true);
        } catch (const std::runtime_error& error) {
            display::report(config_, io::Priority::warning,
                            fmt::format("can't make layer {}: {}", name, error.what()));
        }
    }
}

void LayerStack::save(const LayerRecord* added) const {
    std::vector<LayerRecord> records;
    for (const auto& layer : upper_layers()) {
        records.push_back(layer->record);
    }
    if (added != nullptr) {
        records.push_back(*added);
    }
    if (records.empty()) {
        dependencies_.directory.remove_private(config_.name + ".layers");
    } else {
        dependencies_.directory.write_private(
            config_.name + ".layers", io::as_bytes(to_text(records, config_.traits.characters.has_value())));
    }
}

void LayerStack::arrange() {
    std::ranges::sort(layers_, {}, [](const auto& layer) {
        return std::pair{layer->record.properties.z, layer->record.serial};
    });
    placed_.clear();
    visible_layers_.clear();
    for (const auto& layer : layers_) {
        const config::LayerProperties& properties = layer->record.properties;
        layer->in_picture = layer->record.name.empty() || (properties.visible && layer->canvas->drawn());
        if (properties.visible && !layer->record.name.empty()) {
            visible_layers_.insert(visible_layers_.begin(), layer->record.name);
        }
        if (layer->in_picture) {
            placed_.push_back(
                {.frame = &layer->composed, .area = layer->area(), .opaque = properties.opaque});
        }
    }
}

}  // namespace lcdfb::daemon
