"""Adding a scene to the user's session, keeping it true, and taking it out again."""
import importlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from paraview import servermanager, simple, smtrace

from motwave import links
from motwave.stage import OWNER, RECIPE, Proxy, Stage, registered


@dataclass(frozen=True)
class Scene:
    """What a layout or a lesson has made. `simple.SaveScreenshot(path, scene.layout)` takes its picture."""
    layout: Proxy
    solvers: Mapping[str, Proxy]
    surfaces: list[Proxy]
    charts: list[Proxy]
    time: float | None = None  # When it has most to show, in seconds.

    def close(self) -> None:
        """Removes the tab, and the helpers on which the user has built nothing."""
        with undo_step("Close Layout"):
            remove_scene(self.layout.SMProxy.GetAnnotation(OWNER))


Draw = Callable[[Stage], Scene]
MODULES = ("layouts", "lessons", "demo")
RECIPES: dict[str, Draw] = {}  # By "module.title". Each of the modules adds its own.


@dataclass
class Drawing:
    """What a scene was last drawn from, and the time that it then asked for."""
    results: object
    solves: object
    sizes: object
    new_time: float | None = None


_drawings: dict[str, Drawing] = {}


def undo_builder() -> Proxy:
    """None outside the GUI."""
    return servermanager.vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder()


@contextmanager
def undo_step(label: str | None) -> Iterator[None]:
    """Makes the block one step of the GUI's Undo. With no label, Undo passes over it."""
    builder = undo_builder()
    if builder is None:
        yield
        return
    was_ignoring = builder.GetIgnoreAllChanges()
    builder.SetIgnoreAllChanges(was_ignoring or label is None)
    if label:
        builder.Begin(label)
    try:
        yield
    finally:
        if label:
            builder.Begin(label)  # Each change within the block has put its own label in place of this.
            builder.End()
            builder.EndAndPushToStack()
        builder.SetIgnoreAllChanges(was_ignoring)


@contextmanager
def traced_as(function: str | None, *arguments: object) -> Iterator[None]:
    """Keeps the block out of a Python trace, which gets a call of "module.function" in its place."""
    if servermanager.vtkSMTrace.GetActiveTracer() is None:
        yield
        return
    try:
        block = smtrace._create_trace_item_internal("BlockTraceItems")
    except smtrace.Untraceable:  # The block lies within another.
        yield
        return
    texts = [str(smtrace.Trace.get_accessor(value)) if isinstance(value, servermanager.Proxy) else repr(value)
             for value in arguments]
    try:
        yield
    finally:
        del block
    if function:
        smtrace.Trace.Output.append_separated([f"from motwave import {function.split('.')[0]}",
                                               f"{function}({', '.join(texts)})"])


@contextmanager
def drawing() -> Iterator[None]:
    """No scene is renewed from within the block, which may render."""
    # The GUI drops clicks while progress is on. A click on Play that arrived as the time is set would abort ParaView.
    session = servermanager.ActiveConnection.Session
    session.PrepareProgress()
    try:
        yield
    finally:
        session.CleanupPendingProgress()


def open_scene(recipe: str, prepare: Callable[[Stage], object] = lambda stage: None) -> Scene:
    """Draws a new scene, after `prepare` has given it its input. If either fails, all that they made is removed."""
    active, stage = simple.GetActiveSource(), Stage()
    kind, stage.title = recipe.split(".", 1)
    replaced = [key for key, other in tabs().items()
                if kind == "lessons" and other.startswith("lessons.") and not needed_by_others(key)]
    simple._DisableFirstRenderCameraReset()
    with undo_step(stage.title), drawing():
        for key in replaced:
            remove_scene(key)
        try:
            prepare(stage)
            scene = RECIPES[recipe](stage)
        except BaseException:
            remove_scene(stage.key)
            if not replaced:
                simple.SetActiveSource(active)
                if builder := undo_builder():
                    builder.Clear()
            raise
        go_to(scene.time)
        _drawings[stage.key] = Drawing(results_of(stage), solves_of(stage), sizes=None)
        simple.SetActiveView(scene.surfaces[0])
        simple.SetActiveSource(next(iter(scene.solvers.values()), None))
        scene.layout.SMProxy.SetAnnotation(RECIPE, recipe)  # Last, so that an Undo never renews half a scene.
    watch()
    return scene


def tabs() -> dict[str, str]:
    """The recipe of each open scene, by its key."""
    return {tab.GetAnnotation(OWNER): tab.GetAnnotation(RECIPE) for tab in registered("layouts")
            if tab.HasAnnotation(RECIPE)}


def results_of(stage: Stage) -> object:
    """Runs the scene's MotWave filters if need be. The value changes with their settings and their results."""
    found: list[object] = []
    for role, proxy in sorted(stage.parts.items()):
        found.append(role)
        if proxy.GetProperty("ErrorMessage"):
            proxy.UpdatePipeline()
            walk = proxy.NewPropertyIterator()
            walk.UnRegister(None)
            walk.Begin()
            while not walk.IsAtEnd():
                if not walk.GetProperty().GetInformationOnly():
                    found.append(walk.GetProperty().GetMTime())
                elif walk.GetKey() in ("ErrorMessage", "Summary") or walk.GetKey().startswith("NumberOf"):
                    found.append(walk.GetProperty().GetElement(0))
                walk.Next()
    return found


