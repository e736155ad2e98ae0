#pragma once

#include "client/display.hpp"

namespace lcdfb::lcdctl {

/// Lends a display to a person who is trying settings: it is switched on, and a layer covers its picture.
/// The connection owns all that, so nothing stays behind however the program ends.
class Trial {
public:
    explicit Trial(client::Display& display);
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial();

    /// It has the display's size and format.
    client::Display& layer() { return layer_; }
    void try_contrast(int contrast);

private:
    client::Display& display_;
    client::Display layer_;
    bool has_tried_contrast_ = false;
};

}  // namespace lcdfb::lcdctl
