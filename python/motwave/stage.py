"""The proxies of one scene, each under the name of its role.

A scene is one function that draws on a stage. Its first call makes the proxies. Every later call finds them again and
brings them up to date, so no property can be set at the start and then forgotten. All that a stage knows is kept in
annotations of its proxies, which last through Undo and through a saved state.
"""
import json
import uuid
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from paraview import servermanager, simple

Proxy = Any  # ParaView makes its classes at run time.

OWNER = "motwave.owner"  # The key of the scene that made a proxy, and that takes it away again.
RECIPE = "motwave.recipe"  # On a tab: the name of the function that draws it.
DRAWN = "motwave.drawn"  # Checksums of what a scene last gave a proxy.


def registered(*groups: str) -> Iterator[Proxy]:
    """The bare proxies of those groups, which are far quicker to list than their Python wrappers."""
    walk = servermanager.vtkSMProxyIterator()
    walk.SetSessionProxyManager(servermanager.ProxyManager().SMProxyManager)
    for group in groups:
        walk.SetModeToOneGroup()
        walk.Begin(group)
        while not walk.IsAtEnd():
            yield walk.GetProxy()
            walk.Next()


def unused_name(group: str, name: str, suffix: str = "") -> str:
    """A trace finds proxies by name, so no two may share one."""
    manager = servermanager.ProxyManager().SMProxyManager
    candidates = (name if number == 1 else f"{name} {number}" for number in range(1, 1 << 30))
    return next(candidate for candidate in candidates if not manager.GetProxy(group, candidate + suffix))


class Stage:
    """A role that the user has deleted gives None, which every method here takes and ignores."""

    def __init__(self, key: str | None = None) -> None:
        self.is_new = key is None
        self.key = key or uuid.uuid4().hex[:12]
        self.title = ""
        self._role = f"motwave.role.{self.key}"
        self.parts = {proxy.GetAnnotation(self._role): proxy
                      for proxy in registered("sources", "views", "layouts", "lookup_tables")
                      if proxy.HasAnnotation(self._role)}

    def find(self, role: str) -> Proxy:
        return servermanager._getPyProxy(self.parts.get(role))

    def role_of(self, proxy: Proxy) -> str:
        return str(proxy.SMProxy.GetAnnotation(self._role))

    def borrow(self, role: str, proxy: Proxy) -> Proxy:
        """Gives a role to a proxy that may outlive the scene."""
        proxy.SMProxy.SetAnnotation(self._role, role)
        self.parts[role] = proxy.SMProxy
        return proxy

    def part(self, role: str, make: Callable[[], Proxy]) -> Proxy:
        if not self.is_new or role in self.parts:
            return self.find(role)
        proxy = self.borrow(role, make())
        proxy.SMProxy.SetAnnotation(OWNER, self.key)
        return proxy

    def source(self, role: str, kind: str, **properties: object) -> Proxy:
        """The role is also its name in the Pipeline Browser. The properties are set once, and then are the user's."""
        return self.part(role, lambda: getattr(simple, kind)(registrationName=unused_name("sources", role),
                                                             **properties))

    def view(self, role: str, kind: str, **properties: object) -> Proxy:
        return self.part(f"view {role}", lambda: simple.CreateView(
            kind, registrationName=unused_name("views", f"{self.title}: {role}"), **properties))

    def show(self, source: Proxy, view: Proxy, **properties: object) -> Proxy:
        """The display of a source in a view. The properties are set once."""
        if source is None or view is None:
            return None
        display = servermanager.GetRepresentation(source, view)
        if self.is_new and display is None:
            simple.SetActiveSource(None)  # The GUI would build a panel for each display of the active source.
            display = simple.Show(source, view)
            if getattr(display, "LookupTable", None):
                simple.HideUnusedScalarBars(view)
            for name, value in properties.items():
                setattr(display, name, value)
        return display

    def set(self, proxy: Proxy, **properties: object) -> None:
        """Sets the properties if any differs from the last call's. Until then, a change by the user stays."""
        if proxy is None:
            return
        drawn = json.loads(proxy.SMProxy.GetAnnotation(DRAWN) or "{}")
        first, checksum = next(iter(properties)), zlib.crc32(repr(properties).encode())
        if drawn.get(first) != checksum:
            proxy.SMProxy.SetAnnotation(DRAWN, json.dumps(drawn | {first: checksum}))
            for name, value in properties.items():
                setattr(proxy, name, value)

    @property
    def layout(self) -> Proxy:
        return self.part("tab", servermanager.misc.ViewLayout)

    def remember(self, name: str, value: object) -> None:
        self.layout.SMProxy.SetAnnotation(f"motwave.{name}", json.dumps(value))

    def recall(self, name: str) -> Any:
        return json.loads(self.layout.SMProxy.GetAnnotation(f"motwave.{name}") or "null")
