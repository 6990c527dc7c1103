"""Cutting one tab out of a ParaView state file, with readers in place of the plugin's filters."""
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

HELPERS = "pq_helper_proxies."  # With a proxy's id, the collection of the proxies that serve only it.
CLOCKS = ("AnimationScene", "TimeKeeper")  # They name every view and source, and so are no reason to keep one.


def references(proxy: Element) -> Iterator[tuple[Element, Element]]:
    """Each element that names another proxy, after its parent."""
    return ((parent, child) for parent in list(proxy.iter()) for child in parent.findall("Proxy"))


def target(reference: Element) -> int:
    return int(reference.attrib["value"])


class StateFile:
    def __init__(self, path: Path) -> None:
        self.path, self.tree = path, ElementTree.parse(path)
        self.root = next(self.tree.iter("ServerManagerState"))
        self.proxies = {int(proxy.attrib["id"]): proxy for proxy in self.root.findall("Proxy")}
        self.kept: set[int] = set()

    def keep_tab(self, layout: int, replaced: set[int]) -> list[tuple[int, int]]:
        """Keeps what the tab draws. Gives the ports of `replaced` that it needs, for `read_instead`."""
        self.kept = {number for number, proxy in self.proxies.items() if proxy.get("type") in CLOCKS}
        waiting = [layout, *(number for number, proxy in self.proxies.items()
                             if proxy.get("type") == "TimeAnimationCue")]
        ports = set()
        while waiting:
            number = waiting.pop()
            if number in self.kept or number not in self.proxies or self._is_hidden(self.proxies[number]):
                continue
            self.kept.add(number)
            waiting += (int(cell.attrib["view"]) for cell in self.proxies[number].findall("Layout/Item"))
            waiting += (int(item.attrib["id"])
                        for item in self.root.findall(f"ProxyCollection[@name='{HELPERS}{number}']/Item"))
            for _, reference in references(self.proxies[number]):
                if target(reference) in replaced:
                    ports.add((target(reference), int(reference.get("output_port", 0))))
                else:
                    waiting.append(target(reference))
        return sorted(ports)

    @staticmethod
    def _is_hidden(proxy: Element) -> bool:
        return (proxy.find("Property[@name='Input']/Proxy") is not None
                and proxy.find("Property[@name='Visibility']/Element[@value='0']") is not None)

    def _uses(self, source: int, port: int) -> list[tuple[Element, Element]]:
        """The kept proxies that take that port as an input, each with the element that says so."""
        return [(self.proxies[number], reference) for number in self.kept
                for _, reference in references(self.proxies[number])
                if target(reference) == source and reference.get("output_port") == str(port)]

    def add_curve(self, source: int, port: int, column: str, colour: Sequence[float]) -> None:
        """Draws one more column of a table as a plain line, in each chart that plots the table."""
        settings: dict[str, Sequence[float]] = {"SeriesVisibility": [1], "SeriesColor": colour, "SeriesLineStyle": [1],
                                                "SeriesLineThickness": [1], "SeriesMarkerStyle": [0]}
        for display, _ in self._uses(source, port):
            for name, values in settings.items():
                for series in display.findall(f"Property[@name='{name}']"):
                    for value in (column, *values):
                        ElementTree.SubElement(series, "Element", index=str(len(series.findall("Element"))),
                                               value=str(value))
                    series.set("number_of_elements", str(len(series.findall("Element"))))

    def read_instead(self, source: int, port: int, name: str, reader: str, file_name: str) -> None:
        number = max(self.proxies) + 1
        for _, reference in self._uses(source, port):
            reference.attrib.update(value=str(number), output_port="0")
        proxy = self.proxies[number] = Element("Proxy", group="sources", type=reader, id=str(number), servers="1")
        self.root.insert(0, proxy)
        self.kept.add(number)
        file = ElementTree.SubElement(proxy, "Property", name="FileName", id=f"{number}.FileName",
                                      number_of_elements="1")
        ElementTree.SubElement(file, "Element", index="0", value=file_name)
        ElementTree.SubElement(file, "Domain", name="files", id=f"{number}.FileName.files")
        for clock in self.root.findall("Proxy[@type='TimeKeeper']/Property[@name='TimeSources']"):
            ElementTree.SubElement(clock, "Proxy", value=str(number))
            clock.set("number_of_elements", str(len(clock.findall("Proxy"))))
        for sources in self.root.findall("ProxyCollection[@name='sources']"):
            ElementTree.SubElement(sources, "Item", id=str(number), name=name)

    def link_cameras(self, views: Sequence[int]) -> None:
        for links in self.root.findall("Links"):
            for other in views[1:]:
                link = ElementTree.SubElement(links, "CameraLink", name=f"Camera {other}")
                # ParaView 5.13 wants this first, and 5.11 does not know it.
                if [int(part) for part in self.root.attrib["version"].split(".")[:2]] >= [5, 13]:
                    ElementTree.SubElement(link, "Properties", exceptionBehavior="0")
                for view, direction in product((views[0], other), ("input", "output")):
                    ElementTree.SubElement(link, "Proxy", id=str(view), direction=direction)

    def save(self) -> None:
        for number, proxy in self.proxies.items():
            if number not in self.kept:
                self.root.remove(proxy)
                continue
            for note in proxy.findall("Annotation"):
                proxy.remove(note)
            for parent, reference in references(proxy):
                if target(reference) not in self.kept:
                    parent.remove(reference)
                    if "number_of_elements" in parent.attrib:
                        parent.set("number_of_elements", str(len(parent.findall("Proxy"))))
        for collection in self.root.findall("ProxyCollection"):
            for item in collection.findall("Item"):
                if int(item.attrib["id"]) not in self.kept:
                    collection.remove(item)
            if len(collection) == 0:
                self.root.remove(collection)
        for links in [*self.root.findall("Links"), *self.root.findall("Settings")]:
            for link in list(links):
                if any(int(end.attrib["id"]) not in self.kept for end in link.findall(".//*[@id]")):
                    links.remove(link)
        self.tree.write(self.path, encoding="utf-8")
