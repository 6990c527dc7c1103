// A buoy in millimetres: a hexagonal float, and a sheet that stands on it as a separate part.
SetFactory("OpenCASCADE");
radius = 500;
For i In {0:5}
  Point(1 + i) = {radius * Cos(i * Pi / 3), radius * Sin(i * Pi / 3), -300};
EndFor
For i In {0:5}
  Line(1 + i) = {1 + i, 1 + (i + 1) % 6};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Extrude {0, 0, 300} { Surface{1}; }

Rectangle(100) = {-300, 0, 0, 600, 600};
Rotate {{1, 0, 0}, {0, 0, 0}, Pi / 2} { Surface{100}; }
