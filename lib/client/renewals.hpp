#pragma once

#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "client/wait.hpp"
#include "io/descriptor.hpp"

namespace lcdfb::client {

/// How long other programs may take to renew their layers after a restart.
inline constexpr std::chrono::seconds renewal_wait{1};

/// What the daemon forgets when a connection ends: its owned layers, borrows, subscriptions and listening.
class Renewals {
public:
    /// Returns the result, or nothing where the request was refused or the daemon has gone again.
    using Call = std::function<std::optional<nlohmann::json>(std::string_view, const nlohmann::json&)>;

    /// For each call that has succeeded.
    void note(std::string_view method, const nlohmann::json& params, const nlohmann::json& result);
    /// Asks for all of it again, and gives the layers their contents back. A refusal is passed over: the
    /// display has changed, and the next call on it will say so.
    void renew(const Call& call);

    bool empty() const {
        return layers_.empty() && borrows_.empty() && subscriptions_.empty() && listening_.empty();
    }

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
    /// The parameters of `listen` as JSON, by address.
    std::map<std::string, std::string> listening_;
};

}  // namespace lcdfb::client
