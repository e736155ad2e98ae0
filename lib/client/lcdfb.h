/* liblcdfb: draws on and controls the displays of lcdfbd. C99. See liblcdfb(3).
 *
 *     cc program.c $(pkg-config --cflags --libs lcdfb)
 *
 * A function that fails returns -1 or NULL, sets errno, and leaves a line for lcdfb_error():
 *
 *     ECONNREFUSED  no daemon            ENODEV   no such display     EIO     the display is offline
 *     EACCES        not in the group     ENOTSUP  not on this chip    ESTALE  see lcdfb_present()
 *     ETIMEDOUT     no answer            EINVAL   a wrong value       EPROTO  anything else
 *
 * A handle stays good after any failure, and across restarts of the daemon, for which a call waits up to
 * five seconds. That call also renews its borrows, its owned layer and its listening.
 * Use a handle from one thread at a time.
 */
#ifndef LCDFB_H
#define LCDFB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An open display or layer. */
typedef struct lcdfb_display lcdfb_display;

enum lcdfb_format {
    LCDFB_FORMAT_NONE,    /**< A character display, which has no pixels. */
    LCDFB_FORMAT_MONO,    /**< The leftmost pixel is the top bit, and 1 is dark. */
    LCDFB_FORMAT_GRAY8,   /**< In this and the next two, black is dark. */
    LCDFB_FORMAT_RGB565,  /**< Little-endian. */
    LCDFB_FORMAT_XRGB8888 /**< Little-endian. */
};

/** A display's shape. Only the library makes these; later versions may add fields at the end. */
struct lcdfb_info {
    const char* name;
    const char* chip;
    enum lcdfb_format format;
    int width, height; /**< In pixels; 0 on a character display. */
    size_t stride;     /**< Bytes from one row of pixels to the next. */
    size_t size;       /**< Bytes of all rows. */
    int columns, rows; /**< How much text fits, on any display. */
    int emissive;      /**< What is called dark here is lit, as on an OLED. */
};

enum lcdfb_setting
#if defined(__cplusplus) && __cplusplus >= 201103L
    /* As in C, it must hold any value, such as a setting of a later version. */
    : unsigned
#endif
{
    LCDFB_POWER,        /**< An lcdfb_power. */
    LCDFB_CONTRAST,     /**< From 0 to LCDFB_CONTRAST_MAX's value. */
    LCDFB_CONTRAST_MAX, /**< Read-only. */
    LCDFB_INVERT,       /**< 0 or 1. */
    LCDFB_BACKLIGHT,    /**< 0 to 100. */
    LCDFB_INDICATOR,    /**< An lcdfb_indicator. */
    LCDFB_CURSOR,       /**< An lcdfb_cursor. */
    LCDFB_CURSOR_ROW,   /**< From 0. */
    LCDFB_CURSOR_COLUMN /**< From 0. */
};
enum lcdfb_power { LCDFB_POWER_ON, LCDFB_POWER_OFF, LCDFB_POWER_STANDBY, LCDFB_POWER_SAVE };
enum lcdfb_indicator { LCDFB_INDICATOR_OFF, LCDFB_INDICATOR_ON, LCDFB_INDICATOR_FAST, LCDFB_INDICATOR_SLOW };
enum lcdfb_cursor { LCDFB_CURSOR_OFF, LCDFB_CURSOR_UNDERLINE, LCDFB_CURSOR_BLINK, LCDFB_CURSOR_BOTH };

enum lcdfb_event {
    LCDFB_EVENT_NONE,         /**< The time ran out. */
    LCDFB_EVENT_FRAME,        /**< A new picture is on the glass. */
    LCDFB_EVENT_SETTINGS,     /**< A setting changed. */
    LCDFB_EVENT_DISCONNECTED, /**< The daemon went away. */
    LCDFB_EVENT_RECONNECTED,  /**< It is back, and all that the handle had is renewed. */
    LCDFB_EVENT_BUTTON        /**< Only after lcdfb_listen(). lcdfb_get_button() says which. */
};

enum lcdfb_action { LCDFB_ACTION_PRESS, LCDFB_ACTION_RELEASE, LCDFB_ACTION_REPEAT };

/** What a button did. Only the library makes these; later versions may add fields at the end. */
struct lcdfb_button {
    const char* name;
    enum lcdfb_action action;
};

/** A layer's properties. Where all are 0, it is opaque and covers the whole display, for good. */
struct lcdfb_layer {
    int x, y;                 /**< In pixels, or in cells on a character display. */
    int width, height;        /**< 0 keeps them, and takes a new layer to the display's edges. */
    int z;                    /**< 1 to 1000. 0 keeps it, and is 1 for a new layer. */
    int transparent;          /**< Only its dark pixels, or its letters, cover what is below. */
    int hidden;               /**< It covers nothing for now. */
    int owned;                /**< It goes with the handle that lcdfb_open_layer() gave, or its program. */
    enum lcdfb_format format; /**< LCDFB_FORMAT_NONE keeps it, and is the display's for a new layer. */
    double seconds;           /**< It is removed so long from now; 0 is never. */
};

