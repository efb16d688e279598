"""One line of a formula as SVG elements."""

from html import escape

from postlie.display import boxes, metrics
from postlie.display.boxes import Box, Formula
from postlie.display.metrics import AXIS, Extent, measure
from postlie.display.names import printable

#: The size of the type, in pixels.
EM = 18


def px(length: float) -> str:
    return metrics.decimal(length * EM)


def as_markup(text: str) -> str:
    """Text for XML or HTML, in ASCII so that it survives any terminal and any file's encoding."""
    return escape(printable(text)).encode("ascii", "xmlcharrefreplace").decode()


def placed(markup: str, x: float, y: float, scale: float = 1.0) -> str:
    """Elements with their origin moved to (x, y), in em, where y points down."""
    scaling = "" if scale == 1 else f" scale({metrics.decimal(scale)})"
    return f'<g transform="translate({px(x)} {px(y)}){scaling}">{markup}</g>' if markup else ""


def stroke(path: str, *lengths: float) -> str:
    """A line along `path`, whose `{}` are filled with the lengths."""
    return f'<path d="{path.format(*map(px, lengths))}" fill="none" stroke="currentColor"/>'


def lettering(text: str, x: float, style: str = "") -> str:
    """Text centred on `x`. A run of letters is fitted to the width that was allowed for it."""
    if len(text) > 1:
        style += f' textLength="{px(metrics.text_width(text))}" lengthAdjust="spacingAndGlyphs"'
    style += ' xml:space="preserve"' * (" " in text)
    return f'<text x="{px(x)}" text-anchor="middle"{style}>{as_markup(text)}</text>'


def drawn(formula: Formula) -> str:
    """The elements of a line that starts at the origin, on its baseline."""
    heights = metrics.fence_heights(formula)
    parts, x = [], 0.0
    for place, box in enumerate(formula):
        size = metrics.extent(box)
        parts.append(_box(box, x, heights.get(place, size)._replace(width=size.width)))
        x += size.width
    return "".join(parts)


def _box(box: Box, x: float, size: Extent) -> str:
    middle = x + size.width / 2
    match box:
        case boxes.Glyphs(text, style):
            return lettering(text, middle, ' font-style="italic"' * (style == "italic"))
        case boxes.Operator(symbol):
            return _operator(symbol, middle)
        case boxes.Gap():
            return ""
        case boxes.Fence():
            return _fence(box, middle, size)
        case boxes.Scripts(below, above):
            scripts = (below, metrics.SCRIPT_DROP), (above, -metrics.SCRIPT_RISE)
            return "".join(placed(drawn(part), x, y, metrics.SCRIPT_SCALE) for part, y in scripts)
        case boxes.Fraction(top, bottom):
            scale, gap = metrics.FRACTION_SCALE, metrics.FRACTION_GAP
            high, low = measure(top).scaled(scale), measure(bottom).scaled(scale)
            return (
                placed(drawn(top), middle - high.width / 2, -AXIS - gap - high.down, scale)
                + stroke("M{} {}h{}", x + 0.08, -AXIS, size.width - 0.16)
                + placed(drawn(bottom), middle - low.width / 2, gap + low.up - AXIS + 0.05, scale)
            )
        case boxes.Root(radicand, index):
            raised = placed(drawn(index), x + 0.2, -0.42, metrics.INDEX_SCALE)
            right = x + size.width
            x += measure(index).width * metrics.INDEX_SCALE
            start, foot = x + metrics.ROOT_SIGN, size.down - 0.12
            corners = x + 0.05, -0.25, x + 0.17, -0.33, x + 0.33, foot, start - 0.05, 0.05 - size.up
            sign = stroke("M{} {}L{} {}L{} {}L{} {}H{}", *corners, right - 0.03)
            return raised + sign + placed(drawn(radicand), start, 0)
        case boxes.TreeBox():
            return placed(_tree(box), x, 0)


def _operator(symbol: str, x: float) -> str:
    # Few text fonts have these two, and a substitute may be of any size.
    if symbol == "▷":
        return stroke("M{} {}v{}L{} {}Z", x - 0.22, -AXIS - 0.25, 0.5, x + 0.24, -AXIS)
    if symbol == "⊗":
        ring = "M{0} {1}a{2} {2} 0 0 0 {3} 0a{2} {2} 0 0 0 -{3} 0"
        cross = stroke("M{0} {1}l{2} {2}m0 -{2}l-{2} {2}", x - 0.21, -AXIS - 0.21, 0.42)
        return stroke(ring, x - 0.3, -AXIS, 0.3, 0.6) + cross
    return lettering(symbol, x)


def _fence(fence: boxes.Fence, x: float, size: Extent) -> str:
    top, bottom = -size.up - 0.05, size.down + 0.05
    reach = (1 if fence.opens else -1) * (size.width / 2 - 0.1)
    tip, back = x + reach, x - reach
    if fence.symbol in "()":
        return stroke(
            "M{} {}Q{} {} {} {}", tip, top, x - 3 * reach, (top + bottom) / 2, tip, bottom
        )
    outline = stroke("M{} {}H{}V{}H{}", tip, top, back, bottom, tip)
    return outline + (stroke("M{} {}V{}", x, top, bottom) if fence.symbol in "⟦⟧" else "")


def _tree(tree: boxes.TreeBox) -> str:
    shape = metrics.tree_shape(tree)
    ends = [length for edge in shape.edges for x, y in edge for length in (x, -y)]
    parts = [stroke("M{} {}L{} {}" * len(shape.edges), *ends)] if ends else []
    scale = metrics.LABEL_SCALE * shape.scale
    for (x, y), label in zip(shape.nodes, tree.labels, strict=True):
        if not label:
            parts.append(f'<circle cx="{px(x)}" cy="{px(-y)}" r="{px(shape.radius)}"/>')
    for (x, y), label in shape.captions:
        left = x - measure(label).width * scale / 2
        parts.append(placed(drawn(label), left, AXIS * scale - y, scale))
    return "".join(parts)
