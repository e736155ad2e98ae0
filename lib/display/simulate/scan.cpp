#include "display/simulate/scan.hpp"

#include <algorithm>

namespace lcdfb::display {

sim::ScanModule describe_module(const chip::ScanSpec& spec, const io::Wiring& wiring) {
    const chip::Glass& glass = spec.glass;
    sim::ScanModule module{.chip = std::string{spec.type->name},
                           .wiring = wiring,
                           .width = glass.width,
                           .height = glass.height,
                           .segment_offset = glass.segment_offset,
                           .common_offset = glass.common_offset,
                           .mirror_x = glass.mirror_x,
                           .mirror_y = glass.mirror_y,
                           .lines = spec.lines,
                           .dual = spec.common_mode == chip::CommonMode::dual,
                           .lower_segment_distance = spec.lower_segment_offset - glass.segment_offset,
                           .five_volts = spec.five_volts,
                           .vlcd_settle = spec.vlcd_settle,
                           .exposure_frames = 2 * (spec.gray_levels - 1)};
    // FR stands still for a whole frame, however slow the user has made that.
    module.longest_stop =
        std::max<io::Duration>(module.longest_stop, std::chrono::milliseconds{2000 / spec.min_frame_hz});
    return module;
}

std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::ScanSpec& spec,
                                         const io::Wiring& wiring) {
    return std::make_unique<sim::ScanModel>(board, describe_module(spec, wiring));
}

}  // namespace lcdfb::display
