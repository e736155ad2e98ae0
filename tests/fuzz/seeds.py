"""Writes each fuzz target's first inputs and its dictionary: seeds.py FOLDER."""
import io
import json
import re
import struct
import sys
from pathlib import Path

from PIL import Image, PngImagePlugin

SOURCE = Path(__file__).resolve().parents[2]

TEXTS = [
    "30°C\tä\r\ne\u0323\u0302 Жук ▄█\n\x1b[1;31mred\x1b]0;title\a".encode(),
    "\ufeffÅ 🔔\r\n".encode("utf-16-le"),
    "\ufeffÅ 🔔\n".encode("utf-16-be"),
    "blåbær 5€".encode("cp1252"),
]

CONFIGS = [
    b'\xef\xbb\xbf[daemon]\r\ngroup = "lcd"\r\n[display.a]\r\n'
    b'chip = "NT7502"\r\nbackend = "sim"\r\nrotate = "90"\r\n',
    b'[display.a]\nbackend = "sim"\nchip = "nt7502"\nidle_seconds = 9\nidle_action = "dim"\n'
    b'[display.a.layers.B]\nx = -3\nheight = 8\nz = 2\nopaque = false\nformat = "gray8"\n',
    *(b'[display.a]\nbackend = "sim"\nchip = "%s"\n' % chip
      for chip in (b"nt7501", b"nt7450b", b"nt7070b", b"nt7701")),
]

LCDPROC = b"""hello
client_set -name {a b}
screen_add s
screen_set s -priority alert -duration 2 -cursor block -cursor_x 2 -cursor_y 1 -backlight blink -heartbeat on
"""
WIDGETS = {
    "string": '1 1 "a\\"b"', "title": "{A title that is too long}", "hbar": "1 2 17", "vbar": "3 3 11",
    "pbar": "1 1 9 500 a b", "icon": "2 2 HEART_FILLED", "num": "1 7",
    "scroller": "1 1 5 2 m 1 {text that moves}",
    "frame": "1 1 9 2 9 5 v 1\nwidget_add s i string -in w\nwidget_set s i 1 4 inside",
}
MENU_ITEMS = ["menu -prev _quit_", "action -next i", "checkbox -allow_gray true", "ring -strings a\\tb",
              "slider -mintext a", "numeric -minvalue -5", "alpha -password_char *", "ip -v6 true -value ::1"]


def requests():
    calls = [
        ("list", {}), ("info", {"display": "main"}), ("subscribe", {}),
        ("set", {"contrast": 30, "power": "save", "invert": True, "backlight": 50, "cursor": "blink"}),
        ("text", {"text": "ä\n🔔", "row": 1, "column": 2, "marquee": True}),
        ("glyph", {"character": "\ue000", "rows": [0, 31, 4]}),
        ("layer", {"name": "a", "x": -3, "y": 1, "width": 9, "height": 2, "z": 7, "opaque": False,
                   "visible": True, "format": "gray8", "seconds": 0.5, "owned": True}),
        ("layer", {"display": "main.a", "name": "a", "seconds": None}), ("layers", {}),
        ("remove_layer", {"name": "a"}), ("adjust", {"contrast": -2, "backlight": 5}), ("wake", {}),
        ("set", {"borrow": True, "contrast": None, "power": "on", "idle": True}),
    ]
    messages = [{"jsonrpc": "2.0", "id": name, "method": name, "params": params} for name, params in calls]
    batch = [messages[0] | {"id": 1.5}, {"jsonrpc": "2.0", "method": "clear"}, 7]
    return [json.dumps(message).encode() for message in (*messages, batch)]


def images():
    picture = Image.radial_gradient("L").resize((9, 7))
    turned = Image.Exif()
    turned[0x0112] = 6
    more = {"save_all": True, "append_images": [picture.rotate(30)], "disposal": 3, "transparency": 0}
    kinds = [("PNG", mode, {}) for mode in ("1", "L", "P", "LA", "RGBA", "I")]
    kinds += [(form, mode, {}) for form in ("BMP", "PPM") for mode in ("1", "L", "RGB")]
    kinds += [("BMP", "RGBA", {}), ("GIF", "P", more), ("JPEG", "RGB", {"exif": turned}),
              ("JPEG", "L", {"progressive": True}), ("JPEG", "CMYK", {})]
    frames = {"save_all": True, "append_images": [picture.rotate(30), picture.rotate(60)], "exif": turned}
    kinds += [("XBM", "1", {}), ("JPEG", "RGB", {"progressive": True}), ("WEBP", "RGB", {"exif": turned}),
              ("WEBP", "RGBA", {"lossless": True}), ("WEBP", "RGBA", frames),
              ("PNG", "RGBA", frames | {"disposal": 2, "blend": 1}),
              ("PNG", "L", frames | {"default_image": True})]
    text = PngImagePlugin.PngInfo()
    text.add_text("Raw profile type exif", f"\nexif\n32\n{turned.tobytes().hex()}\n")
    kinds += [("PNG", "1", {"pnginfo": text})]
    for form, mode, options in kinds:
        file = io.BytesIO()
        picture.convert(mode).save(file, form, **options)
        yield file.getvalue()
    yield from (b"P1\n# note\n2 2\n0 1 1 0\n", b"P2 2 1 65535 0 9", b"P3 1 1 7 1 2 3")
    yield b"/* X10 */\n#define a_width 9\n#define a_height 2\nshort a[] = {0x0101, -2}; // end"


def console_fonts():
    yield b"\x36\x04\x02\x01" + bytes(range(256)) + b"A\0\xfe\xffA\0\x01\x03" + b"\xff\xff" * 256
    yield b"\x36\x04\x01\x02" + bytes(1024)
    header = struct.pack("<8I", 0x864AB572, 0, 32, 1, 2, 4, 2, 9)
    yield header + bytes(range(8)) + "Ж€".encode() + b"\xffe\xfee\xcc\x81\xff"


def words(*folders):
    """The short string literals of a reader's source, which are mostly its keywords."""
    source = "".join(path.read_text() for folder in folders for path in (SOURCE / folder).rglob("*.cpp"))
    return sorted(set(re.findall(r'"[\w-]{2,24}"', source, re.ASCII)))


def main():
    examples = [re.sub(rb"(?m)\s*#.*$", b"", path.read_bytes())
                for path in sorted(SOURCE.glob("config/**/*.toml"))]
    targets = {
        "text": (TEXTS, [r'"\x1b["', r'"\xcc\x88"', r'"\xe2\x80\x8b"']),
        "request": (requests(), words("daemon/rpc", "lib/display")),
        "config": (CONFIGS + examples, words("lib/config")),
        "image": (images(), ['"NETSCAPE2.0"', '"ANMF"', '"ALPH"']
                  + words("lib/draw/formats", "lib/draw/plugins/images")),
        "psf": (console_fonts(), [r'"\xff\xff"', r'"\xfe\xff"']),
        "lcdproc": ([LCDPROC + f"widget_add s w {kind}\nwidget_set s w {values}\n".encode()
                     for kind, values in WIDGETS.items()]
                    + [LCDPROC + f"menu_add_item {{}} i {item}\nmenu_goto i\n!036745".encode()
                       for item in MENU_ITEMS], words("tools/lcdproc")),
    }
    for name, (seeds, dictionary) in targets.items():
        folder = Path(sys.argv[1], name)
        folder.mkdir(parents=True, exist_ok=True)
        folder.with_suffix(".dict").write_text("\n".join(dictionary) + "\n")
        for number, seed in enumerate(seeds):
            (folder / f"seed{number}").write_bytes(seed)


if __name__ == "__main__":
    main()