/** Opens a display, or a layer as "DISPLAY.LAYER". With a NULL `socket` the daemon is found as lcdctl finds
 *  it. A NULL `name` is $LCDFB_DISPLAY, else the first display. */
lcdfb_display* lcdfb_open(const char* socket, const char* name);
/** Frees the handle, which may be NULL. The picture stays, but its borrows and an owned layer end. */
void lcdfb_close(lcdfb_display* display);

/** Makes the layer `name` on a display, or changes it, and opens it. With NULL `properties` a layer that
 *  exists stays as it is. */
lcdfb_display* lcdfb_open_layer(const char* socket, const char* display, const char* name,
                                const struct lcdfb_layer* properties);
/** Reads an open layer's properties as they are now. */
int lcdfb_get_layer(lcdfb_display* layer, struct lcdfb_layer* properties);
/** Gives it these, except for `owned`. After a new size or format, lcdfb_present() fails with ESTALE. */
int lcdfb_change_layer(lcdfb_display* layer, const struct lcdfb_layer* properties);
/** Removes the layer `name` of the handle's display, or with NULL the handle's own layer. */
int lcdfb_remove_layer(lcdfb_display* display, const char* name);

/** The cause and cure of this thread's last failure, as one line. */
const char* lcdfb_error(void);
/** The library's version, such as "0.1.0". */
const char* lcdfb_version(void);

/** Never fails. The pointer is good until lcdfb_close(). */
const struct lcdfb_info* lcdfb_get_info(const lcdfb_display* display);

/** The handle's own frame to draw in, which starts as a copy of the framebuffer. Nothing shows before
 *  lcdfb_present(). The pointer is good until lcdfb_close(), or until lcdfb_present() fails with ESTALE. */
uint8_t* lcdfb_pixels(lcdfb_display* display);
/** Makes a pixel of that frame dark or blank, in any format. One outside the frame is ignored. */
void lcdfb_set_pixel(lcdfb_display* display, int x, int y, int dark);
/** Makes all of that frame dark or blank. */
void lcdfb_fill(lcdfb_display* display, int dark);
/** Shows the frame, and returns 0 once the chip has it. ESTALE means that the display was given another size
 *  or format: the info is then up to date and the frame blank, so get the pixels anew and draw again. */
int lcdfb_present(lcdfb_display* display);

/** Replaces the picture with UTF-8 text. This and the next three leave the handle's frame alone. */
int lcdfb_text(lcdfb_display* display, const char* text);
/** Replaces `row` if `column` is -1; else overwrites only as many cells as the text has. Both count from 0.
 */
int lcdfb_text_at(lcdfb_display* display, int row, int column, const char* text);
/** Blanks the glass. */
int lcdfb_clear(lcdfb_display* display);
/** Gives one UTF-8 `character` of a character display `count` rows of five dots (0-31); 0 rows undo that. */
int lcdfb_glyph(lcdfb_display* display, const char* character, const uint8_t* rows, size_t count);

/** Returns a setting's value, which is never negative. */
int lcdfb_get(lcdfb_display* display, enum lcdfb_setting setting);
/** The user's choice, which is kept. Returns 0 once the chip has the value. */
int lcdfb_set(lcdfb_display* display, enum lcdfb_setting setting, int value);
/** A value that holds only until lcdfb_give_back(), or the end of the handle or its program. */
int lcdfb_borrow(lcdfb_display* display, enum lcdfb_setting setting, int value);
int lcdfb_give_back(lcdfb_display* display, enum lcdfb_setting setting);
/** Adds `steps` to the user's LCDFB_CONTRAST or LCDFB_BACKLIGHT, up to its ends. Returns the new value. */
int lcdfb_adjust(lcdfb_display* display, enum lcdfb_setting setting, int steps);
/** Ends blanking and idleness, and starts their timers again. */
int lcdfb_wake(lcdfb_display* display);

/** Starts the events. Returns a descriptor for poll(2) that is readable when lcdfb_next_event() should be
 *  called. It stays the same across restarts of the daemon; don't read or close it. */
int lcdfb_subscribe(lcdfb_display* display);
/** The same for the buttons in `names`, a list that ends with NULL. A NULL list is all of them. */
int lcdfb_listen(lcdfb_display* display, const char* const* names);
/** Returns the next lcdfb_event, waiting up to `timeout_ms` (-1: for ever). Buttons' events come in order; of
 *  each other kind the newest is kept. */
int lcdfb_next_event(lcdfb_display* display, int timeout_ms);
/** That of the last LCDFB_EVENT_BUTTON. It is good until the next lcdfb_next_event(). */
const struct lcdfb_button* lcdfb_get_button(const lcdfb_display* display);
/** Acts as if a button of any name were pressed and released. */
int lcdfb_press(lcdfb_display* display, const char* name);

#ifdef __cplusplus
}
#endif

#endif
