"""Expands the plugin's templates into ParaView's XML. Usage: plugin_xml.py LIBMOTWAVE OUTPUT TEMPLATE...

A template is ParaView's own XML for a group of proxies, with these elements besides. Their text is their tooltip.

  <Setting name of>    A property for the setting `of`, with its type, label, default, range, choices, help and
                       visibility. Text replaces the help, and `automatic` says how the panel picks a value.
  <Setting name kind>  A value of vtkMotWaveSettings that is no setting of the library.
  <Own name kind>      A value of the filter itself.
  <Result name kind>   A read-only value of the filter.
  <Input name types>   An input of those data types.
  <OutputPort>         As in ParaView, with the type of `view` that it opens in, and its `icon` in the pipeline.
  <Same from>          The named properties or ports, as the proxy `from` has them, or else MotWaveSolver.
                       A space in a name is written as _.

`kind`, `label`, `unit` and `default` override the table. `unset` is the number that stands for automatic, if not 0.
`when` and `unless` are "Property value...", and show or hide a property. `advanced` hides it until the user asks.
Other attributes and children are copied. Every filter joins the category MotWave of the menu Filters.
"""
import copy
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from settings_table import Setting, read_settings

KEYS = ("of", "kind", "label", "unit", "default", "unset", "automatic", "when", "unless", "advanced")
TYPES = {"integer": "Int", "switch": "Int", "choice": "String", "text": "String", "list": "String"}  # or Double
UNITS = {"Cm": "C m", "Am2": "A m²"}
UNIT_SIZES = {"ns": "1e-9", "MHz": "1e6"}
AUTOMATIC_SETTERS = {"ns": "SetNanoseconds", "MHz": "SetMegahertz"}  # or SetOptionalNumber


def child(parent: Element, tag: str) -> Element:
    found = parent.find(tag)
    return found if found is not None else SubElement(parent, tag)


def show_when(target: Element, name: str, values: list[str], inverse: bool = False) -> None:
    condition = {"values": " ".join(values)} if len(values) > 1 else {"value": "".join(values)}
    SubElement(child(target, "Hints"), "PropertyWidgetDecorator", condition | ({"inverse": "1"} if inverse else {}),
               type="GenericDecorator", mode="visibility", property=name)


def default_of(setting: Setting) -> str:
    """The table's default as ParaView writes it, or the text that leaves the setting to the library."""
    if setting.default in (None, "auto"):
        return {"choice": "automatic", "text": "", "list": "", "vector": "0 0 0"}.get(setting.kind, "0")
    text = {"yes": "1", "no": "0"}.get(str(setting.default), str(setting.default))
    return text if TYPES.get(setting.kind) == "String" else text.removesuffix(setting.unit).replace(",", " ")


def tooltip(setting: Setting, given: dict[str, str], unset: str | None) -> str:
    """`unset` is what the panel holds to have the value picked, or None if it always gives one."""
    meaning, _, picked = setting.help.partition(" Unless given, ")
    picked = given.get("automatic", picked)
    sentences = [given.get("help") or meaning]
    if setting.kind == "list":
        sentences.append("Numbers or start:stop:step, between commas.")
    if setting.kind != "switch" and setting.highest < 1e9:
        sentences.append(f"From {setting.lowest:g} to {setting.highest:g}.")
    if unset is not None and picked:
        sentences.append({"": "Empty: ", "automatic": "Automatic: "}.get(unset, f"Automatic ({unset}): ") + picked)
    return " ".join(sentences)


def add_domain(made: Element, setting: Setting) -> None:
    if setting.kind == "switch":
        SubElement(made, "BooleanDomain", name="bool")
    elif setting.kind == "choice":
        domain = SubElement(made, "StringListDomain", name="list")
        words = ["automatic"] if default_of(setting) == "automatic" else []
        domain.extend(Element("String", value=word) for word in words + setting.choices if word != "auto")
    elif setting.kind == "integer" and setting.default is not None:  # A maximum would turn the field into a slider.
        SubElement(made, "IntRangeDomain", name="range", min=f"{setting.lowest:g}")


