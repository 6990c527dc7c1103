"""One-click layouts. Each opens a new tab for a solver or a surface, by default the active one."""
from motwave import session, slices, solvers, style
from motwave.board import Board, Panel, Scene
from motwave.charts import Curve, History
from motwave.style import Proxy
from motwave.surfaces import Camera, Painter, Scale

SPLIT = Board(
    title="Split view",
    caption="The current is the sum of a solenoidal part, which flows in closed loops,\n"
            "and an irrotational part, which moves charge.",
    rows=[[Panel("solver", "Total"), Panel("solver", "Solenoidal", "J_solenoidal"),
           Panel("solver", "Irrotational", "J_irrotational")]],
    charts=[History((Curve("solver", "total", style.INK), Curve("solver", "solenoidal", style.BLUE, "solenoidal_norm"),
                     Curve("solver", "irrotational", style.RED, "irrotational_norm")), decades=10)])


def passing_wave(source: Proxy | None = None) -> Scene:
    """Shows the total and the scattered electric field on a slice through the body."""
    with session.building("layout"):
        return slices.show_wave(solvers.solver_for(source))


def split_view(source: Proxy | None = None, lic: bool = False) -> Scene:
    """Shows the total, solenoidal and irrotational current side by side, with arrows or with Surface LIC."""
    with session.building("layout"):
        solver = solvers.solver_for(source)
        painter = Painter(solver, Scale(solver.PeakCurrent), lic)
        return SPLIT.show({"solver": solver}, painter, Camera.facing_the_pulse(solver), solver.PeakTime)


def split_view_lic(source: Proxy | None = None) -> Scene:
    """The split view with Surface LIC."""
    return split_view(source, lic=True)


def compare_formulations(source: Proxy | None = None) -> Scene:
    """Solves the same problem with each classical formulation that suits the body, and with the stable one."""
    with session.building("layout"):
        original = solvers.solver_for(source)
        combined = "qhp-hybrid" if original.Summary.startswith("Formulation: qhp-hybrid") else "qhp-cfie"
        names = ("efie", "mfie", "cfie", combined) if solvers.is_closed(original) else ("efie", "qhp-efie")
        # An automatic run would end just as the formulations begin to differ, so this one is longer.
        steps = original.NumberOfSteps or 3 * solvers.history(original).GetDataInformation().GetNumberOfRows()
        problem = solvers.problem_of(original) | {"NumberOfSteps": steps, "TimeOrder": original.TimeOrder or 1}
        solved = solvers.solve_each(original.Input, names, problem)
        stable = solved[names[-1]]
        board = Board(
            title="Compare formulations",
            caption="The same pulse and time step in each formulation. They should agree while the pulse passes.\n"
                    "A current that then stops falling, or grows, is an artefact of its formulation.",
            rows=[[Panel(name, solvers.NAMES[name]) for name in names]],
            charts=[History(tuple(Curve(name, solvers.NAMES[name], style.COLOURS[name]) for name in names),
                            decades=18)])
        times = stable.TimestepValues
        return board.show(solved, Painter(stable, Scale(stable.PeakCurrent, decades=12)),
                          Camera.facing_the_pulse(stable), times[len(times) * 4 // 5])
