"""Adding a scene to the user's session, and taking it out again."""
from collections.abc import Iterator
from contextlib import contextmanager

from paraview import servermanager, simple

from motwave.style import Proxy

MARK = "motwave.scene"


@contextmanager
def building(kind: str) -> Iterator[None]:
    """Marks what the block makes as a scene of that kind. If the block fails, all of it is removed."""
    before = set(contents())
    active = simple.GetActiveSource()
    # The GUI drops clicks while progress is on. A click on Play that arrived as the time is set would abort ParaView.
    session = servermanager.ActiveConnection.Session
    session.PrepareProgress()
    try:
        yield
    except BaseException:
        remove([proxy for proxy in contents() if proxy not in before])
        simple.SetActiveSource(active)
        raise
    finally:
        session.CleanupPendingProgress()
    for proxy in set(contents()) - before:
        proxy.SMProxy.SetAnnotation(MARK, kind)


def close(kind: str) -> None:
    """Removes the scenes of that kind, unless the user has built on them."""
    ours = [proxy for proxy in contents() if proxy.SMProxy.GetAnnotation(MARK) == kind]
    theirs = set(simple.GetSources().values()) - set(ours)
    used = {source.SMProxy.GetProducerProxy(i) for source in theirs for i in range(source.GetNumberOfProducers())}
    if not any(proxy.SMProxy in used for proxy in ours):
        remove(ours)


def contents() -> list[Proxy]:
    """Views, tabs and sources, in an order in which they can be deleted."""
    sources = sorted(simple.GetSources().values(), key=lambda source: -int(source.GetGlobalID()))
    return [*simple.GetViews(), *simple.GetLayouts().values(), *sources]


def remove(proxies: list[Proxy]) -> None:
    manager = servermanager.ProxyManager().SMProxyManager
    doomed = {proxy.SMProxy for proxy in proxies}
    for name in [manager.GetLinkName(i) for i in range(manager.GetNumberOfLinks())]:
        link = manager.GetRegisteredLink(name)
        if any(link.GetLinkedProxy(i) in doomed for i in range(link.GetNumberOfLinkedObjects())):
            manager.UnRegisterLink(name)
    for proxy in proxies:
        simple.Delete(proxy)