def add_visibility(made: Element, setting: Setting, given: dict[str, str], names: dict[str, str]) -> None:
    """`names` maps this proxy's settings to their properties. A condition on one that it lacks is dropped."""
    for chooser, words in setting.applies_to.items():
        if chooser in names:
            show_when(made, names[chooser], words)
    for key in ("when", "unless"):
        name, *values = given.get(key, "").split(" ")
        if name in names.values():
            show_when(made, name, values, inverse=key == "unless")


def make_property(line: Element, table: dict[str, Setting], names: dict[str, str]) -> Element:
    given = {key: line.attrib.pop(key) for key in KEYS if key in line.attrib} | {"help": (line.text or "").strip()}
    setting = table[given["of"]] if "of" in given else Setting(given["kind"])
    setting = replace(setting, kind=given.get("kind", setting.kind))
    if setting.kind == "choice" and given.get("default") == "automatic":
        setting = replace(setting, default=None)
    name, unit = line.attrib["name"], given.get("unit", setting.unit)
    default = given.get("default", given.get("unset", default_of(setting)))
    repeats = "clean_command" in line.attrib
    data_type = "Double" if repeats else TYPES.get(setting.kind, "Double")
    is_picked = "of" in given and "default" not in given and setting.default is None
    has_auto_box = setting.kind == "list" if repeats else setting.kind in ("number", "integer") and is_picked

    made = Element(f"{data_type}VectorProperty", name=name, command=("Get" if line.tag == "Result" else "Set") + name)
    if label := given.get("label", setting.label):
        made.set("label", f"{label} ({UNITS.get(unit, unit)})" if unit else label)
    if "of" in given and "command" not in line.attrib:
        setter = "SetText" if data_type == "String" else "SetVector" if setting.kind == "vector" else "SetNumber"
        made.set("command", AUTOMATIC_SETTERS.get(unit, "SetOptionalNumber") if has_auto_box else setter)
        made.set("initial_string", setting.name)
    if repeats:
        made.set("repeat_command", "1")
        made.set("number_of_elements_per_command", "3" if setting.kind == "points" else "1")
    else:
        made.set("number_of_elements", "1" if data_type == "String" else str(len(default.split())))
        made.set("default_values", default)
    shows_pick = has_auto_box or default == "automatic" and "of" in given and setting.kind == "choice"
    if shows_pick:
        made.set("panel_widget", "motwave_automatic")
    if line.tag == "Result":
        made.attrib |= {"information_only": "1", "panel_visibility": "default"}
    made.attrib |= ({"panel_visibility": "advanced"} if "advanced" in given else {}) | line.attrib
    made.extend(line)

    if shows_pick and "of" in given:
        SubElement(child(made, "Hints"), "Pick", setting=setting.name, unit=UNIT_SIZES.get(unit, "1"))
    add_domain(made, setting)
    add_visibility(made, setting, given, names)
    if line.tag == "Result" and data_type == "String" and not {"panel_widget", "panel_visibility"} & set(line.attrib):
        SubElement(child(made, "Hints"), "Widget", type="one_liner_wrapped")
        show_when(made, name, [], inverse=True)  # An empty report takes no room.
    unset = "none" if repeats else default if has_auto_box or default in ("", "automatic") else None
    SubElement(made, "Documentation").text = " ".join(tooltip(setting, given, unset).split())
    return made


def make_input(line: Element) -> Element:
    types = line.attrib.pop("types").split()
    made = Element("InputProperty", {"command": "SetInputConnection"} | line.attrib)
    SubElement(made, "ProxyGroupDomain", name="groups").extend(Element("Group", name=g) for g in ("sources", "filters"))
    SubElement(made, "DataTypeDomain", name="input_type").extend(Element("DataType", value=each) for each in types)
    SubElement(made, "Documentation").text = line.text
    made.extend(line)
    return made


