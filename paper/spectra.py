"""The eigenvalues of the march, with the unit circle."""
from collections.abc import Iterator, Sequence

from matplotlib.patches import Circle

from . import drawing
from .bodies import SPHERE, TORUS, Body
from .laboratory import COMPARED, FREE, Laboratory
from .tables import Row, Table, column, groups


def spectra(lab: Laboratory, body: Body, schemes: Sequence[str], dt: str) -> Iterator[Row]:
    for scheme in schemes:
        for row in lab.run("spectrum", lab.mesh(body), scheme, f"--dt {dt}", "spectrum.csv"):
            yield {"scheme": scheme, **row}


def measure_sphere(lab: Laboratory) -> Iterator[Row]:
    return spectra(lab, SPHERE, COMPARED, "0.333ns")


def measure_torus(lab: Laboratory) -> Iterator[Row]:
    return spectra(lab, TORUS, ("efie", "mfie", FREE, "qhp-cfie"), "3.333ns")


def draw(canvas: drawing.Canvas, table: Table) -> None:
    """Above, the plane of λ. Below, the same eigenvalues by frequency and by how far inside the circle they lie."""
    schemes = groups(table, "scheme")
    every = drawing.panels(canvas, len(schemes), 2)
    canvas.set_size_inches(2.9 * len(schemes), 6.2)
    for plane, depth, (scheme, rows) in zip(every, every[len(schemes):], schemes.items()):
        style = {"color": drawing.COLOURS[scheme], "marker": "x", "markersize": 4, "linestyle": "none"}
        plane.add_patch(Circle((0, 0), 1, fill=False, linewidth=0.8))
        plane.plot(column(rows, "real"), column(rows, "imag"), **style)
        plane.set(title=f"{scheme}\nradius {rows[0]['modulus']:.7f}", xlabel="Re λ", aspect="equal",
                  xlim=(-1.1, 1.1), ylim=(-1.1, 1.1))
        depth.axhline(0, color="black", linewidth=0.8)
        depth.plot(column(rows, "frequency_hz", 1e-6), [1 - row["modulus"] for row in rows], **style)
        depth.set_yscale("symlog", linthresh=1e-6)
        depth.set(xlabel="frequency (MHz)", ylim=(min(-1e-6, 2 * (1 - rows[0]["modulus"])), 1))
    every[0].set_ylabel("Im λ")
    every[len(schemes)].set_ylabel("1 − |λ|")
