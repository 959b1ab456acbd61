"""What a browser would send for a piece of HTML, so that tests submit the real inputs."""

from html.parser import HTMLParser

from django.http import QueryDict


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.sent, self.select, self.inert = [], None, 0

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.inert += tag == "template"
        if self.inert:
            return
        if tag == "select":
            self.select = [attributes["name"], None]
            self.sent.append(self.select)
        elif tag == "option" and (self.select[1] is None or "selected" in attributes):
            self.select[1] = attributes["value"]
        elif tag == "input" and "name" in attributes:
            ticks = attributes.get("type") in ("checkbox", "radio")
            if attributes.get("type") != "submit" and (not ticks or "checked" in attributes):
                self.sent.append([attributes["name"], attributes.get("value", "on" if ticks else "")])

    def handle_endtag(self, tag):
        self.inert -= tag == "template"


class _Sent(QueryDict):
    def items(self):
        """The test client reads this, and would otherwise send only the last value of each name."""
        return self.lists()


def submitted(html, changes=None):
    """As sent with scripts off. Each of `changes` replaces the first input of its name."""
    inputs, data = _Inputs(), _Sent(mutable=True)
    inputs.feed(str(html))
    for name, value in inputs.sent:
        data.appendlist(name, value)
    for name, value in (changes or {}).items():
        data.setlist(name, [value, *data.getlist(name)[1:]])
    return data
