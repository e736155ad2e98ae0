#include "draw/plugins/images/jpeg_scans.hpp"

#include <algorithm>
#include <bitset>

#include "draw/formats/decoding.hpp"

namespace lcdfb::draw {
namespace {

constexpr std::uint8_t first_restart = 0xD0;
constexpr std::uint8_t start_of_image = 0xD8;
constexpr std::uint8_t end_of_image = 0xD9;
constexpr std::uint8_t start_of_scan = 0xDA;

/// Finds a marker that starts a segment or ends the image. Gives the file's size if there is none.
std::size_t find_marker(ByteSpan file, std::size_t at) {
    for (; (at = as_characters(file).find('\xFF', at)) < file.size() - 1; ++at) {
        const std::uint8_t code = file[at + 1];
        if (code > 1 && code != 0xFF && (code < first_restart || code > start_of_image)) {
            return at;
        }
    }
    return file.size();
}

JpegScan scan_from(ByteSpan header, ByteSpan bytes) {
    JpegScan scan{bytes};
    if (!header.empty() && header.size() == 4U + 2 * header[0]) {
        for (int index = 0; index < header[0]; ++index) {
            scan.component_ids.push_back(header[1 + 2 * index]);
        }
        const ByteSpan selection = header.last(3);
        scan.first_coefficient = selection[0];
        scan.last_coefficient = selection[1];
        scan.has_lowest_bit = (selection[2] & 0x0F) == 0;
    }
    return scan;
}

}  // namespace

bool JpegScan::has_component(int id) const {
    return std::find(component_ids.begin(), component_ids.end(), id) != component_ids.end();
}

JpegScans::JpegScans(ByteSpan file) {
    for (std::size_t at = find_marker(file, 0); at < file.size();) {
        has_end_marker = file[at + 1] == end_of_image;
        if (has_end_marker || at + 4 > file.size()) {
            return;
        }
        const std::size_t length = std::max(file[at + 2] << 8 | file[at + 3], 2);
        const std::size_t next = find_marker(file, at + 2 + length);
        if (file[at + 1] == start_of_scan && at + 2 + length <= file.size()) {
            scans.push_back(scan_from(file.subspan(at + 4, length - 2), file.subspan(at, next - at)));
        }
        if (scans.size() > most_jpeg_scans) {
            throw_damaged("JPEG", "it has too many scans");
        }
        at = next;
    }
}

bool JpegScans::cover(int component_id, bool progressive) const {
    std::bitset<64> finished;
    for (const JpegScan& scan : scans) {
        for (int index = 0; index < 64 && scan.has_component(component_id); ++index) {
            if (!progressive ||
                (scan.has_lowest_bit && index >= scan.first_coefficient && index <= scan.last_coefficient)) {
                finished.set(index);
            }
        }
    }
    return finished.all();
}

}  // namespace lcdfb::draw
