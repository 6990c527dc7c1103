"""The sphere's far field at very long time steps, against the Mie series."""
import math
from collections.abc import Iterator

from . import drawing
from .bodies import SPHERE, Mesh
from .laboratory import COMPARED, Failure, Laboratory
from .tables import Row, Table, column, groups

PAPER_DT = 0.333e-3
PLANES = {0: "E plane (φ = 0°)", 90: "H plane (φ = 90°)"}


def pattern(lab: Laboratory, mesh: Mesh, scheme: str, stretch: float) -> Table:
    """The paper's 3 Hz experiment, with every time multiplied by `stretch`."""
    frequency = 3 / stretch
    rows = lab.run("solve", mesh, scheme,
                   f"--dt {PAPER_DT * stretch:g} --width {8e6 * stretch:g} --delay {0.08 * stretch:g} --steps 600 "
                   f"--rcs {frequency:g} --theta 0:180:5 --phi 0,90 --every 0", "rcs.csv")
    return [{"scheme": scheme, **row,
             "mie_m2": lab.mie_rcs(mesh.radius_of_equal_volume, frequency, row["theta_deg"], row["phi_deg"]),
             "mie_unit_sphere_m2": lab.mie_rcs(1, frequency, row["theta_deg"], row["phi_deg"])} for row in rows]


def relative_error(rows: Table) -> float:
    exact = column(rows, "mie_m2")
    return math.dist(column(rows, "rcs_m2"), exact) / math.hypot(*exact)


def measure_pattern(lab: Laboratory) -> Iterator[Row]:
    mesh = lab.mesh(SPHERE)
    for scheme in COMPARED:
        yield from pattern(lab, mesh, scheme, 1)


def draw_pattern(canvas: drawing.Canvas, table: Table) -> None:
    errors = {scheme: relative_error(rows) for scheme, rows in groups(table, "scheme").items()}
    for axes, (phi, plane) in zip(drawing.panels(canvas, 2), groups(table, "phi_deg").items()):
        curves = groups(plane, "scheme")
        exact = curves["qhp-cfie"]
        theta = column(exact, "theta_deg")
        axes.semilogy(theta, column(exact, "mie_m2"), color="black", linewidth=1, label="Mie, equal volume")
        axes.semilogy(theta, column(exact, "mie_unit_sphere_m2"), ":", color="0.5", label="Mie, radius 1 m")
        for index, (scheme, rows) in enumerate(curves.items()):
            style = drawing.marked_line(scheme) | {"label": f"{scheme}, error {100 * errors[scheme]:.3g}%"}
            axes.semilogy(theta, column(rows, "rcs_m2"), linestyle="none", markevery=(index % 2, 2), **style)
        axes.set(title=PLANES[phi], xlabel="θ (degrees)", ylabel="bistatic RCS (m²)", xticks=range(0, 181, 30),
                 ylim=(1e-31, 1e-26))
    drawing.legend(axes)


def measure_error(lab: Laboratory) -> Iterator[Row]:
    mesh = lab.mesh(SPHERE)
    for scheme in COMPARED:
        for power in range(-5, 7):
            stretch = 10.0 ** power
            try:
                error, refusal = relative_error(pattern(lab, mesh, scheme, stretch)), ""
            except Failure as failure:
                if "singular" not in str(failure) and "unstable" not in str(failure):
                    raise
                error, refusal = math.nan, str(failure)
            yield {"scheme": scheme, "dt_s": PAPER_DT * stretch, "frequency_hz": 3 / stretch, "error": error,
                   "refusal": refusal}


def draw_error(canvas: drawing.Canvas, table: Table) -> None:
    axes, = drawing.panels(canvas, 1)
    for scheme, rows in groups(table, "scheme").items():
        axes.loglog(column(rows, "dt_s"), column(rows, "error"), **drawing.marked_line(scheme))
        refused = [row["dt_s"] for row in rows if row["refusal"]]
        if refused:
            axes.axvline(min(refused), color=drawing.COLOURS[scheme], linestyle="--", linewidth=1,
                         label=f"{scheme} refused from here")
    axes.axvline(PAPER_DT, color="0.5", linestyle=":", label="the paper's time step")
    axes.set(xlabel="Δt (s), with the frequency at 0.001 / Δt", ylabel="relative error of the RCS")
    drawing.legend(axes)
