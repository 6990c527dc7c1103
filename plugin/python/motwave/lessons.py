"""Lessons on why marching on in time goes unstable. Each solves its problem and opens a tab, in place of the last."""
from dataclasses import dataclass

from paraview import simple

from motwave import session, solvers, style
from motwave.board import Board, Gallery, Panel, Scene
from motwave.charts import Conditions, Curve, History, Spectra
from motwave.solvers import NAMES
from motwave.style import Proxy
from motwave.surfaces import Camera, Painter, Scale

STABLE = "qhp-cfie"
PUBLISHED: dict[str, object] = dict(TimeOrder=1)  # The paper's hat functions in time.


@dataclass(frozen=True)
class Lesson:
    """The board's panels name the formulations to solve with. `problem` holds properties of the solver."""
    mesh: str
    problem: dict[str, object]
    board: Board
    camera: Camera
    decades: int
    opens_at_ns: float

    def open(self) -> Scene:
        session.close("lesson")
        with session.building("lesson"):
            formulations = dict.fromkeys(panel.solver for row in self.board.rows for panel in row)
            problem = PUBLISHED | self.problem | dict(StepsPerFrame=1)  # A ringing current needs every step.
            solved = solvers.solve_each(solvers.read_sample(self.mesh), formulations, problem)
            painter = Painter(solved[STABLE], Scale(solved[STABLE].PeakCurrent, self.decades))
            return self.board.show(solved, painter, self.camera, self.opens_at_ns * 1e-9)


def beside_stable(failing: str) -> list[list[Panel]]:
    return [[Panel(name, NAMES[name]) for name in (failing, STABLE)]]


def pair(failing: str) -> tuple[Curve, ...]:
    return Curve(failing, NAMES[failing], style.RED), Curve(STABLE, NAMES[STABLE], style.BLUE)


def norms_of_parts(failing: str, decades: int) -> History:
    return History(tuple(Curve(curve.solver, f"{curve.label}, {part}", curve.colour, f"{part}_norm", dashed)
                         for curve in pair(failing)
                         for part, dashed in (("solenoidal", False), ("irrotational", True))), decades)


SPHERE_CAMERA = Camera(eye=(0.3, 1, -0.3), up=(1, 0, 0))
TORUS_CAMERA = Camera(eye=(0, -0.75, 1), up=(0, 0, 1))

# The pulse comes in at 45 degrees, so that its magnetic field threads the hole.
TORUS_PROBLEM = dict(Direction=[1, 0, 1], Polarization=[0, 1, 0], TimeStep=3.33, PulseWidth=30, NumberOfSteps=400)

# All the eigenvalues of these marches would take up to minutes.
SLOWEST = dict(Eigensolver="arnoldi", NumberOfEigenvalues=30)

RESONANT_INSTABILITY = Lesson(
    mesh="sphere_coarse.msh",
    problem=dict(TimeStep=0.333, PulseWidth=8, NumberOfSteps=900),
    board=Board(
        title="Resonant instability",
        caption="The pulse has long gone, but the TD-EFIE rings on at the frequency of the cavity inside the sphere.\n"
                "No such mode can be excited from outside. In the qHP TD-CFIE the current dies away, as it should.",
        rows=beside_stable("efie"),
        charts=[History(pair("efie"), decades=16), Spectra(pair("efie"), SLOWEST, left=-0.3)]),
    camera=SPHERE_CAMERA, decades=9, opens_at_ns=200)

DC_INSTABILITY = Lesson(
    mesh="sphere_coarse.msh",
    # The long delay starts the march from a field below rounding, so that only rounding seeds the mode.
    problem=dict(TimeStep=3.33, PulseWidth=30, PulseDelay=200, NumberOfSteps=300),
    board=Board(
        title="DC instability",
        caption="The TD-EFIE cannot see a constant loop of current, so the loops that rounding leaves stay for ever.\n"
                "The qHP TD-CFIE has no such blind spot, and its current keeps falling.",
        rows=beside_stable("efie"),
        charts=[norms_of_parts("efie", decades=28), Spectra(pair("efie"), SLOWEST)]),
    camera=SPHERE_CAMERA, decades=20, opens_at_ns=700)

