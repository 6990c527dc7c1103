"""Near field: frames a second of a 100 x 100 slice around the paper's sphere in ParaView; the aim is 5 or more"""
import os
import statistics
import subprocess
import time

from harness import BUILD, HEADLESS, SAMPLES, table


def measure():
    from paraview import simple

    solver = simple.MotWaveSolver(Input=simple.MotWaveMeshReader(FileName=str(SAMPLES / "sphere.msh")),
                                  TimeOrder=1, TimeStep=0.333, PulseWidth=8, NumberOfSteps=240)
    plane = simple.Plane(XResolution=99, YResolution=99)
    fields = simple.MotWaveNearField(Input=solver, Points=plane)
    view = simple.CreateRenderView(ViewSize=[800, 800])
    rows = []
    for order, half, threads in ((1, 3, 0), (1, 1.5, 0), (3, 3, 0), (1, 3, 1)):
        simple.SetProperties(solver, TimeOrder=order, Threads=threads)
        simple.SetProperties(plane, Origin=[-half, -half, 0], Point1=[half, -half, 0], Point2=[-half, half, 0])
        simple.Show(fields, view)
        simple.Render(view)
        computed, drawn = [], []
        for moment in solver.TimestepValues[80::8]:
            start = time.perf_counter()
            fields.UpdatePipeline(moment)
            computed.append(time.perf_counter() - start)
            view.ViewTime = moment
            simple.Render(view)
            drawn.append(time.perf_counter() - start)
        assert not fields.ErrorMessage
        rows.append([order, 2 * half, threads or "all", 1e3 * statistics.median(computed),
                     1 / statistics.median(drawn)])
    table(["time order", "side, m", "threads", "fields, ms", "frames a second, drawn too"], rows)


def main():
    subprocess.run([HEADLESS, "pvpython", __file__], check=True,
                   env=os.environ | {"PV_PLUGIN_PATH": str(BUILD / "lib/MotWave")})


if __name__ == "__main__":
    measure()
