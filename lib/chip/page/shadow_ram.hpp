#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "chip/page/planner.hpp"
#include "chip/page/row_map.hpp"
#include "chip/page/scroll_finder.hpp"

namespace lcdfb::chip::page {

/// What a display's chips hold, and the quickest way from there to a new picture. It touches no wires, and
/// allocates nothing once it is built. After each call, it takes the chips to hold the new state.
class ShadowRam {
public:
    struct RamUpdate {
        /// Whether start_line() has changed.
        bool scrolled = false;
        /// For each chip; the runs' bytes are in page(). They last until the next call.
        std::span<const TransferPlan> plans;
    };

    /// `spec` outlives this object.
    ShadowRam(const PageSpec& spec, const BusCosts& costs);

    /// Starts anew with a picture of the glass's size. The caller sends every page.
    void reset(const pixel::Bitmap& picture);
    /// `addresses` has each chip's registers.
    RamUpdate show(const pixel::Bitmap& picture, std::span<const PageAddress> addresses);
    /// Inverts the RAM, for a chip that can't invert by itself.
    RamUpdate invert(bool inverted, std::span<const PageAddress> addresses);

    int start_line() const { return start_; }
    /// All the RAM columns of a page.
    std::span<const std::uint8_t> page(std::size_t chip, int number) const {
        return std::span{ram_}.subspan(offset(chip, number), columns_);
    }

private:
    /// Which columns of the picture a chip shows.
    struct PictureSlice {
        int first_x;
        int width;
        int first_column;
        bool backwards;
    };

    /// The picture at one start line.
    struct Candidate {
        int start = 0;
        /// The pages that differ from the RAM; only these are valid in `ram`.
        std::vector<int> pages;
        std::vector<std::uint8_t> ram;
        std::vector<TransferPlan> plans;
        io::Duration time{};
        int bytes = 0;
    };

    std::size_t offset(std::size_t chip, int number) const { return (chip * pages_ + number) * columns_; }
    void compose(int start, bool every_page, Candidate& candidate);
    bool gather_rows(int number, int start, pixel::PageRows& rows) const;
    void distribute(const pixel::PageRows& rows, int number, Candidate& candidate);
    void estimate_cost(std::span<const PageAddress> addresses, Candidate& candidate);
    void try_start(int start, std::span<const PageAddress> addresses);
    void look_for_scrolling(std::span<const PageAddress> addresses);
    RamUpdate commit();

    const PageSpec& spec_;
    int columns_;
    int pages_;
    int ram_lines_;
    Planner planner_;
    RowMap rows_;
    ScrollFinder finder_;
    std::vector<PictureSlice> slices_;
    /// The start line while nothing has scrolled.
    int home_;
    int start_;
    bool inverted_ = false;

    /// The RAM twice: as rows of the glass's width, not inverted, and as the chips' bytes.
    pixel::Bitmap lines_;
    std::vector<std::uint8_t> ram_;

    Candidate best_;
    Candidate trial_;
    std::vector<std::uint8_t> whole_page_;
    std::vector<PageChange> changes_;
};

}  // namespace lcdfb::chip::page
