#include "chip/page/planner.hpp"

#include <algorithm>

#include "pixel/pages.hpp"

namespace lcdfb::chip::page {

// Follows the chip's address through the runs, and adds up what they cost.
class Planner::PlanBuilder {
public:
    PlanBuilder(const Planner& planner, PageAddress address, int leading_commands, TransferPlan& plan)
        : planner_{planner}, address_{address}, commands_{leading_commands}, plan_{plan} {
        plan_.runs.clear();
        plan_.time = {};
        plan_.bytes = 0;
    }

    /// Goes round the pages from `changes[first]`, whose columns from `split` on come before its others.
    void cover(std::span<const PageChange> changes, std::size_t first, int split) {
        for (std::size_t step = 0; step < changes.size(); ++step) {
            const PageChange& change = changes[(first + step) % changes.size()];
            const int from = step == 0 ? split : 0;
            cover(change, from, static_cast<int>(change.after.size()));
            cover(change, 0, from);
        }
        send_commands();
    }

private:
    void cover(const PageChange& change, int from, int to) {
        if (from >= to) {
            return;
        }
        const pixel::Difference difference =
            pixel::compare(change.before.subspan(from, to - from), change.after.subspan(from, to - from));
        if (difference.count == 0) {
            return;
        }
        const std::uint8_t* before = change.before.data();
        const std::uint8_t* after = change.after.data();
        const int final = from + static_cast<int>(difference.last);
        for (int first = from + static_cast<int>(difference.first); first <= final;) {
            int last = first;
            // The farthest change within reach of the last one joins the run.
            for (int probe = reach(last, final); probe > last;) {
                if (before[probe] == after[probe]) {
                    --probe;
                } else {
                    last = probe;
                    probe = reach(last, final);
                }
            }
            send_run(change.page, first, last);
            first = reach(last, final) + 1;
            while (first <= final && before[first] == after[first]) {
                ++first;
            }
        }
    }

    int reach(int column, int limit) const { return std::min(column + planner_.longest_gap_ + 1, limit); }

    void send_run(int page, int first, int last) {
        const int lead = first - address_.column;
        if (address_.column != PageAddress::unknown && lead >= 0 && lead <= planner_.column_bytes_) {
            first = address_.column;
        } else {
            commands_ += planner_.column_bytes_;
        }
        commands_ += page == address_.page ? 0 : 1;
        send_commands();
        plan_.runs.push_back({.page = page, .column = first, .count = last + 1 - first});
        transfer(plan_.runs.back().count);
        address_ = {.page = page, .column = last + 1};
    }

    void send_commands() {
        if (commands_ > 0) {
            plan_.time += 2 * planner_.costs_.a0_change;
            transfer(commands_);
            commands_ = 0;
        }
    }

    void transfer(int bytes) {
        plan_.time += planner_.costs_.call + bytes * planner_.costs_.byte;
        plan_.bytes += bytes;
    }

    const Planner& planner_;
    PageAddress address_;
    int commands_;
    TransferPlan& plan_;
};

Planner::Planner(const BusCosts& costs, int column_bytes) : costs_{costs}, column_bytes_{column_bytes} {
    // Skipping takes a column address in a transfer of its own, and another transfer of data.
    const io::Duration skip = 2 * (costs.call + costs.a0_change) + column_bytes * costs.byte;
    longest_gap_ = static_cast<int>((skip - io::Duration{1}) / costs.byte);
}

void Planner::plan(std::span<const PageChange> changes, PageAddress address, int leading_commands,
                   TransferPlan& plan) const {
    const auto selected = std::ranges::lower_bound(changes, address.page, {}, &PageChange::page);
    const auto build = [&](int split) {
        PlanBuilder{*this, address, leading_commands, plan}.cover(changes, selected - changes.begin(), split);
        return plan.time;
    };
    const io::Duration from_the_left = build(0);

    // Where the chip's address is amid the changes, going on from there may save the first address.
    const bool amid = selected != changes.end() && !plan.runs.empty() &&
                      address.column > plan.runs.front().column &&
                      address.column < static_cast<int>(selected->after.size());
    if (amid) {
        const std::size_t near =
            std::min<std::size_t>(column_bytes_ + 1, selected->after.size() - address.column);
        if (!std::ranges::equal(selected->before.subspan(address.column, near),
                                selected->after.subspan(address.column, near)) &&
            build(address.column) >= from_the_left) {
            build(0);
        }
    }
}

}  // namespace lcdfb::chip::page
