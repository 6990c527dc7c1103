"""Lessons on why marching on in time goes unstable. Each solves its problem and opens a tab, in place of the last."""
import json
from collections.abc import Mapping
from dataclasses import dataclass

from paraview import servermanager

from motwave import session, solvers, style
from motwave.board import Board, Gallery, Panel
from motwave.charts import Conditions, Curve, History, Spectra
from motwave.runs import Run, run_of
from motwave.session import Scene
from motwave.stage import Proxy, Stage
from motwave.surfaces import Camera

STABLE = "qhp-cfie"
PUBLISHED: dict[str, object] = dict(TimeOrder=1)  # The paper's hat functions in time.

# A solver's name says where it is shown, which stays true when its formulation changes.
LEFT, RIGHT, UPPER, LOWER = "Left solver", "Right solver", "Upper solver", "Lower solver"


@dataclass(frozen=True)
class Notes:
    """`see` holds only for the settings with which the lesson opens. The others hold for any."""
    see: str
    why: str
    try_this: str

    def for_stage(self, stage: Stage, filters: Mapping[str, Proxy], outcome: str) -> dict[str, str]:
        changed = changed_settings(stage, filters)
        see = f"You have changed: {', '.join(changed)}. {outcome}" if changed else self.see
        return {"What you see": f"WHAT YOU SEE\n{see}", "Why": f"WHY\n{self.why}",
                "Try this": f"TRY THIS\n{self.try_this}"}


def changed_settings(stage: Stage, filters: Mapping[str, Proxy]) -> list[str]:
    """The labels of the settings that differ from those with which the lesson opened."""
    now = {role: {source.GetProperty(name).GetXMLLabel(): value for name, value in solvers.settings_of(source).items()}
           | {"the body": shape_of(source.GetProperty("Input")[0])} for role, source in filters.items() if source}
    if stage.is_new:
        stage.remember("settings", now)
    first = stage.recall("settings")
    return list(dict.fromkeys(label for role, values in json.loads(json.dumps(now)).items()
                              for label, value in values.items() if first[role].get(label, value) != value))


def shape_of(body: Proxy) -> list[float]:
    return [body.GetDataInformation().GetNumberOfCells(), *body.GetDataInformation().GetBounds()]


