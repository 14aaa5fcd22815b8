"""What lets a browser keep the site as an app: its icon, its manifest and its service worker."""

import json
import mimetypes
import re
from pathlib import Path
from zlib import crc32

from PIL import Image, ImageDraw

from .scripts import bundled

BLUE, ORANGE = "#14538f", "#ffb347"
# No page needs these. Of MathJax, the pages use one script with its fonts.
_NOT_OFFLINE = re.compile(
    r"(^|/)\.|^_sources/|\.(whl|inv)$|^service\.js$"
    r"|^_static/mathjax/(?!tex-chtml\.js$|output/chtml/fonts/woff)"
)


def icon() -> Image.Image:
    """A pivot's loop, with its entering cell."""
    picture = Image.new("RGB", (1024, 1024), BLUE)
    pen = ImageDraw.Draw(picture)
    pen.rectangle((282, 282, 742, 742), outline="white", width=56)
    for x, y in (310, 310), (310, 714), (714, 714), (714, 310):
        colour = ORANGE if (x, y) == (714, 310) else "white"
        pen.ellipse((x - 110, y - 110, x + 110, y + 110), fill=colour)
    return picture


def write_manifest(site: Path, title: str) -> None:
    icons = []
    for size in (192, 512):
        icon().resize((size, size), Image.Resampling.LANCZOS).quantize(32).save(
            site / f"icon-{size}.png"
        )
        icons.append({"src": f"icon-{size}.png", "sizes": f"{size}x{size}", "type": "image/png"})
    manifest = {
        "name": title,
        "short_name": "Transportation",
        "start_url": "index.html",
        "scope": ".",
        "display": "minimal-ui",
        "theme_color": BLUE,
        "background_color": "white",
        "icons": icons,
    }
    (site / "manifest.json").write_text(json.dumps(manifest))


def write_service_worker(site: Path) -> None:
    """It lists every other file, so it is written last."""
    files = {}
    for path in sorted(site.rglob("*")):
        name = path.relative_to(site).as_posix()
        if path.is_file() and not _NOT_OFFLINE.search(name):
            content = path.read_bytes()
            kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
            files[name] = {"size": len(content), "crc": crc32(content), "type": kind}
    (site / "service.js").write_bytes(bundled("service.js", "iife", "es2022", FILES=files))
