#include "chip/page/facts.hpp"

namespace lcdfb::chip::page {

double Regulator::estimated_v0(int resistor_ratio, int contrast) const {
    constexpr double vreg = 2.1;
    return gains.at(resistor_ratio) * (1 - (63 - contrast) / 162.0) * vreg;
}

}  // namespace lcdfb::chip::page
