#include <gmock/gmock.h>

#include <map>
#include <random>

#include "chip/page/planner.hpp"

namespace lcdfb::chip::page::planner_test {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

constexpr BusCosts spi{.byte = 2us, .a0_change = 2us, .call = 30us};
constexpr BusCosts parallel{.byte = 4us, .a0_change = 2us};

// A small RAM, in which the bytes of `dirty` change; bit n is column n % columns of page n / columns.
struct PlanningProblem {
    int pages = 1;
    int columns = 0;
    std::uint64_t dirty = 0;
    PageAddress address;
    int leading = 0;
    BusCosts costs;
    int column_bytes = 2;

    std::uint64_t cells(int page, int column, int count) const {
        return ((std::uint64_t{1} << count) - 1) << (page * columns + column);
    }

    TransferPlan plan() const {
        const std::vector<std::uint8_t> before(columns);
        std::vector<std::uint8_t> after(pages * columns);
        for (std::size_t cell = 0; cell < after.size(); ++cell) {
            after[cell] = dirty >> cell & 1;
        }
        std::vector<PageChange> changes(pages);
        for (int page = 0; page < pages; ++page) {
            changes[page] = {page, before, std::span{after}.subspan(page * columns, columns)};
        }
        TransferPlan result;
        Planner{costs, column_bytes}.plan(changes, address, leading, result);
        return result;
    }

    io::Duration commands_time(int bytes) const {
        return bytes == 0 ? 0ns : 2 * costs.a0_change + costs.call + bytes * costs.byte;
    }

    io::Duration time(const ColumnRun& run, PageAddress from, int more_commands) const {
        return commands_time(more_commands + (run.page == from.page ? 0 : 1) +
                             (run.column == from.column ? 0 : column_bytes)) +
               costs.call + run.count * costs.byte;
    }
};

// Tries every sequence of transfers, in any order, that starts no run more than an address before a change.
class BruteForce {
public:
    explicit BruteForce(const PlanningProblem& problem) : case_{problem} {}

    io::Duration least(std::uint64_t dirty, PageAddress from, int leading) {
        if (dirty == 0) {
            return case_.commands_time(leading);
        }
        const auto key = std::tuple{dirty, from.page, from.column, leading};
        if (const auto found = known_.find(key); found != known_.end()) {
            return found->second;
        }
        io::Duration best = 1h;
        for (int cell = 0; cell < case_.pages * case_.columns; ++cell) {
            ColumnRun run{.page = cell / case_.columns, .column = cell % case_.columns};
            for (run.count = 1; run.column + run.count <= case_.columns; ++run.count) {
                if ((dirty &
                     case_.cells(run.page, run.column, std::min(run.count, case_.column_bytes + 1))) != 0) {
                    const std::uint64_t rest = dirty & ~case_.cells(run.page, run.column, run.count);
                    best = std::min(best, case_.time(run, from, leading) +
                                              least(rest, {run.page, run.column + run.count}, 0));
                }
            }
        }
        return known_[key] = best;
    }

private:
    const PlanningProblem& case_;
    std::map<std::tuple<std::uint64_t, int, int, int>, io::Duration> known_;
};

PlanningProblem random_case(int pages, int columns, std::mt19937& random) {
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    PlanningProblem result{
        .pages = pages,
        .columns = columns,
        .address = {below(pages + 1) - 1, below(columns + 2) - 1},
        .leading = below(4) == 0 ? 1 : 0,
        .costs = {.byte = 1us * (1 + below(4)), .a0_change = 1us * below(3), .call = 1us * below(5)},
        .column_bytes = 1 + below(2)};
    for (int count = below(6); count > 0; --count) {
        result.dirty |= std::uint64_t{1} << below(pages * columns);
    }
    return result;
}

// The plan's time, after checking that it does the job and states its time truly.
io::Duration checked_time(const PlanningProblem& problem) {
    const TransferPlan plan = problem.plan();
    std::uint64_t dirty = problem.dirty;
    PageAddress address = problem.address;
    int leading = problem.leading;
    io::Duration time{};
    for (const ColumnRun& run : plan.runs) {
        time += problem.time(run, address, std::exchange(leading, 0));
        dirty &= ~problem.cells(run.page, run.column, run.count);
        address = {run.page, run.column + run.count};
    }
    EXPECT_EQ(dirty, 0U);
    EXPECT_EQ(plan.time, time + problem.commands_time(leading));
    return plan.time;
}

TEST(Planner, IsAsQuickAsBruteForceOnAPage) {
    std::mt19937 random{1};
    for (int round = 0; round < 300; ++round) {
        const PlanningProblem problem = random_case(1, 14, random);
        ASSERT_EQ(checked_time(problem),
                  BruteForce{problem}.least(problem.dirty, problem.address, problem.leading))
            << round;
    }
}

// Another order of pages may happen to end one run in the column where the next starts.
TEST(Planner, IsWithinAColumnAddressAPageOfBruteForce) {
    std::mt19937 random{2};
    for (int round = 0; round < 150; ++round) {
        const PlanningProblem problem = random_case(3, 7, random);
        const io::Duration least = BruteForce{problem}.least(problem.dirty, problem.address, problem.leading);
        ASSERT_LE(checked_time(problem), least + problem.pages * problem.column_bytes * problem.costs.byte)
            << round;
    }
}

TEST(Planner, SendsAGapOnlyWhereTheBusMakesThatQuicker) {
    PlanningProblem problem{.columns = 40, .dirty = 1 | 1 << 20, .costs = spi};
    EXPECT_THAT(problem.plan().runs, ElementsAre(page::ColumnRun{0, 0, 21}));
    problem.costs = parallel;
    EXPECT_THAT(problem.plan().runs, ElementsAre(page::ColumnRun{0, 0, 1}, page::ColumnRun{0, 20, 1}));
}

TEST(Planner, SendsNoAddressThatTheChipHolds) {
    PlanningProblem problem{.pages = 2, .columns = 20, .dirty = 1 << 25, .costs = spi};
    for (const auto& [address, bytes] :
         {std::pair{PageAddress{}, 4}, {{1, 0}, 3}, {{0, 5}, 2}, {{1, 5}, 1}}) {
        problem.address = address;
        EXPECT_EQ(problem.plan().bytes, bytes);
    }
}

TEST(Planner, SendsNothingWhereNothingChanged) {
    const TransferPlan plan = PlanningProblem{.pages = 2, .columns = 20, .costs = spi}.plan();
    EXPECT_THAT(plan.runs, IsEmpty());
    EXPECT_EQ(plan.bytes, 0);
}

}  // namespace lcdfb::chip::page::planner_test
