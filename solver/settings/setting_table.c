/* Every setting. The help, the manual's tables and ParaView's panels are made from this table, in its order. */
#include "settings/setting.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define PLANE_WAVE WORDS("plane-wave")
#define DIPOLES WORDS("electric-dipole", "magnetic-dipole")

/* Far beyond any real use, and small enough that squares stay finite and counts fit an int. */
#define HUGE_QUANTITY 1e30
#define TINY_QUANTITY 1e-30
#define HUGE_COUNT 1e9

// clang-format off
const mw_setting mw_setting_table[] = {
    {.heading = "Mesh",
     .name = "units", .label = "Units", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_MESH,
     .choices = WORDS("m", "cm", "mm", "um", "in", "ft", "mil", "nm"), .default_text = "m", .example = "mm",
     .help = "The unit of the mesh file's coordinates. Other lengths are not affected. Unless given, the one that "
             "the file states, and otherwise metres."},

    {.name = "group", .label = "Group", .kind = MW_SETTING_TEXT, .stage = MW_STAGE_MESH,
     .example = "wing,7",
     .help = "The physical groups to use, by name or number, between commas. Unless given, the whole mesh."},

    {.name = "mesh-size", .label = "Mesh Size", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MESH,
     .unit = "m", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "5cm",
     .help = "The length of the edges when a CAD model or a script is meshed, or a mesh is remeshed. Unless given, "
             "one that suits the body, its curvature, the pulse's width and the frequencies."},

    {.name = "mesh-frequency", .label = "Mesh Frequency", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MESH,
     .unit = "Hz", .lowest = 0, .highest = HUGE_QUANTITY, .example = "300MHz",
     .help = "The frequency that a picked mesh size must resolve, or 0 for none. Unless given, the highest that the "
             "outputs ask for or the waveform holds."},

    {.name = "remesh", .label = "Remesh", .kind = MW_SETTING_SWITCH, .stage = MW_STAGE_MESH,
     .lowest = 0, .highest = 1, .default_text = "no", .example = "yes",
     .help = "Replaces the triangles by even ones and keeps sharp edges, as an STL from a CAD program needs."},

    {.name = "allow-scripts", .label = "Allow Scripts", .kind = MW_SETTING_SWITCH, .stage = MW_STAGE_MESH,
     .lowest = 0, .highest = 1, .default_text = "no", .example = "yes",
     .help = "Runs a .geo file. Such a script can run any command with your rights, so allow only one that you "
             "trust."},

    {.name = "refine", .label = "Refine", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_MESH,
     .lowest = 0, .highest = 13, .default_text = "0", .example = "1",
     .help = "Splits every triangle into four, this many times. 0 keeps the mesh. Unless given, what the accuracy of "
             "a solve needs, or 0 if a formulation is named."},

    {.name = "longest-edge", .label = "Longest Edge", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MESH,
     .unit = "m", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "5cm",
     .help = "Splits the edges that are longer than this, and keeps the shape. Unless given, what the accuracy of a "
             "solve needs, or no limit if a formulation is named."},

    {.heading = "Equations",
     .name = "formulation", .label = "Formulation", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie", "qhp-hybrid"),
     .example = "qhp-hybrid",
     .help = "The integral equation: electric (efie), magnetic (mfie) or combined (cfie). These three can leave a "
             "spurious current. Those with qhp use quasi-Helmholtz projectors. Unless given, qhp-cfie on thick, "
             "closed and well-shaped bodies, and qhp-hybrid on all others."},

    {.name = "global-loops", .label = "Global Loops", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("constrained", "free"), .default_text = "constrained", .example = "free",
     .help = "Whether the currents around a body's handles get equations of their own, or are left free as in the "
             "published scheme."},

    {.name = "dt", .label = "Time Step", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_SYSTEM,
     .unit = "s", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "0.333ns",
     .help = "The time step. The first step is at this time, and not at zero. Unless given, one that resolves the "
             "pulse."},

    {.name = "time-order", .label = "Time Order", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_SYSTEM,
     .lowest = 1, .highest = 3, .example = "1",
     .help = "The degree of the polynomials that interpolate the current in time. Unless given, 2; but 1 if a "
             "formulation other than qhp-hybrid is named."},

    {.name = "time-basis", .label = "Time Basis", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("lagrange", "damped"), .example = "lagrange",
     .help = "How the current is interpolated in time. Damped makes order 2 stable at any time step. Unless given, "
             "damped for qhp-hybrid and qhp-efie at order 2, and otherwise lagrange."},

    {.heading = "Operators",
     .name = "precision", .label = "Precision", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("mixed", "double", "auto"), .default_text = "auto", .example = "double",
     .help = "The arithmetic of the march. Mixed is quicker: it uses single precision where rounding cannot build "
             "up. Unless given, mixed if it is harmless and otherwise double, with the reason."},

    {.name = "operators", .label = "Operators", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("auto", "banded", "grid", "compressed"), .default_text = "auto", .example = "grid",
     .help = "How triangles interact. Banded integrates every pair exactly. Compressed lets a few points stand for "
             "each distant patch, which suits large meshes at short time steps. Grid sends distant pairs through "
             "Fourier transforms, which suits large meshes at long steps. Auto takes the quickest that fits in "
             "memory."},

    {.name = "compressed-accuracy", .label = "Compressed Accuracy", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("low", "normal", "high"), .default_text = "normal", .example = "high",
     .help = "How closely the compressed operators follow the exact ones. Higher takes more time and memory."},

    {.name = "grid-accuracy", .label = "Grid Accuracy", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("low", "normal", "high"), .default_text = "normal", .example = "high",
     .help = "How closely the grid operators follow the exact ones. Higher takes more time and memory."},

    {.name = "step-solver", .label = "Step Solver", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SYSTEM,
     .choices = WORDS("dense", "sparse", "iterative"), .example = "iterative",
     .help = "How each step's linear system is solved. Dense inverts its matrix once. Sparse factorises it once, and "
             "needs short time steps. Iterative uses GMRES at every step. Unless given, the quickest that suits the "
             "job."},

    {.name = "tolerance", .label = "Tolerance", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_SYSTEM,
     .lowest = 1e-14, .highest = 1e-3, .default_text = "1e-6", .example = "1e-8",
     .help = "With the iterative step solver, the relative residual to which GMRES solves each step."},

    {.name = "max-iterations", .label = "Max Iterations", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_SYSTEM,
     .lowest = 1, .highest = HUGE_COUNT, .default_text = "600", .example = "2000",
     .help = "With the iterative step solver, the march stops at a step that needs more iterations than this."},

    {.heading = "March",
     .name = "steps", .label = "Number of Steps", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_MARCH,
     .lowest = 1, .highest = HUGE_COUNT, .example = "1000",
     .help = "The number of time steps. Unless given, until the results have settled, or up to a cap that is "
             "reported."},

    {.name = "allow-growth", .label = "Allow Growth", .kind = MW_SETTING_SWITCH, .stage = MW_STAGE_MARCH,
     .lowest = 0, .highest = 1, .default_text = "no", .example = "yes",
     .help = "Marches on when the current grows, to show an instability. Such a march has no RCS and no phasors."},

    {.heading = "Waveform",
     .name = "waveform", .label = "Waveform", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_MARCH,
     .choices = WORDS("gaussian", "derivative", "modulated", "sine", "double-exponential", "sampled"),
     .default_text = "gaussian", .example = "modulated",
     .help = "The time dependence of the wave's field, or of the dipole's moment."},

    {.name = "width", .label = "Pulse Width", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "m", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "8m",
     .waveforms = WORDS("gaussian", "derivative"),
     .help = "The width of the Gaussian or its derivative, as a length: its duration times the speed of light. "
             "Unless given, the shortest that the mesh resolves."},

    {.name = "frequency", .label = "Carrier Frequency", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "Hz", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "50MHz",
     .waveforms = WORDS("modulated", "sine"), .instead = "The frequencies of results are `rcs` and `phasor`.",
     .help = "The frequency of the sine, or the centre of the modulated pulse. Unless given, that of the results, or "
             "half the highest that the mesh resolves."},

    {.name = "bandwidth", .label = "Bandwidth", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "Hz", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "20MHz",
     .waveforms = WORDS("modulated"),
     .help = "The full width of the modulated pulse's spectrum at half its height. Unless given, half the frequency, "
             "or what the results need."},

    {.name = "rise", .label = "Rise Time", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "s", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "1.67ns",
     .waveforms = WORDS("sine", "double-exponential"),
     .help = "The short time constant of the double exponential, exp(-t/fall) - exp(-t/rise), or how long the sine "
             "takes to start. Unless given, one that suits the fall or the mesh, or three periods."},

    {.name = "fall", .label = "Fall Time", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "s", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .example = "25ns",
     .waveforms = WORDS("double-exponential"),
     .help = "The long time constant of the double exponential. Unless given, 15 times the rise."},

    {.name = "samples", .label = "Sample File", .kind = MW_SETTING_TEXT, .stage = MW_STAGE_MARCH,
     .example = "pulse.csv", .waveforms = WORDS("sampled"),
     .help = "A CSV file of the waveform, with a time and a value on each line. They are SI, unless a header such as "
             "\"time (ns)\" says otherwise."},

    {.name = "sample-column", .label = "Sample Column", .kind = MW_SETTING_TEXT, .stage = MW_STAGE_MARCH,
     .example = "Ey", .waveforms = WORDS("sampled"),
     .help = "The column of the sample file that holds the values, by its heading or by its number from 1. A file "
             "with more than two columns needs it."},

    {.name = "delay", .label = "Pulse Delay", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "s", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .example = "80ns",
     .help = "When the peak of a Gaussian, or time zero of another waveform, passes the origin or leaves the dipole. "
             "It may be negative. Unless given, such that the pulse starts clear of the body."},

    {.heading = "Source",
     .name = "source", .label = "Source", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_MARCH,
     .choices = WORDS("plane-wave", "electric-dipole", "magnetic-dipole"), .default_text = "plane-wave",
     .example = "electric-dipole",
     .help = "The kind of incident field."},

    {.name = "amplitude", .label = "Amplitude", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "V", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .default_text = "1V",
     .example = "2kV", .sources = PLANE_WAVE, .waveforms = WORDS("gaussian"),
     .instead = "The strength of the others is `peak`, `electric-moment` or `magnetic-moment`.",
     .help = "The Gaussian plane wave's electric field, integrated along its direction of travel."},

    {.name = "peak", .label = "Peak Field", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "V/m", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .example = "50kV/m",
     .sources = PLANE_WAVE, .instead = "A dipole's strength is `electric-moment` or `magnetic-moment`.",
     .help = "The plane wave's largest electric field. Unless given, that of the amplitude or the samples, or 1 V/m."},

    {.name = "direction", .label = "Direction", .kind = MW_SETTING_VECTOR, .stage = MW_STAGE_MARCH,
     .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .default_text = "0,0,1", .example = "0,-1,0",
     .sources = PLANE_WAVE, .instead = "A dipole points along `dipole-axis`.",
     .help = "The direction in which the plane wave travels. Its length does not matter."},

    {.name = "polarization", .label = "Polarization", .kind = MW_SETTING_VECTOR, .stage = MW_STAGE_MARCH,
     .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .default_text = "1,0,0", .example = "0,1,0",
     .sources = PLANE_WAVE, .instead = "A dipole points along `dipole-axis`.",
     .help = "The direction of the plane wave's electric field, at right angles to its travel. Its length does not "
             "matter."},

    {.name = "from-theta", .label = "From Theta", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "deg", .lowest = -360, .highest = 360, .example = "60", .sources = PLANE_WAVE,
     .help = "Where the plane wave comes from, as an angle from the z axis, in place of a direction."},

    {.name = "from-phi", .label = "From Phi", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "deg", .lowest = -360, .highest = 360, .example = "45", .sources = PLANE_WAVE,
     .help = "Where the plane wave comes from, as an angle around the z axis from the x axis. Unless given, 0."},

    {.name = "polarization-angle", .label = "Polarization Angle", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "deg", .lowest = -360, .highest = 360, .shorthands = WORDS("V", "0", "H", "90"), .example = "H",
     .sources = PLANE_WAVE,
     .help = "The electric field's angle, in place of a polarization: V or 0 is along theta, and H or 90 along phi. "
             "Unless given, V for a wave that is given by angles."},

    {.name = "dipole-position", .label = "Dipole Position", .kind = MW_SETTING_VECTOR, .stage = MW_STAGE_MARCH,
     .unit = "m", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .example = "0,0,1.5", .sources = DIPOLES,
     .help = "Where the dipole is."},

    {.name = "dipole-axis", .label = "Dipole Axis", .kind = MW_SETTING_VECTOR, .stage = MW_STAGE_MARCH,
     .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .default_text = "0,0,1", .example = "1,0,0",
     .sources = DIPOLES,
     .help = "The direction of the dipole's moment. Its length does not matter."},

    {.name = "electric-moment", .label = "Electric Moment", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "Cm", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .example = "2e-12",
     .sources = WORDS("electric-dipole"),
     .help = "The electric dipole's largest moment, in coulomb metres. Unless given, that of the samples, or 1e-9."},

    {.name = "magnetic-moment", .label = "Magnetic Moment", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_MARCH,
     .unit = "Am2", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .nonzero = true, .example = "0.01",
     .sources = WORDS("magnetic-dipole"),
     .help = "The magnetic dipole's largest moment, in ampere square metres. Unless given, that of the samples, or 1."},

    {.heading = "Outputs",
     .name = "probe", .label = "Probe", .kind = MW_SETTING_POINTS, .stage = MW_STAGE_OUTPUT,
     .unit = "m", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .most_numbers = 30000, .example = "-0.5,0,1",
     .help = "Samples the current at the nearest point of the surface."},

    {.name = "rcs", .label = "RCS Frequencies", .kind = MW_SETTING_LIST, .stage = MW_STAGE_OUTPUT,
     .unit = "Hz", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .most_numbers = 10000, .example = "20MHz,50MHz",
     .sources = PLANE_WAVE, .instead = "For a dipole there are `phasor`, `far-field-time` and `field-point`.",
     .help = "The frequencies of the bistatic radar cross section."},

    {.name = "theta", .label = "Theta", .kind = MW_SETTING_LIST, .stage = MW_STAGE_OUTPUT,
     .unit = "deg", .lowest = -360, .highest = 360, .most_numbers = 10000, .default_text = "0:180:10",
     .example = "0:180:1",
     .help = "The observer's angles from the z axis."},

    {.name = "phi", .label = "Phi", .kind = MW_SETTING_LIST, .stage = MW_STAGE_OUTPUT,
     .unit = "deg", .lowest = -360, .highest = 360, .most_numbers = 10000, .default_text = "0,90", .example = "0,45,90",
     .help = "The observer's angles around the z axis, from the x axis."},

    {.name = "field-point", .label = "Field Point", .kind = MW_SETTING_POINTS, .stage = MW_STAGE_OUTPUT,
     .unit = "m", .lowest = -HUGE_QUANTITY, .highest = HUGE_QUANTITY, .most_numbers = 300000, .example = "0,0,1.5",
     .help = "Samples the incident, the scattered and the total E and H at a point in space."},

    {.name = "far-field-time", .label = "Far Field in Time", .kind = MW_SETTING_SWITCH, .stage = MW_STAGE_OUTPUT,
     .lowest = 0, .highest = 1, .default_text = "no", .example = "yes",
     .help = "Writes the scattered far field against time, towards each of the observer's angles."},

    {.name = "phasor", .label = "Phasor Frequency", .kind = MW_SETTING_LIST, .stage = MW_STAGE_OUTPUT,
     .unit = "Hz", .lowest = TINY_QUANTITY, .highest = HUGE_QUANTITY, .most_numbers = 1000, .example = "50MHz",
     .help = "The frequencies at which the current's phasor is written as VTK."},

    {.name = "every", .label = "Steps per Frame", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_OUTPUT,
     .lowest = 0, .highest = HUGE_COUNT, .example = "5",
     .help = "Writes every Nth step to the VTK series, or none for 0. Unless given, about 200 frames."},

    {.name = "arrays", .label = "Arrays", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_OUTPUT,
     .choices = WORDS("basic", "all"), .default_text = "basic", .example = "all",
     .help = "Basic gives the current, its parts and the charge. All adds the local loops, their stream function, the "
             "incident field, and normalised and logarithmic versions."},

    {.name = "split", .label = "Split", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_OUTPUT,
     .choices = WORDS("algebraic", "hodge"), .default_text = "algebraic", .example = "hodge",
     .help = "How frames and the history split the current into solenoidal and irrotational parts. Algebraic uses "
             "the method's projectors. Hodge gives parts that are orthogonal over the surface and do not depend on "
             "the mesh."},

    {.name = "max-solution", .label = "Largest Stored Solution", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_OUTPUT,
     .unit = "B", .lowest = 0, .highest = HUGE_QUANTITY, .default_text = "4GiB", .example = "20GiB",
     .help = "If solution.motwave would be larger than this, it is left out, with a warning. 0 stores none."},

    {.heading = "Eigenvalues and modes",
     .name = "eigensolver", .label = "Eigensolver", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_SPECTRUM,
     .choices = WORDS("auto", "dense", "arnoldi"), .default_text = "auto", .example = "dense",
     .help = "Dense gives every eigenvalue of a small problem, and arnoldi those of the slowest modes of a large "
             "one. Unless given, picked by the size of the problem."},

    {.name = "eigenvalues", .label = "Number of Eigenvalues", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_SPECTRUM,
     .lowest = 1, .highest = 5000, .default_text = "60", .example = "200",
     .help = "How many eigenvalues arnoldi looks for, besides those of the dc modes, which are constant currents."},

    {.name = "modes", .label = "Number of Modes", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_SPECTRUM,
     .lowest = 0, .highest = 10000, .default_text = "8", .example = "20",
     .help = "How many of the slowest modes are written as VTK: one of each conjugate pair, and at most two dc modes."},

    {.heading = "Resources",
     .name = "threads", .label = "Threads", .kind = MW_SETTING_INTEGER, .stage = MW_STAGE_NONE,
     .lowest = 1, .highest = 1024, .example = "4",
     .help = "The number of threads. Unless given, one for each processor."},

    {.name = "kernels", .label = "Kernels", .kind = MW_SETTING_CHOICE, .stage = MW_STAGE_NONE,
     .choices = WORDS("auto", "plain", "avx2", "avx512"), .default_text = "auto", .example = "plain",
     .help = "The instruction set of the inner loops. Unless given, the widest that the processor has."},

    {.name = "max-memory", .label = "Memory Limit", .kind = MW_SETTING_NUMBER, .stage = MW_STAGE_NONE,
     .unit = "B", .lowest = 1, .highest = HUGE_QUANTITY, .example = "4GiB",
     .help = "A job that needs more memory than this is refused before it starts. Unless given, what the machine has "
             "available."},
};
// clang-format on

const size_t mw_setting_count = sizeof mw_setting_table / sizeof mw_setting_table[0];