def solves_of(stage: Stage) -> object:
    counts = (proxy.GetProperty("NumberOfSolves") for _, proxy in sorted(stage.parts.items()))
    return [count.GetElement(0) for count in counts if count]


def sizes_of(stage: Stage) -> object:
    """Text is wrapped to the size of its view."""
    return [stage.find(role).ViewSize[:] for role in sorted(stage.parts) if role.startswith("view ")]


def renew(key: str) -> None:
    """Draws a scene again if anything that it shows has changed."""
    # Progress is pending while a scene is drawn or a filter runs, and either may render.
    recipe = None if servermanager.ActiveConnection.Session.GetPendingProgress() else tabs().get(key)
    if recipe is None or recipe.split(".")[0] not in MODULES:
        return
    importlib.import_module(f"motwave.{recipe.split('.')[0]}")
    with drawing():
        stage, last = Stage(key), _drawings.get(key)
        results, sizes = results_of(stage), sizes_of(stage)
        if recipe not in RECIPES or (last and (results, sizes) == (last.results, last.sizes)):
            return
        with undo_step(None), traced_as(None):
            time = RECIPES[recipe](stage).time
        new_time = None if last is None else time if solves_of(stage) != last.solves else last.new_time
        _drawings[key] = Drawing(results_of(stage), solves_of(stage), sizes, new_time)


def watch(*_: object) -> None:
    """Links each scene, and has it renewed before any of its views is rendered."""
    links.keep(tabs())
    for view in registered("views"):
        if view.HasAnnotation(OWNER) and not hasattr(view, "is_watched"):
            view.is_watched = True
            view.AddObserver("StartEvent", lambda caller, _: renew(caller.GetAnnotation(OWNER)))


def renew_all() -> None:
    """For the GUI, after Apply, Undo or Load State. If the active tab has a new solve, it goes to its time."""
    watch()
    active = simple.GetActiveView()
    for key in tabs():
        renew(key)
        if key in _drawings:
            time, _drawings[key].new_time = _drawings[key].new_time, None
            if active is not None and active.SMProxy.GetAnnotation(OWNER) == key:
                with undo_step(None), drawing():
                    go_to(time)


def go_to(time: float | None) -> None:
    """Moves to the step nearest to `time`, in seconds."""
    animation = simple.GetAnimationScene()
    animation.UpdateAnimationUsingDataTimeSteps()
    steps: list[float] = list(simple.GetTimeKeeper().GetProperty("TimestepValues"))
    if steps and time is not None:
        animation.AnimationTime = min((abs(step - time), step) for step in steps)[1]


def tidy() -> None:
    """Removes the helpers of the scenes whose views have all been closed."""
    closed = {proxy.GetAnnotation(OWNER) for proxy in registered("sources") if proxy.HasAnnotation(OWNER)}
    closed -= {view.GetAnnotation(OWNER) for view in registered("views")}
    with traced_as("session.tidy"):
        for key in closed:
            remove_scene(key, keep_tab=True)


def needed_by_others(key: str) -> set[Proxy]:
    """The sources of a scene that feed a source of another's, or that another's view shows."""
    needed: set[Proxy] = set()
    waiting = [source for source in registered("sources") if source.GetAnnotation(OWNER) != key]
    for view in simple.GetViews():
        if view.SMProxy.GetAnnotation(OWNER) != key:
            waiting += [display.Input.SMProxy for display in view.Representations
                        if getattr(display, "Input", None) and display.Visibility]
    while waiting:
        source = waiting.pop()
        if source not in needed:
            needed.add(source)
            waiting += map(source.GetProducerProxy, range(source.GetNumberOfProducers()))
    return {source for source in needed if source.GetAnnotation(OWNER) == key}


def remove_scene(key: str, keep_tab: bool = False) -> None:
    needed = needed_by_others(key)
    for source in needed:
        source.RemoveAnnotation(OWNER)
    colours = [servermanager._getPyProxy(table) for table in registered("lookup_tables")]
    remove([proxy for proxy in contents() + colours if proxy.SMProxy.GetAnnotation(OWNER) == key
            and not (keep_tab and proxy.SMProxy.IsA("vtkSMViewLayoutProxy"))])
    _drawings.pop(key, None)


def contents() -> list[Proxy]:
    """Views, tabs and sources, in an order in which they can be deleted."""
    sources = sorted(simple.GetSources().values(), key=lambda source: -int(source.GetGlobalID()))
    return [*simple.GetViews(), *simple.GetLayouts().values(), *sources]


def remove(proxies: list[Proxy]) -> None:
    manager = servermanager.ProxyManager().SMProxyManager
    links.keep(set(tabs()) - {proxy.SMProxy.GetAnnotation(OWNER) for proxy in proxies})
    for proxy in proxies:
        if name := manager.GetProxyName("lookup_tables", proxy.SMProxy):
            manager.UnRegisterProxy("lookup_tables", name, proxy.SMProxy)
        else:
            simple.Delete(proxy)


servermanager.ProxyManager().SMProxyManager.AddObserver("LoadStateEvent", watch)
watch()
