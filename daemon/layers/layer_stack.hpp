#pragma once

#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "display/display.hpp"
#include "layers/composer.hpp"
#include "layers/layer.hpp"
#include "owners.hpp"

namespace lcdfb::daemon {

class NoSuchLayer : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The parameters of the method `layer`.
struct LayerRequest {
    std::string name;
    config::LayerChanges changes;
    /// How long from now the layer is to last; io::Duration::max() for ever.
    std::optional<io::Duration> lifetime;
    std::optional<bool> owned;
};

/// A display's layers, and the picture that they add up to. One thread uses it.
class LayerStack {
public:
    /// All of it outlives the stack.
    struct Dependencies {
        const config::DisplayConfig& config;
        ShmDirectory& directory;
        Inotify& inotify;
        io::Clock& clock;
        const Owners& owners;
    };

    /// Takes up the layers of an earlier run, and makes those of the configuration.
    explicit LayerStack(const Dependencies& dependencies);

    /// Takes in what clients have written, moves marquees on while the glass is `lit`, and removes the layers
    /// whose time is up. Returns what that has done to the picture.
    Canvas::Change poll(bool lit);
    /// When to poll again, if inotify has no event before.
    io::Time due() const;
    /// As the glass is mounted.
    const chip::Frame& picture() const { return composer_.picture(); }
    /// Such a frame with this text alone.
    chip::Frame render(const std::string& text) const;

    /// An empty name is the bottom layer. Throws NoSuchLayer.
    Layer& find(const std::string& name) const;
    /// Lowest first, without the bottom one.
    std::span<const std::unique_ptr<Layer>> upper_layers() const { return std::span{layers_}.subspan(1); }
    /// The names of those that are visible, the topmost first.
    const std::vector<std::string>& visible_layers() const { return visible_layers_; }
    /// Whether nothing can be seen of this part of a visible layer, given from its own corner.
    bool hides(const Layer& layer, Area part) const;
    display::CursorPlace place_cursor(const std::string& name, int row, int column) const;
    io::Time now() const { return dependencies_.clock.now(); }

    // Each of these brings the picture up to date.

    /// For after a layer's canvas has been drawn on. Returns whether the picture has changed.
    bool take_frame(Layer& layer);
    /// Makes a layer or changes it. Throws config::LayerError or std::runtime_error, and then changes
    /// nothing.
    Layer& apply(const LayerRequest& request, display::OwnerId caller);
    void remove(const std::string& name);
    void remove_ownerless();
    /// Makes, changes and removes the layers whose tables in the configuration have.
    void configure(const std::vector<config::ConfiguredLayer>& configured);

private:
    Layer* look_up(const std::string& name) const;
    void restore();
    /// With `keeps_files`, a new layer takes over those that are there.
    Layer& put(LayerRecord record, bool keeps_files);
    std::unique_ptr<Layer> open(LayerRecord record) const;
    template <typename Condition>
    bool remove_if(Condition condition);
    void save(const LayerRecord* added = nullptr) const;
    /// Sorts the layers, and lists those that are in the picture.
    void arrange();
    std::span<const PlacedFrame> above(const Layer& layer) const;

    Dependencies dependencies_;
    const config::DisplayConfig& config_;
    Composer composer_;
    /// Lowest first.
    std::vector<std::unique_ptr<Layer>> layers_;
    std::vector<PlacedFrame> placed_;
    std::vector<std::string> visible_layers_;
    std::uint64_t last_serial_ = 0;
};

}  // namespace lcdfb::daemon
