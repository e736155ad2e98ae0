#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "client/wait.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::client {

/// What the daemon forgets when a connection ends: its owned layers, its borrows and its subscriptions.
class Renewals {
public:
    /// Returns the result, or nothing where the request was refused or the daemon has gone again.
    using Call = std::function<std::optional<nlohmann::json>(std::string_view, const nlohmann::json&)>;

    /// For each call that has succeeded.
    void note(std::string_view method, const nlohmann::json& params, const nlohmann::json& result);
    /// Asks for all of it again, and gives the layers their contents back. A refusal is passed over: the
    /// display has changed, and the next call on it will say so.
    void renew(const Call& call);

    bool empty() const { return layers_.empty() && borrows_.empty() && subscriptions_.empty(); }

private:
    struct OwnedLayer {
        std::string address;
        /// As JSON.
        std::string properties;
        Deadline ends_at;
        /// Its framebuffer, or else its text. It can still be read after the daemon has deleted it.
        io::Descriptor contents;
    };
    struct BorrowedSetting {
        std::string address;
        std::string name;
        /// As JSON.
        std::string value;
    };

    void note_layer(const nlohmann::json& params, const nlohmann::json& info);
    void note_settings(const nlohmann::json& params, bool borrowed);

    /// The oldest first, which keeps their order on the glass.
    std::vector<OwnedLayer> layers_;
    std::vector<BorrowedSetting> borrows_;
    std::set<std::string> subscriptions_;
};

}  // namespace lcdfb::client