def outcome_of(run: Run) -> str:
    if not run.has_current:
        return f"The {run.name} has no result. {run.trouble}"
    norms = servermanager.Fetch(run.source, idx=1).GetColumnByName("current_norm")
    values = [norms.GetValue(row) for row in range(norms.GetNumberOfTuples())]
    late = max(values[len(values) * 9 // 10:]) / max(values)
    return f"In the last tenth of the run, the {run.name}'s current reaches {late:.1g} of its peak."


@dataclass(frozen=True)
class Lesson:
    """`formulations` go by the roles that the board's panels name. `problem` holds properties of the solver."""
    mesh: str
    formulations: dict[str, str]
    problem: dict[str, object]
    notes: Notes
    board: Board
    opens_at: float  # As a share of the run.

    def draw(self, stage: Stage) -> Scene:
        if stage.is_new:
            problem = PUBLISHED | self.problem | dict(StepsPerFrame=1)  # A ringing current needs every step.
            solvers.solve_each(stage, solvers.read_sample(stage, self.mesh), self.formulations, problem)
        runs = {role: run_of(stage, role) for role in self.formulations}
        notes = self.notes.for_stage(stage, {role: run.source for role, run in runs.items()},
                                     " ".join(map(outcome_of, runs.values())))
        tab, surfaces, charts = self.board.draw(stage, runs, notes)
        end = max((run.range_of("Time")[1] for run in runs.values() if run.has_current), default=None)
        return Scene(tab.layout, {name: runs[role].source for role, name in self.formulations.items()}, surfaces,
                     charts, end and self.opens_at * end)


SIDE_BY_SIDE = [[Panel(LEFT, "{name}\n{spelt_out}", colour=style.RED),
                 Panel(RIGHT, "{name}\n{spelt_out}", colour=style.BLUE)]]
PAIR = Curve(LEFT, "{name}", style.RED), Curve(RIGHT, "{name}", style.BLUE)


def loops_and_stars(failing: str, stable: str, decades: int) -> History:
    return History(tuple(Curve(role, f"{{name}}: {part}", colour, column, part == "stars")
                         for role, colour in ((failing, style.RED), (stable, style.BLUE))
                         for part, column in (("loops", "solenoidal_norm"), ("stars", "irrotational_norm"))), decades)


SPHERE_CAMERA = Camera(eye=(0.3, 1, -0.3), up=(1, 0, 0))
TORUS_CAMERA = Camera(eye=(0, -0.75, 1), up=(0, 0, 1))

# The pulse comes in at 45 degrees, so that its magnetic field threads the hole.
TORUS_PROBLEM = dict(Direction=[1, 0, 1], Polarization=[0, 1, 0], TimeStep=3.33, PulseWidth=30, NumberOfSteps=400)

# All the eigenvalues of these marches would take up to minutes.
SLOWEST = Spectra(PAIR, dict(Eigensolver="arnoldi", NumberOfEigenvalues=30))

RESONANT_INSTABILITY = Lesson(
    mesh="sphere_coarse.msh", formulations={LEFT: "efie", RIGHT: STABLE},
    problem=dict(TimeStep=0.333, PulseWidth=8, NumberOfSteps=900),
    notes=Notes(
        see="The pulse has long gone, but the TD-EFIE rings on, at the frequency of the cavity inside the sphere. Its "
            "slowest eigenvalues, in red, lie on the unit circle. Those of the qHP TD-CFIE, in blue, lie inside, and "
            "its current dies away as it should.",
        why="The TD-EFIE asks only that the tangential electric field vanish on the surface. A standing wave inside "
            "does that too, and radiates nothing, so nothing damps it. The error of the mesh excites it. A combined "
            "equation makes the inner wall absorb.",
        try_this="Select the Left solver, set Pulse Width to 12 m and press Apply: a longer pulse starts a weaker "
                 "ringing. Then set Formulation to mfie, which rings too, and to cfie, which does not."),
    board=Board(SIDE_BY_SIDE, [History(PAIR, decades=16), SLOWEST], decades=9, camera=SPHERE_CAMERA), opens_at=2 / 3)

DC_INSTABILITY = Lesson(
    mesh="sphere_coarse.msh", formulations={LEFT: "efie", RIGHT: STABLE},
    # The long delay starts the march from a field below rounding, so that only rounding seeds the mode.
    problem=dict(TimeStep=3.33, PulseWidth=30, PulseDelay=200, NumberOfSteps=300),
    notes=Notes(
        see="After the pulse, the TD-EFIE keeps a direct current (dc) that flows along the closed black lines. These "
            "loops are the flat curve, and the red eigenvalue at 1. The stars are the rest of the current, which "
            "moves charge. In the qHP TD-CFIE both keep falling.",
        why="A constant current in a closed loop moves no charge and has a constant magnetic field, so it makes no "
            "electric field. The TD-EFIE cannot see it, and keeps whatever loops an error leaves, even rounding. An "
            "equation for the magnetic field does see them.",
        try_this="Press Play: the lines on the left stand still. Then select the Left solver, set Pulse Delay to 100 "
                 "ns and press Apply. The march now starts with a trace of the pulse on the body, and that error "
                 "stays at a far higher level."),
    board=Board(SIDE_BY_SIDE, [loops_and_stars(LEFT, RIGHT, decades=28), SLOWEST], decades=20, marks="lines",
                camera=SPHERE_CAMERA), opens_at=0.7)

NEAR_DC_MODE = Lesson(
    mesh="torus_coarse.msh", formulations={LEFT: "mfie", RIGHT: STABLE}, problem=TORUS_PROBLEM,
    notes=Notes(
        see="On a body with a hole, the TD-MFIE keeps a strong current that is almost direct (dc): it swings slowly "
            "and hardly decays. It is the red pair of eigenvalues next to 1. In the qHP TD-CFIE the torus rings down "
            "and comes to rest.",
        why="A steady current round the hole, as in a superconducting ring, satisfies the TD-MFIE with no incident "
            "field. The mesh moves that mode slightly off zero frequency. The qHP TD-CFIE also holds the magnetic "
            "flux through the hole at zero.",
        try_this="Select the Left solver, set Direction to 0 0 1 and press Apply: no magnetic flux threads the hole, "
                 "and the mode is far weaker. Go back to 1 0 1 and set Formulation to cfie, which does not remove it."),
    board=Board(SIDE_BY_SIDE, [History(PAIR, decades=12), SLOWEST], decades=6, camera=TORUS_CAMERA), opens_at=0.45)

QUASI_HELMHOLTZ_SPLIT = Lesson(
    mesh="torus_coarse.msh", formulations={UPPER: "mfie", LOWER: STABLE},
    problem=TORUS_PROBLEM | dict(NumberOfSteps=150, Split="hodge"),
    notes=Notes(
        see="Above, the time-domain magnetic field integral equation (TD-MFIE) keeps its loops after the pulse, led "
            "by a global one. Below, in the combined field equation with quasi-Helmholtz projectors (qHP TD-CFIE), "
            "all parts fade. A curve of loops is both kinds together.",
        why="Local loops can shrink to a point. Global loops, round the hole or the tube, cannot. Only the stars move "
            "charge. At low frequency the TD-MFIE loses its grip on the global loops. Projectors separate the parts, "
            "so that each can be rescaled.",
        try_this="Go back in time to the peak of the curves, where all three parts are strong. Then select the Upper "
                 "solver, set Split to algebraic and press Apply, to see the rougher parts that the projectors act "
                 "on."),
    board=Board([[Panel(role, f"{{name}}: {part}", current, colour)
                  for part, current in (("local loops", "J_local_loops"), ("global loops", "J_global_loops"),
                                        ("stars", "J_irrotational"))]
                 for role, colour in ((UPPER, style.RED), (LOWER, style.BLUE))],
                [loops_and_stars(UPPER, LOWER, decades=10)], decades=5, camera=TORUS_CAMERA), opens_at=0.64)

BALLS = ("Coarse sphere", "Medium sphere", "Fine sphere")
COMPARED = ("efie", "cfie", STABLE)
SWEEPS = (Conditions("Dense mesh", BALLS, COMPARED, (10,)),
          Conditions("Large time step", BALLS[1:2], COMPARED, (1, 10, 100, 1e3, 1e4)))
BREAKDOWN_NOTES = Notes(
    see="The condition number of the time-domain electric field integral equation (TD-EFIE) grows fourfold when the "
        "mesh size is halved or the step doubled. That of the combined one (TD-CFIE) doubles. With quasi-Helmholtz "
        "projectors (qHP) it stays under 10.",
    why="The TD-EFIE adds a vector potential, which loops feel, to a scalar potential, which fine stars feel most. "
        "Their ratio is the square of the time step over the mesh size. The qHP TD-CFIE rescales loops and stars, and "
        "multiplies by a second electric operator.",
    try_this="Select Large time step, add 1e9 to its Time Step and press Apply: the TD-EFIE's matrix is singular to "
             "rounding error. Or add mfie to its Formulation. That is well conditioned here, though it has "
             "resonances.")


def _draw_breakdowns(stage: Stage) -> Scene:
    """On spheres of radius 1 m. Rounding an octahedron after each subdivision keeps its triangles alike."""
    ball = stage.source("Octahedron", "Sphere", Radius=1, ThetaResolution=4, PhiResolution=3)
    for role in BALLS:
        finer = stage.source(f"{role}, before rounding", "Subdivide", Input=ball)
        ball = stage.source(role, "Calculator", Input=finer, CoordinateResults=1, Function="norm(coords)")
    sweeps = {sweep.role: sweep.source(stage) for sweep in SWEEPS}
    notes = BREAKDOWN_NOTES.for_stage(stage, sweeps, "The charts show the new condition numbers.")
    return Gallery(BALLS, SWEEPS, SPHERE_CAMERA).draw(stage, notes)


session.RECIPES.update({
    "lessons.Resonant instability": RESONANT_INSTABILITY.draw,
    "lessons.DC instability": DC_INSTABILITY.draw,
    "lessons.Near-dc mode": NEAR_DC_MODE.draw,
    "lessons.Quasi-Helmholtz split": QUASI_HELMHOLTZ_SPLIT.draw,
    "lessons.Two breakdowns": _draw_breakdowns})


def _open(function: str, title: str) -> Scene:
    with session.traced_as(f"lessons.{function}"):
        return session.open_scene(f"lessons.{title}")


def resonant_instability() -> Scene:
    """The TD-EFIE rings on at the frequency of the cavity inside a sphere."""
    return _open("resonant_instability", "Resonant instability")


def dc_instability() -> Scene:
    """The TD-EFIE keeps a constant loop current on a sphere."""
    return _open("dc_instability", "DC instability")


def near_dc_mode() -> Scene:
    """The TD-MFIE keeps a current that circles a torus."""
    return _open("near_dc_mode", "Near-dc mode")


def quasi_helmholtz_split() -> Scene:
    """Local loops, global loops and stars on a torus."""
    return _open("quasi_helmholtz_split", "Quasi-Helmholtz split")


def two_breakdowns() -> Scene:
    """The TD-EFIE's matrix degrades on a dense mesh and at a large time step."""
    return _open("two_breakdowns", "Two breakdowns")
