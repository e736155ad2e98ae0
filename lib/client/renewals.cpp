#include "client/renewals.hpp"

#include <fcntl.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "client/address.hpp"
#include "client/error.hpp"
#include "client/framebuffer.hpp"
#include "client/retry.hpp"

namespace lcdfb::client {
namespace {

using JsonValue = nlohmann::json;
using Seconds = std::chrono::duration<double>;

constexpr std::size_t most_text_bytes = 16 * 1024;

io::Descriptor open_contents(const JsonValue& info) {
    const std::string path = info.value("path", info.value("text_path", ""));
    return io::Descriptor{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY)};
}

// A blank layer is left new, since it may never have been drawn on.
void restore_contents(const io::Descriptor& old_file, const JsonValue& info, const Renewals::Call& call) {
    const bool graphic = info.contains("path");
    std::vector<std::uint8_t> bytes(graphic ? info.value("stride", 0UL) * info.value("height", 0UL)
                                            : most_text_bytes);
    bytes.resize(std::max<ssize_t>(::pread(old_file.get(), bytes.data(), bytes.size(), 0), 0));
    const std::uint8_t blank = !graphic ? '\n' : info["format"] == "mono" ? 0x00 : 0xFF;
    if (std::ranges::count(bytes, blank) == std::ssize(bytes)) {
        return;
    }
    if (!graphic) {
        call("text", {{"display", info["name"]}, {"text", std::string{bytes.begin(), bytes.end()}}});
        return;
    }
    try {
        write_framebuffer(info.value("path", ""), bytes, 0);
    } catch (const Error&) {
        return;  // The program's own next frame will meet the same cause.
    }
    call("present", {{"display", info["name"]}});
}

}  // namespace

void Renewals::note(std::string_view method, const JsonValue& params, const JsonValue& result) {
    if (method == "subscribe") {
        subscriptions_.insert(display_of(params.value("display", "")));
    } else if (method == "listen") {
        listening_[result.value("display", "")] = params.is_object() ? params.dump() : "{}";
    } else if (method == "layer") {
        note_layer(params, result);
    } else if (method == "remove_layer") {
        const std::string address = display_of(params.value("display", "")) + '.' + params.value("name", "");
        std::erase_if(layers_, [&](const OwnedLayer& layer) { return layer.address == address; });
    } else if (method == "set" || method == "adjust") {
        note_settings(params, params.contains("borrow") && params["borrow"] == true);
    }
}

void Renewals::note_layer(const JsonValue& params, const JsonValue& info) {
    JsonValue properties = info.at("layer");
    const std::string address = info.value("name", "");
    const auto known = std::ranges::find(layers_, address, &OwnedLayer::address);
    if (!properties.value("owned", false)) {
        std::erase_if(layers_, [&](const OwnedLayer& layer) { return layer.address == address; });
        return;
    }
    if (known == layers_.end() && !params.contains("owned")) {
        return;  // Another connection owns it.
    }
    const JsonValue& seconds = properties["seconds"];
    (known != layers_.end() ? *known : layers_.emplace_back()) =
        OwnedLayer{.address = address,
                   .properties = properties.dump(),
                   .ends_at = seconds.is_null()
                                  ? Deadline::max()
                                  : Deadline::clock::now() +
                                        std::chrono::ceil<Deadline::duration>(Seconds{seconds.get<double>()}),
                   .contents = open_contents(info)};
}

void Renewals::note_settings(const JsonValue& params, bool borrowed) {
    if (!params.is_object()) {
        return;
    }
    const std::string address = params.value("display", "");
    for (const auto& item : params.items()) {
        std::erase_if(borrows_, [&](const BorrowedSetting& old) {
            return old.name == item.key() && display_of(old.address) == display_of(address);
        });
        if (borrowed && !item.value().is_null() && item.key() != "display" && item.key() != "borrow") {
            borrows_.push_back({address, item.key(), item.value().dump()});
        }
    }
}

void Renewals::renew(const Call& call) {
    const Deadline now = Deadline::clock::now();
    std::erase_if(layers_, [&](const OwnedLayer& layer) { return layer.ends_at <= now; });
    for (OwnedLayer& layer : layers_) {
        JsonValue params = JsonValue::parse(layer.properties);
        params["display"] = display_of(layer.address);
        if (layer.ends_at != Deadline::max()) {
            params["seconds"] = Seconds{layer.ends_at - now}.count();
        }
        if (const std::optional<JsonValue> info = call("layer", params)) {
            restore_contents(layer.contents, *info, call);
            layer.contents = open_contents(*info);
        }
    }
    for (const BorrowedSetting& setting : borrows_) {
        JsonValue params{{"borrow", true}, {setting.name, JsonValue::parse(setting.value)}};
        if (!setting.address.empty()) {
            params["display"] = setting.address;
        }
        call("set", params);
    }
    for (const std::string& display : subscriptions_) {
        call("subscribe", {{"display", display}});
    }
    // Another program may own the layer, and be about to renew it.
    const Deadline give_up_at = Deadline::clock::now() + renewal_wait;
    for (const auto& [address, params] : listening_) {
        while (!call("listen", JsonValue::parse(params)) && !layer_of(address).empty() &&
               Deadline::clock::now() < give_up_at) {
            sleeping_clock().wait(usual_retry_pause);
        }
    }
}

}  // namespace lcdfb::client
