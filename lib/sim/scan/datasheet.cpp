#include "sim/scan/datasheet.hpp"

#include "sim/find_datasheet.hpp"

namespace lcdfb::sim::scan {

const ScanDatasheet& scan_datasheet(std::string_view chip) {
    using namespace std::chrono_literals;
    static constexpr ScanDatasheet table[] = {
        {.chip = "nt7701",
         .at_3_volts = {125ns, 51ns, 30ns, 40ns, 51ns, 51ns},
         .at_5_volts = {71ns, 23ns, 10ns, 20ns, 23ns, 25ns}},
    };
    return find_datasheet(table, chip);
}

}  // namespace lcdfb::sim::scan