NEAR_DC_MODE = Lesson(
    mesh="torus_coarse.msh",
    problem=TORUS_PROBLEM,
    board=Board(
        title="Near-dc mode",
        caption="On a body with a hole, the TD-MFIE keeps a strong current that swings slowly and hardly decays.\n"
                "In the qHP TD-CFIE the torus rings down and comes to rest.",
        rows=beside_stable("mfie"),
        charts=[History(pair("mfie"), decades=12), Spectra(pair("mfie"), SLOWEST)]),
    camera=TORUS_CAMERA, decades=6, opens_at_ns=600)

QUASI_HELMHOLTZ_SPLIT = Lesson(
    mesh="torus_coarse.msh",
    problem=TORUS_PROBLEM | dict(NumberOfSteps=150, Split="hodge"),
    board=Board(
        title="Quasi-Helmholtz split",
        caption="A current on a torus is local loops, plus global loops round the hole or the tube, plus stars.\n"
                "After the pulse, all three fade in the qHP TD-CFIE. In the TD-MFIE loops stay, led by a global one.",
        rows=[[Panel(name, f"{NAMES[name]}: {part}", current)
               for part, current in (("local loops", "J_local_loops"), ("global loops", "J_global_loops"),
                                     ("stars", "J_irrotational"))] for name in ("mfie", STABLE)],
        charts=[norms_of_parts("mfie", decades=10)]),
    camera=TORUS_CAMERA, decades=5, opens_at_ns=320)

BALLS = ("32 triangles", "128 triangles", "512 triangles")
COMPARED = ("efie", "cfie", STABLE)

TWO_BREAKDOWNS = Gallery(
    title="Two breakdowns",
    caption="The TD-EFIE's matrix gets about four times worse when the mesh size is halved, or the time step doubled.\n"
            "The TD-CFIE's gets about twice as bad. The qHP TD-CFIE's stays well conditioned.",
    charts=[Conditions("Dense mesh, with steps of 10 ns", BALLS, COMPARED, (10,), decades=4),
            Conditions("Large time step, on 128 triangles", ("128 triangles",), COMPARED, (1, 10, 100, 1e3, 1e4),
                       decades=10)])


def balls() -> dict[str, Proxy]:
    """Spheres of radius 1 m. Rounding an octahedron after each subdivision keeps its triangles alike."""
    made = [simple.Sphere(registrationName="Octahedron", Radius=1, ThetaResolution=4, PhiResolution=3)]
    for name in BALLS:
        finer = simple.Subdivide(registrationName="Finer", Input=made[-1])
        made.append(simple.Calculator(registrationName=name, Input=finer, CoordinateResults=1, Function="norm(coords)"))
    return dict(zip(BALLS, made[1:]))


def resonant_instability() -> Scene:
    """The TD-EFIE rings on at the frequency of the cavity inside a sphere."""
    return RESONANT_INSTABILITY.open()


def dc_instability() -> Scene:
    """The TD-EFIE keeps a constant loop current on a sphere."""
    return DC_INSTABILITY.open()


def near_dc_mode() -> Scene:
    """The TD-MFIE keeps a current that circles a torus."""
    return NEAR_DC_MODE.open()


def quasi_helmholtz_split() -> Scene:
    """Local loops, global loops and stars on a torus."""
    return QUASI_HELMHOLTZ_SPLIT.open()


def two_breakdowns() -> Scene:
    """The TD-EFIE's matrix degrades on a dense mesh and at a large time step."""
    session.close("lesson")
    with session.building("lesson"):
        return TWO_BREAKDOWNS.show(balls(), SPHERE_CAMERA)
