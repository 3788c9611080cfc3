"""Writes assets/font/glyphs.json from the regular cut of Arimo (https://github.com/googlefonts/arimo).

Usage: python3 scripts/make-glyphs.py Arimo-Regular.ttf   (needs fontTools)

Each letter gets its advance and its outlines as polygons, in thousandths of the text size, with y upward.
"""
import json
import pathlib
import sys

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, punctuation, superscripts, letter-like signs, arrows and mathematical signs.
BLOCKS = [(0x20, 0x17F), (0x370, 0x45F), (0x2010, 0x209F), (0x20AC, 0x22FF)]
CHORDS_PER_CURVE = 3


class PolygonPen(BasePen):
    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.polygons = []

    def _moveTo(self, point):
        self.polygons.append([*point])

    def _lineTo(self, point):
        self.polygons[-1] += point

    def _qCurveToOne(self, control, end):
        start = self._getCurrentPoint()
        for chord in range(1, CHORDS_PER_CURVE + 1):
            t = chord / CHORDS_PER_CURVE
            self._lineTo([(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t**2 * c for a, b, c in zip(start, control, end)])


font = TTFont(sys.argv[1])
glyphs = font.getGlyphSet()
scale = 1000 / font["head"].unitsPerEm
names = {chr(code): name for code, name in font.getBestCmap().items() if any(a <= code <= b for a, b in BLOCKS)}

table = {}
for letter, name in {**names, "missing": ".notdef"}.items():
    pen = PolygonPen(glyphs)
    glyphs[name].draw(pen)
    outlines = ";".join(" ".join(str(round(value * scale)) for value in polygon) for polygon in pen.polygons)
    table[letter] = [round(glyphs[name].width * scale), outlines]

target = pathlib.Path(__file__).parent.parent / "assets/font/glyphs.json"
target.write_text(json.dumps(table, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf8")
