#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "io/clock.hpp"

namespace lcdfb::chip::page {

/// What the parts of a transfer take on a bus.
struct BusCosts {
    io::Duration byte{};
    io::Duration a0_change{};
    /// What each transfer takes on top of its bytes.
    io::Duration call{};
};

/// A chip's page and column registers.
struct PageAddress {
    static constexpr int unknown = -1;

    int page = unknown;
    int column = unknown;
};

/// A page as the chip holds it, and as it should be.
struct PageChange {
    int page = 0;
    std::span<const std::uint8_t> before;
    std::span<const std::uint8_t> after;
};

/// One transfer of data. A transfer of commands comes first where the chip's address is another.
struct ColumnRun {
    int page = 0;
    int column = 0;
    int count = 0;

    bool operator==(const ColumnRun&) const = default;
};

struct TransferPlan {
    std::vector<ColumnRun> runs;
    io::Duration time{};
    /// Commands included.
    int bytes = 0;
};

/// Finds the quickest transfers that bring one chip's RAM up to date.
///
/// It goes through the pages in turn from the one that the chip has selected, and sends unchanged bytes
/// wherever that is quicker than a new address. Before a run's first change it sends no more of them than the
/// address has, so that the smallest changes also take the fewest bytes.
class Planner {
public:
    /// `column_bytes` is the length of a column address; a page address is one byte.
    Planner(const BusCosts& costs, int column_bytes);

    /// `changes` are in rising order of pages. `leading_commands` more bytes go with the first transfer of
    /// commands. Nothing is allocated where `plan.runs` has room.
    void plan(std::span<const PageChange> changes, PageAddress address, int leading_commands,
              TransferPlan& plan) const;

private:
    class PlanBuilder;

    BusCosts costs_;
    int column_bytes_;
    /// The most unchanged bytes that are quicker to send than to skip.
    int longest_gap_;
};

}  // namespace lcdfb::chip::page