def add_hints(proxy: Element, is_filter: bool) -> None:
    hints = child(proxy, "Hints")
    if is_filter:
        SubElement(hints, "ShowInMenu", category="MotWave")
    for port in proxy.iterfind("OutputPort"):
        if view := port.attrib.pop("view", None):
            SubElement(hints, "View", port=port.attrib["index"], type=view)
        if icon := port.attrib.pop("icon", None):
            SubElement(hints, "PipelineIcon", port=port.attrib["index"], name=icon)


def resolve_same(parent: Element, proxies: dict[str, Element]) -> None:
    def lines(element: Element) -> Iterator[Element]:
        if element.tag != "Same":
            yield element
            return
        owner = proxies[element.get("from", "MotWaveSolver")]
        named = {each.get("name", "").replace(" ", "_"): each for each in owner.iter()}
        yield from (copy.deepcopy(named[name]) for name in (element.text or "").split())

    for each in [parent, *parent.iterfind("PropertyGroup")]:
        each[:] = [line for element in each for line in lines(element)]


def expand(proxy: Element, table: dict[str, Setting], internal: Element) -> None:
    """Puts the settings into a sub-proxy. Python names those by their names, but a filter's own by their labels."""
    name = proxy.attrib["name"]
    proxy.set("class", "vtk" + name)
    names = {line.get("of", line.attrib["name"]): line.attrib["name"] for line in proxy.iter("Setting")}
    settings_name = name.removeprefix("MotWave") + "Settings"
    settings = Element("Proxy", {"name": settings_name, "class": "vtkMotWaveSettings"})
    sub_proxy = Element("SubProxy", command="SetSettings")
    own: list[Element] = []
    groups = []
    for element in proxy:
        is_group = element.tag == "PropertyGroup"
        lines = list(element) if is_group else [element]
        functions = [line.attrib.pop("function", None) for line in lines]
        made = [make_property(line, table, names) if line.tag in ("Setting", "Own", "Result")
                else make_input(line) if line.tag == "Input" else line for line in lines]
        for line, each in zip(lines, made):
            if line.tag == "Setting":
                settings.append(each)
                each = sub_proxy  # The panel shows all the settings at the place of the first.
            if each not in own:
                own.append(each)
        if is_group:
            element[:] = [Element("Property", {"function": function} if function else {}, name=each.attrib["name"])
                          for function, each in zip(functions, made)]
            if "panel_widget" in element.attrib:  # One widget shows the whole group, whenever its first would show.
                element.extend(made[0].findall("Hints"))
            groups.append(element)
    proxy[:] = own + groups
    if len(settings):
        internal.append(settings)
        SubElement(sub_proxy, "Proxy", name="Settings", proxygroup="motwave_internal", proxyname=settings_name)
        SubElement(sub_proxy, "ExposedProperties").extend(Element("Property", name=p.attrib["name"]) for p in settings)


def main(library: str, output: str, *templates: str) -> None:
    table = read_settings(library)
    root = Element("ServerManagerConfiguration")
    internal = SubElement(root, "ProxyGroup", name="motwave_internal")
    root.extend(ElementTree.parse(template).getroot() for template in templates)
    proxies = {proxy.attrib["name"]: proxy for group in root for proxy in group}
    for proxy in proxies.values():
        resolve_same(proxy, proxies)
    for group in root:
        for proxy in group:
            add_hints(proxy, group.get("name") == "filters")
    for proxy in proxies.values():
        expand(proxy, table, internal)
    ElementTree.indent(root)
    text, path = ElementTree.tostring(root, encoding="utf-8"), Path(output)
    if not path.exists() or path.read_bytes() != text:  # Most changes to the library need not recompile the plugin.
        path.write_bytes(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
