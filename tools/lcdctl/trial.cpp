#include "trial.hpp"

#include "client/address.hpp"
#include "client/program/own_layers.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {

Trial::Trial(client::Display& display)
    : display_{display},
      layer_{display.layer(client::own_layer_name("trial"), {.z = client::top_z, .owned = true})} {
    display.borrow({.power = "on"});
}

// The daemon would do this too, but only after the program has ended.
Trial::~Trial() {
    try {
        display_.connection().set_restart_wait({});
        if (has_tried_contrast_) {
            display_.give_back({"contrast"});
        }
        display_.give_back({"power"});
        display_.remove_layer(client::layer_of(layer_.name()));
    } catch (const std::exception& error) {
        io::log(io::Priority::warning, error.what());
    }
}

void Trial::try_contrast(int contrast) {
    display_.borrow({.contrast = contrast});
    has_tried_contrast_ = true;
}

}  // namespace lcdfb::lcdctl
