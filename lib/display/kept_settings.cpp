#include "display/kept_settings.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <cerrno>
#include <nlohmann/json.hpp>

#include "display/report.hpp"
#include "io/error.hpp"
#include "io/files.hpp"

namespace lcdfb::display {
namespace {

using namespace std::chrono_literals;
using nlohmann::json;

constexpr int format_version = 1;
constexpr std::size_t max_file_bytes = 4096;
// A first change is on disk soon; a program that never stops changing costs one write a period.
constexpr io::Duration write_delay = 500ms;
constexpr io::Duration write_period = 5min;
constexpr int writes_in_a_burst = 6;
constexpr io::Duration write_poll_period = 100ms;

std::string kept_name(const config::DisplayConfig& config) {
    return std::string{chip::chip_type(config.chip).name_in_kept_settings()};
}

json or_null(std::optional<int> value) {
    return value ? json(*value) : json();
}

}  // namespace

KeptSettings::KeptSettings(const config::DisplayConfig& config, const std::string& state_dir,
                           io::Clock& clock)
    : config_{config}, path_{state_dir + '/' + config.name + ".json"}, clock_{clock} {}

chip::Settings KeptSettings::load() {
    const io::Descriptor file{::open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
    if (const auto text = file ? io::read_up_to(file, max_file_bytes) : std::nullopt) {
        read(*text);
    } else if (errno != ENOENT) {
        report(config_, io::Priority::warning,
               fmt::format("can't read {}: {}; starting with the configuration's settings", path_,
                           io::error_text(errno)));
    }
    chip::Settings settings = config_.first_settings();
    for (const auto& [setting, value] : values_) {
        setting->set(settings, value);
    }
    return settings;
}

void KeptSettings::read(const std::string& text) {
    try {
        const json file = json::parse(text);
        if (file.at("version").get<int>() > format_version) {
            newer_format_ = true;
            report(config_, io::Priority::warning,
                   fmt::format("{} is from a newer lcdfb and is left alone; delete it to keep settings again",
                               path_));
            return;
        }
        for (const auto& item : file.at("settings").items()) {
            const Setting* setting = find_setting(item.key());
            const int value = item.value().at("value").get<int>();
            if (setting != nullptr && setting->kept && file.at("chip") == kept_name(config_) && value >= 0 &&
                value <= setting->max(config_).value_or(-1) &&
                item.value().at("configured") == or_null(setting->configured(config_))) {
                values_[setting] = value;
            }
        }
        stored_ = text;
        // What was dropped must not come back when the configuration does.
        if (values_.size() != file.at("settings").size()) {
            write_at_ = clock_.now();
        }
    } catch (const json::exception&) {
        values_.clear();
        report(
            config_, io::Priority::warning,
            fmt::format(
                "{} is damaged; starting with the configuration's settings, and the next change replaces it",
                path_));
    }
}

void KeptSettings::keep(const Setting& setting, int value) {
    if (setting.kept && !newer_format_) {
        values_[&setting] = value;
        schedule_write();
    }
}

void KeptSettings::schedule_write() {
    write_at_ =
        std::min(write_at_, std::max(clock_.now() + write_delay,
                                     write_budget_spent_until_ - (writes_in_a_burst - 1) * write_period));
}

io::Time KeptSettings::save_if_due() {
    if (write_.valid() && write_.wait_for(0s) == std::future_status::ready) {
        finish_write();
    }
    if (!write_.valid() && write_at_ != never && clock_.now() >= write_at_) {
        start_write();
    }
    return write_.valid() ? clock_.now() + write_poll_period : write_at_;
}

void KeptSettings::save_now() {
    finish_write();
    if (write_at_ != never) {
        start_write();
        finish_write();
    }
}

void KeptSettings::start_write() {
    write_at_ = never;
    std::string text = serialised();
    if (text == stored_) {
        return;
    }
    write_budget_spent_until_ = std::max(write_budget_spent_until_, clock_.now()) + write_period;
    stored_ = text;
    write_ = std::async(std::launch::async, [path = path_, text = std::move(text)] {
        return io::replace_file(path, text) ? 0 : errno;
    });
}

void KeptSettings::finish_write() {
    if (!write_.valid()) {
        return;
    }
    const int error = write_.get();
    if (error == 0) {
        warned_ = false;
        return;
    }
    stored_.clear();
    if (!std::exchange(warned_, true)) {
        report(config_, io::Priority::warning,
               fmt::format("can't write {}: {}; settings won't outlast a restart until state_dir is writable",
                           path_, io::error_text(error)));
    }
    write_at_ = clock_.now() + write_period;
}

std::string KeptSettings::serialised() const {
    json settings = json::object();
    for (const auto& [setting, value] : values_) {
        settings[setting->name] = {{"value", value}, {"configured", or_null(setting->configured(config_))}};
    }
    return json{{"version", format_version}, {"chip", kept_name(config_)}, {"settings", settings}}.dump(2) +
           '\n';
}

}  // namespace lcdfb::display
