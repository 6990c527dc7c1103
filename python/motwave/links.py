"""Cameras that turn together, and solvers that share their problem.

ParaView empties its Undo stack when a registered link goes, and crashes if that happens within an Undo. So these links
are not registered. A scene's tab notes them, and they are made from that note whenever the scene appears.
"""
from collections.abc import Iterable

from paraview import servermanager

from motwave.stage import Proxy, Stage

CAMERA = "camera"  # In place of a property's name.

_links: dict[str, list[Proxy]] = {}  # By the key of their scene.


def note(stage: Stage, roles: Iterable[str], names: Iterable[str]) -> None:
    """Has the proxies in those roles share those properties."""
    stage.remember("links", [*noted(stage), (list(roles), list(names))])


def noted(stage: Stage) -> list[tuple[list[str], list[str]]]:
    return list(stage.recall("links") or [])


def linked_views(stage: Stage) -> list[Proxy]:
    return [stage.parts[role] for roles, names in noted(stage) if CAMERA in names
            for role in roles if role in stage.parts]


def keep(keys: Iterable[str]) -> None:
    """Links the scenes that have those keys, and no others."""
    wanted = set(keys)
    for key in set(_links) - wanted:
        del _links[key]
    for key in wanted - set(_links):
        stage = Stage(key)
        _links[key] = [make([stage.parts[role] for role in roles if role in stage.parts], name)
                       for roles, names in noted(stage) for name in names]


def make(proxies: list[Proxy], name: str) -> Proxy:
    link = servermanager.vtkSMCameraLink() if name == CAMERA else servermanager.vtkSMPropertyLink()
    for proxy in proxies:
        for direction in (link.INPUT, link.OUTPUT):
            if name == CAMERA:
                link.AddLinkedProxy(proxy, direction)
            else:
                link.AddLinkedProperty(proxy, name, direction)
    return link
