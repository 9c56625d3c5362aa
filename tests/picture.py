"""Reads back an SVG figure: its texts, and its geometry in the units of its axes."""
import re
from collections import namedtuple
from math import dist, log10
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
NUMBER = r"-?\d+\.?\d*"

Text = namedtuple("Text", "words x y anchor upright")
Shape = namedtuple("Shape", "points colour dashes opacity")


def pairs(text):
    numbers = [float(number) for number in re.findall(NUMBER, text)]
    return list(zip(numbers[::2], numbers[1::2]))


def colour_of(value):
    if value.startswith("rgb"):
        return "#%02x%02x%02x" % tuple(map(int, re.findall(r"\d+", value)))
    return value


def contains(polygon, x, y):
    crossings = sum((y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
                    for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1]))
    return crossings % 2 == 1


def area(polygon):
    return abs(sum(x0 * y1 - x1 * y0
                   for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1]))) / 2


def number(text):
    return float(text.replace("−", "-"))


def borders(group):
    return [path.get("d") for path in group.findall(SVG + "path")
            if colour_of(path.get("stroke", "")) == "#444444" and "Z" in path.get("d")]


class Scale:
    """Turns pixels into values, by the outermost tics of an axis."""

    def __init__(self, tics):
        self.tics = [text for _, text in tics]
        (self.start, first), (middle, between), (end, last) = [
            (pixel, number(text)) for pixel, text in (tics[0], tics[len(tics) // 2], tics[-1])]
        share = (middle - self.start) / (end - self.start)
        self.logarithmic = abs((between - first) / (last - first) - share) > 0.02
        self.first, last = map(log10 if self.logarithmic else float, (first, last))
        self.per_pixel = (last - self.first) / (end - self.start)

    def __call__(self, pixel):
        value = self.first + (pixel - self.start) * self.per_pixel
        return 10 ** value if self.logarithmic else value


class Panel:
    def __init__(self, elements):
        self.layers = [e for e in elements if e.get("id", "").startswith("gnuplot_plot")]
        tics = {"middle": [], "end": []}
        for group in elements[:elements.index(self.layers[0])]:
            marks, labels = group.findall(SVG + "path"), group.findall(f"{SVG}g[{SVG}text]")
            if marks and len(labels) == 1:
                anchor = labels[0].get("text-anchor")
                x, y = pairs(marks[-1].get("d"))[0]
                words = "".join(labels[0].itertext()).strip()
                tics[anchor].append((x if anchor == "middle" else y, words))
        self.x, self.y = Scale(tics["middle"]), Scale(tics["end"])
        xs, ys = zip(*self.values(borders(elements[-1])[0]))
        self.left, self.right, self.bottom, self.top = min(xs), max(xs), min(ys), max(ys)

    def values(self, text):
        return [(self.x(x), self.y(y)) for x, y in pairs(text)]

    def each(self, tag):
        return [element for layer in self.layers for element in layer.iter(SVG + tag)]

    def polygons(self, colour=None):
        shapes = [Shape(self.values(e.get("points")), colour_of(e.get("fill")), None,
                        float(e.get("fill-opacity", 1))) for e in self.each("polygon")]
        return [shape for shape in shapes if colour in (None, shape.colour)]

    def named(self, names):
        """The layers whose data have one of these names, which are parted by bars."""
        return [layer for layer in self.layers
                if re.match(rf"\$({names})_", layer.findtext(SVG + "title"))]

    def layer_polygons(self, names):
        return [Shape(self.values(e.get("points")), colour_of(e.get("fill")), None, 1)
                for layer in self.named(names) for e in layer.iter(SVG + "polygon")]

    def markers(self, names):
        return [self.values(e.get("transform"))[0]
                for layer in self.named(names) for e in layer.iter(SVG + "use")]

    def lines(self, colour=None):
        shapes = [Shape(self.values(part), colour_of(e.get("stroke", "")),
                        e.get("stroke-dasharray"), 1)
                  for e in self.each("path") for part in e.get("d").split("M")[1:]]
        return [shape for shape in shapes if colour in (None, shape.colour)]

    def arrows(self, colour):
        """Each arrow's tail and tip. The shaft stops where the head begins."""
        heads = [shape.points for shape in self.polygons(colour)]
        shafts = [shape.points for shape in self.lines(colour) if len(shape.points) == 2]
        return [(tail, max(head, key=lambda point: dist(point, tail)))
                for (tail, _), head in zip(shafts, heads)]

    def painted(self, x, y):
        """The polygons over a point, from the lowest up."""
        return [shape for shape in self.polygons() if contains(shape.points, x, y)]


class Picture:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.width, self.height = float(self.root.get("width")), float(self.root.get("height"))
        self.texts = []
        for group in self.root.iter(SVG + "g"):
            for text in group.findall(SVG + "text"):
                place = group.get("transform")
                words = "".join(text.itertext()).replace("\u2060", "")
                self.texts.append(Text(words, *pairs(place)[0], group.get("text-anchor"),
                                       "rotate" in place))
        self.labels = [text.words for text in self.texts]
        self.words = " ".join(self.labels)

    @property
    def panels(self):
        """A panel ends with the border that follows its layers."""
        panels, elements, has_layers = [], [], False
        for element in self.root.find(SVG + "g"):
            elements.append(element)
            has_layers |= element.get("id", "").startswith("gnuplot_plot")
            if has_layers and borders(element):
                panels.append(Panel(elements))
                elements, has_layers = [], False
        return panels

    def scale_of(self, quantity):
        """The numbers that follow a quantity in the legend, below any title of that name."""
        name = max((text for text in self.texts if text.words == quantity), key=lambda t: t.y)
        return [text for text in self.texts
                if re.fullmatch(NUMBER, text.words) and 0 <= text.y - name.y < 20]

    def key_of(self, label):
        """The line or the swatch that stands to the left of a label in the legend."""
        text = next(text for text in self.texts if text.words.startswith(label))
        parts = [(element, pairs(part)) for element in self.root.iter()
                 for part in (element.get("d") or element.get("points") or "").split("M")]
        for element, points in parts:
            if points and all(text.x - 130 < x < text.x and abs(y + 4 - text.y) < 8
                              for x, y in points) and max(points)[0] > text.x - 12:
                colour = element.get("stroke") or element.get("fill")
                return Shape(points, colour_of(colour), element.get("stroke-dasharray"), 1)
        raise LookupError(label)
