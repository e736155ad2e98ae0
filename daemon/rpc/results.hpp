#pragma once

#include <string>
#include <vector>

#include "display/snapshot.hpp"
#include "display/status.hpp"
#include "files/shm_directory.hpp"
#include "input/button_event.hpp"
#include "layers/layer.hpp"

// What the methods and notifications give, as JSON; docs/socket.md describes each.
namespace lcdfb::daemon {

std::string info_result(const config::DisplayConfig& config, const display::Status& status,
                        const ShmDirectory& directory);
std::string layer_info_result(const Layer& layer, io::Time now, const display::Status& status,
                              const ShmDirectory& directory);
std::string settings_result(const config::DisplayConfig& config, const display::Status& status);
std::string stats_result(const config::DisplayConfig& config, const display::Status& status);
/// With `covered`, nothing can be seen of what was drawn.
std::string frame_result(const display::Status& status, bool covered);
std::string snapshot_result(const display::Snapshot& snapshot);
std::string self_test_result(const std::vector<std::string>& faults);
std::string subscribe_result(const std::string& address);
std::string press_result(bool delivered);

/// Whole messages, without their line break.
std::string frame_notification(const config::DisplayConfig& config, const display::Status& status);
std::string settings_notification(const config::DisplayConfig& config, const display::Status& status);
std::string button_notification(const std::string& address, const input::ButtonEvent& event);

}  // namespace lcdfb::daemon
