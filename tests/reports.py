"""Reads the page that --report writes."""
import base64
from html.parser import HTMLParser


class Report(HTMLParser):
    """`texts` has the text of each element by its tag, and `tables` has a dict for each row, in
    which a cell is its text and then any small print, after a "|"."""

    def __init__(self, path):
        super().__init__()
        self.texts, self.attributes, self.tables, self.open, self.cells = {}, [], [], [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = self.texts["body"][0]

    def handle_starttag(self, tag, attributes):
        self.attributes += [(tag, *attribute) for attribute in attributes]
        if tag == "small":
            self.handle_data("|")
        if tag not in ("meta", "img", "br"):
            self.open.append([tag, ""])
        if tag == "table":
            self.tables.append([])

    def handle_data(self, data):
        for element in self.open:
            element[1] += data

    def handle_endtag(self, tag):
        opened, text = self.open.pop()
        assert opened == tag, f"</{tag}> closes <{opened}>"
        self.texts.setdefault(tag, []).append(text)
        if tag in ("th", "td"):
            self.cells.append(text.strip().replace("\u00a0", " "))
        elif tag == "tr" and self.open[-1][0] == "thead":
            self.headings, self.cells = self.cells, []
        elif tag == "tr":
            assert len(self.cells) == len(self.headings)
            self.tables[-1].append(dict(zip(self.headings, self.cells)))
            self.cells = []

    def rows(self, *headings, **cells):
        """Those of any table that have these headings, and these cells."""
        return [row for table in self.tables for row in table
                if row.keys() >= set(headings) and row.items() >= cells.items()]

    def value(self, name):
        return self.rows("value", name=name)[0]["value"]

    def embedded(self, tag):
        return [base64.b64decode(value.partition(",")[2], validate=True)
                for own, name, value in self.attributes if own == tag and name in ("src", "href")]

    @property
    def command(self):
        return self.texts["pre"][0]
