#include <algorithm>

#include "child_process.hpp"
#include "client/address.hpp"
#include "client/program/own_layers.hpp"
#include "commands/commands.hpp"
#include "draw/widgets/message_box.hpp"
#include "io/log.hpp"
#include "pixel/text.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr std::size_t longest_message = 4096;

/// For work on a layer that another program may have removed, which does no harm.
template <typename Work>
void unless_gone(Work work) {
    try {
        work();
    } catch (const client::Error& error) {
        if (error.kind() != client::ErrorKind::no_display) {
            throw;
        }
    }
}

int run_on_layer(client::Display& display, const std::string& name, const LayerOptions& options) {
    client::LayerProperties properties = options.properties;
    properties.owned = true;
    client::Connection& connection = display.connection();
    const std::string address = display.layer(name, properties).name();
    ChildProcess child{*options.command, {{"LCDFB_DISPLAY", address}, {"LCDFB_SOCKET", connection.path()}}};
    connection.set_restart_wait({});
    std::optional<int> status;
    while (!(status = child.poll())) {
        client::wait_until_readable({child.descriptor(), connection.descriptor()}, client::Deadline::max());
        // This makes the layer again after a restart of the daemon.
        connection.next_event({});
    }
    try {
        display.remove_layer(name);
    } catch (const client::Error&) {
        return *status;  // It goes with the connection at the latest.
    }
    return *status;
}

/// Removes the messages that lie below the layer `newest`. An empty name is above them all.
void remove_older_messages(client::Display& display, const std::string& newest) {
    const std::vector<client::Info> layers = display.layers();
    auto end = std::ranges::find(layers, newest, &client::Info::name);
    // One that is gone has been replaced by a newer one, which must stay.
    for (auto layer = layers.begin(); layer != end && (end != layers.end() || newest.empty()); ++layer) {
        if (const std::string name = client::layer_of(layer->name);
            client::is_own_layer_name(name, "message")) {
            unless_gone([&] { display.remove_layer(name); });
        }
    }
}

// It is owned until it has been drawn on, so that its time counts from then.
client::Display make_message_layer(client::Display& display, client::LayerProperties place) {
    place.z = client::top_z;
    place.owned = true;
    // On a display with its most layers, an earlier message has to go first. Other messages may take its
    // place.
    for (int attempts_left = 100;; --attempts_left) {
        try {
            return display.layer(client::own_layer_name("message"), place);
        } catch (const client::Error& error) {
            if (error.kind() != client::ErrorKind::invalid || attempts_left == 0) {
                throw;
            }
            remove_older_messages(display, "");
        }
    }
}

struct Message {
    /// By default, the whole glass.
    client::LayerProperties place;
    std::function<long long(client::Display& layer)> draw;
    bool is_cut = false;
};

Message message_in_pixels(const draw::TextLines& text, const client::Info& glass) {
    const draw::MessageBox box = draw::draw_message_box(text, size_of(glass));
    const draw::Image& image = box.image;
    return {.place = {.x = (glass.width - image.width) / 2,
                      .y = (glass.height - image.height) / 2,
                      .width = image.width,
                      .height = image.height,
                      .format = "mono"},
            .draw = [image](client::Display& layer) { return show_image(layer, layer.info(), image); },
            .is_cut = box.is_cut};
}

Message message_in_cells(const draw::TextLines& text, const client::Info& glass) {
    const draw::TextLines lines = draw::wrapped(text, draw::cell_metrics(), glass.columns, draw::Wrap::words);
    std::string joined;
    for (const std::u32string& line : lines) {
        joined += pixel::to_utf8(line) + '\n';
    }
    return {.draw = [joined](client::Display& layer) { return layer.text(joined); },
            .is_cut = std::ssize(lines) > glass.rows};
}

}  // namespace

int run_layer(CommandContext& context, const LayerOptions& options) {
    if (options.remove && (options.command || options.properties != client::LayerProperties{})) {
        throw UsageError{"--remove takes only the layer's name"};
    }
    if (options.command && options.command->empty()) {
        throw UsageError{"no command follows --; give one, or leave -- out for a layer that stays"};
    }
    client::Display& display = context.whole_display();
    // "lcdctl layers" prints a name with its display's.
    const bool is_address = options.name.starts_with(display.name() + '.');
    const std::string name = is_address ? client::layer_of(options.name) : options.name;
    if (options.command) {
        return run_on_layer(display, name, options);
    }
    if (options.remove) {
        context.report_frame(display.remove_layer(name));
        return 0;
    }
    client::Display layer = display.layer(name, options.properties);
    if (context.json()) {
        print_result(layer, "info");
    }
    return 0;
}

void run_notify(CommandContext& context, const std::string& text, double seconds) {
    if (text.size() > longest_message) {
        throw UsageError{"a message has at most 4096 bytes; shorten it"};
    }
    client::Display& display = context.whole_display();
    const client::Info glass = display.info();
    const Message message =
        (glass.graphic() ? message_in_pixels : message_in_cells)(pixel::decode_lines(text), glass);
    client::Display layer = make_message_layer(display, message.place);
    long long frame = 0;
    unless_gone([&] {
        frame = message.draw(layer);
        remove_older_messages(display, layer.name());
        display.wake();
        layer.change_layer({.owned = false, .seconds = seconds});
    });
    if (message.is_cut) {
        io::log(io::Priority::warning, "only the start of the message fits on the display");
    }
    context.report_frame(frame);
}

}  // namespace lcdfb::lcdctl
