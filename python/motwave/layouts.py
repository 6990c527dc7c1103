"""One-click layouts. Each opens a new tab for a solver, a stored run or a surface, by default the active one."""
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from paraview import simple

from motwave import runs, session, slices, solvers, style
from motwave.board import Board, Panel
from motwave.charts import Curve, History
from motwave.session import Scene
from motwave.stage import Proxy, Stage

PARTS = (("Total", "J", "current_norm", style.INK), ("Solenoidal", "J_solenoidal", "solenoidal_norm", style.BLUE),
         ("Irrotational", "J_irrotational", "irrotational_norm", style.RED))
SPLIT = Board(rows=[[Panel("run", name, current, colour) for name, current, _, colour in PARTS]],
              charts=[History(tuple(Curve("run", name, colour, column) for name, _, column, colour in PARTS), 10)])


def draw_split(board: Board, stage: Stage) -> Scene:
    run = runs.run_of(stage, "run")
    caption = (f"The current of {run.origin} is the sum of a solenoidal part, which flows in closed loops, and an "
               "irrotational part, which moves charge.") if run.has_current else f"No result. {run.trouble}"
    tab, surfaces, charts = board.draw(stage, {"run": run}, {"Caption": caption})
    return Scene(tab.layout, {"solver": run.source}, surfaces, charts, run.peak_time if run.has_current else None)


def longer_problem(original: runs.Run) -> dict[str, object]:
    """An automatic run would end just as the formulations begin to differ, so this one is longer. A stored run
    keeps its steps."""
    solver = original.source
    if solver.GetXMLName() != "MotWaveSolver":
        return solvers.stored_problem(runs.file_of(solver))
    steps = solver.NumberOfSteps or 3 * original.history.GetDataInformation().GetNumberOfRows()
    return solvers.problem_of(solver) | {"NumberOfSteps": steps, "TimeOrder": solver.TimeOrder or 1}


def formulations_for(original: runs.Run) -> list[str]:
    combined = "qhp-hybrid" if original.formulation == "qhp-hybrid" else "qhp-cfie"
    return ["efie", "mfie", "cfie", combined] if solvers.is_closed(original.source) else ["efie", "qhp-efie"]


def draw_comparison(stage: Stage) -> Scene:
    original = runs.run_of(stage, "run")
    if stage.is_new:
        stage.remember("formulations", formulations_for(original))
    roles = {f"Compared solver {number}": name for number, name in enumerate(stage.recall("formulations"), 1)}
    if stage.is_new:
        is_stored = original.source.GetXMLName() != "MotWaveSolver"
        # At one time, so that the solvers see no new body with each frame.
        body = stage.source("Stored body", "ForceTime", Input=original.source) if is_stored else original.source.Input
        solvers.solve_each(stage, body, roles, longer_problem(original))
    if original.has_current:
        first = next(filter(None, map(stage.find, roles)), None)
        for name, value in longer_problem(original).items():
            stage.set(first, **{name: value})

    compared = {role: runs.run_of(stage, role) for role in roles}
    colours = {role: style.COLOURS[name] for role, name in roles.items()}
    board = Board(rows=[[Panel(role, "{name}", colour=colours[role]) for role in roles]], decades=12,
                  charts=[History(tuple(Curve(role, "{name}", colours[role]) for role in roles), decades=18)])
    tab, surfaces, charts = board.draw(stage, compared, {"Caption": (
        "The same source in each formulation. They should agree while a pulse passes. "
        "A current that then stops falling, or grows, is an artefact of its formulation.")})
    end = max((run.range_of("Time")[1] for run in compared.values() if run.has_current), default=None)
    return Scene(tab.layout, {name: compared[role].source for role, name in roles.items()}, surfaces, charts,
                 end and 0.8 * end)


session.RECIPES.update({
    "layouts.Passing wave": slices.draw_wave,
    "layouts.Split view": partial(draw_split, SPLIT),
    "layouts.Split view with Surface LIC": partial(draw_split, replace(SPLIT, marks="streaks")),
    "layouts.Compare formulations": draw_comparison})


def _open(function: str, title: str, source: Proxy | None, check: Callable[[Proxy], None] = lambda run: None) -> Scene:
    source = source or simple.GetActiveSource()
    with session.traced_as(f"layouts.{function}", source):
        return session.open_scene(f"layouts.{title}", lambda stage: check(runs.choose_run(stage, source)))


def _require_solution(run: Proxy) -> None:
    if run.GetXMLName() not in runs.WITH_HISTORY:
        raise ValueError(f"This layout needs a {runs.SOLUTION}, and {runs.file_of(run).parent} has only frames. "
                         "Run motwave solve again to store one, or choose Split view.")


def passing_wave(source: Proxy | None = None) -> Scene:
    """Shows the total and the scattered electric field on a slice through the body."""
    return _open("passing_wave", "Passing wave", source, _require_solution)


def split_view(source: Proxy | None = None, lic: bool = False) -> Scene:
    """Shows the total, solenoidal and irrotational current side by side, with arrows or with Surface LIC."""
    return split_view_lic(source) if lic else _open("split_view", "Split view", source)


def split_view_lic(source: Proxy | None = None) -> Scene:
    """The split view with Surface LIC."""
    return _open("split_view_lic", "Split view with Surface LIC", source)


def compare_formulations(source: Proxy | None = None) -> Scene:
    """Solves the same problem with each classical formulation that suits the body, and with the stable one."""
    return _open("compare_formulations", "Compare formulations", source, _require_solution)
