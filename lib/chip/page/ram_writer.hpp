#pragma once

#include <algorithm>
#include <vector>

#include "chip/page/link.hpp"
#include "chip/page/shadow_ram.hpp"

namespace lcdfb::chip::page {

/// Keeps the chips' RAM at the picture, and follows their address registers so as to send no needless one.
class RamWriter {
public:
    /// `spec` and `link` outlive it.
    RamWriter(const PageSpec& spec, PageLink& link, const BusCosts& costs);

    /// Sends nothing: write_all() follows, once the chips are ready for it.
    void start_with(const pixel::Bitmap& picture, bool inverted);
    void write_all(std::size_t chip);
    void show(const pixel::Bitmap& picture);
    /// For a chip that can't invert by itself.
    void invert(bool inverted);
    /// Writes a page, or with `compare` only if it reads back wrong. Returns whether it read back wrong.
    bool refresh_page(std::size_t chip, int page, bool compare);
    /// For after commands that a chip may have taken for an address.
    void forget_address(std::size_t chip) { addresses_[chip] = {}; }
    void forget_addresses() { std::ranges::fill(addresses_, PageAddress{}); }

    int start_line() const { return shadow_.start_line(); }

private:
    bool holds_page(std::size_t chip, int page);
    void send(const ShadowRam::RamUpdate& update);
    void send(std::size_t chip, Commands commands, const ColumnRun& run);

    const PageSpec& spec_;
    const PageFacts& facts_;
    PageLink& link_;
    ShadowRam shadow_;
    std::vector<PageAddress> addresses_;
    std::vector<std::uint8_t> read_back_;
};

}  // namespace lcdfb::chip::page
